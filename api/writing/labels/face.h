/* Where a label says what. All but its last line is the same on every piece of a part. */
#ifndef LAYERCUT_API_LABELS_FACE_H
#define LAYERCUT_API_LABELS_FACE_H

#include "api/writing/labels/content.h"
#include "api/writing/labels/printer.h"

typedef struct {
    const api_result *result;
    const label_printer *printer;
    label_box size;
    double
        unit; /* In dots. It is a millimetre on a label of 100 by 50, and grows with the label. */
    label_code code;
} label_face;

/* Free it with label_code_free(&face.code). */
label_face label_face_for(const api_result *result, const label_printer *printer);

/* Makes the code that the next face shows. */
label_code_outcome label_face_encode(label_face *face, const char *text);

void label_put_face(api_buffer *out, const label_face *face, const label_content *content);
void label_put_last_line(api_buffer *out, const label_face *face, const char *text);

#endif
