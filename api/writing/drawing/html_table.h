/* The job sheet's tables. */
#ifndef LAYERCUT_API_DRAWING_HTML_TABLE_H
#define LAYERCUT_API_DRAWING_HTML_TABLE_H

#include "api/writing/result.h"

/* Opens a table. `headings` stand between bars, and one that starts with # is over numbers. */
void html_open_table(api_buffer *out, const char *headings);
void html_close_table(api_buffer *out);

typedef struct {
    char text[256];
} html_headings;

void html_add_heading(html_headings *headings, const char *heading);

/* The columns that a table of parts has only if one of its rows needs them. */
typedef struct {
    bool finished_size, edges, group, extras;
} part_columns;

/* Whether two such tables have no room side by side. */
static inline bool html_is_wide(part_columns columns) {
    return columns.finished_size || columns.edges;
}

/* Adds those that the part needs, `extras` aside. */
void html_need_columns(part_columns *columns, const api_part *part);

/* The headings of html_open_part's cells, then `counts`, then that of html_put_extras. */
html_headings html_part_headings(const api_result *result, part_columns columns,
                                 const char *counts);

/* Opens a row with a part's id, label and cut size, and as much more as `columns` asks. */
void html_open_part(api_buffer *out, const api_result *result, part_columns columns, size_t index);
void html_put_extras(api_buffer *out, part_columns columns, int64_t extras);

/* A sum of lengths, in the unit of lc_length. Millimetres are shown as metres. */
void html_put_long_length(api_buffer *out, const api_result *result, lc_amount length);

/* All patterns in the order of `compare`, from malloc. Without memory it is NULL, and `out` fails.
 */
const api_pattern **html_sort_patterns(api_buffer *out, const api_result *result,
                                       int (*compare)(const void *, const void *));

/* Such as "1–3, 7", for patterns in ascending order. */
void html_put_pattern_numbers(api_buffer *out, const api_result *result, const api_pattern **first,
                              const api_pattern **end);

#endif
