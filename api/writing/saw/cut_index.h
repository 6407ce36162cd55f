/* A layout's cuts, sorted so that those across any one panel are found in O(log n). A cut runs from
 * edge to edge of the panel that it divides, so its span says which panels it can belong to. */
#ifndef LAYERCUT_API_SAW_CUT_INDEX_H
#define LAYERCUT_API_SAW_CUT_INDEX_H

#include "core/layercut.h"

/* Axis 0 is x and axis 1 is y. A cut "on" an axis fixes that coordinate. */
typedef struct {
    lc_length low[2], high[2];
} saw_panel;

static inline saw_panel saw_panel_of(lc_rect rect) {
    return (saw_panel){{rect.x, rect.y}, {rect.x + rect.length, rect.y + rect.width}};
}

typedef struct {
    lc_length from, to, at;
    int32_t axis, stage;
    size_t number; /* Its place in the sawing order, from 1. */
} saw_cut;

typedef struct {
    saw_cut *items;
    size_t count;
} saw_cuts;

/* `items` is from malloc, and NULL without memory. */
saw_cuts saw_index_cuts(const lc_layout *layout);

/* The cuts on an axis that lie strictly inside the panel and cross all of it, ascending. They are
 * a part of the index. */
saw_cuts saw_cuts_across(saw_cuts index, const saw_panel *panel, int axis);

#endif
