/* A figure being drawn: how a sheet's coordinates become the picture's. */
#ifndef LAYERCUT_API_DRAWING_CANVAS_H
#define LAYERCUT_API_DRAWING_CANVAS_H

#include "api/writing/drawing/lettering.h"

typedef struct {
    api_buffer *out;
    const api_result *result;
    const api_pattern *pattern;
    const lc_layout *layout;
    double scale;
    figure_box sheet;
} canvas;

static inline figure_box canvas_box(const canvas *self, lc_rect rect) {
    return (figure_box){self->sheet.x + (double)rect.x * self->scale,
                        self->sheet.y +
                            (double)(self->layout->width - rect.y - rect.width) * self->scale,
                        (double)rect.length * self->scale, (double)rect.width * self->scale};
}

/* Leaves the element open for more attributes. */
static inline void canvas_open_rect(api_buffer *out, figure_box box) {
    pen_put(out, "<rect x=\"%f\" y=\"%f\" width=\"%f\" height=\"%f\"", box.x, box.y, box.length,
            box.height);
}

#endif
