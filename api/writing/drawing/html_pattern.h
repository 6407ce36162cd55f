/* A pattern's page of the job sheet. */
#ifndef LAYERCUT_API_DRAWING_HTML_PATTERN_H
#define LAYERCUT_API_DRAWING_HTML_PATTERN_H

#include "api/writing/result.h"

/* Two counts for each of the order's parts. */
typedef struct {
    int64_t *on_sheet; /* Zeroes, which are left so. */
    int64_t *before;   /* The pieces of all earlier patterns. A page adds its own. */
} part_tally;

void html_put_pattern(api_buffer *out, const api_result *result, size_t index, part_tally tally);

#endif
