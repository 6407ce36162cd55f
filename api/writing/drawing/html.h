/* The parts of the job sheet. */
#ifndef LAYERCUT_API_DRAWING_HTML_H
#define LAYERCUT_API_DRAWING_HTML_H

#include "api/writing/drawing/figure.h"

/* Opens a table. `headings` stand between bars, and one that starts with # is over numbers. */
void html_open_table(api_buffer *out, const char *headings);
void html_close_table(api_buffer *out);

/* Opens a row with a part's id, label and size. */
void html_open_part(api_buffer *out, const api_result *result, size_t index);

/* A pattern's page. `counts` has a zero for each of the order's parts, and is left so. */
void html_put_pattern(api_buffer *out, const api_result *result, size_t index, int64_t *counts);

#endif
