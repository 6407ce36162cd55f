/* Tables in UTF-8 text. */
#ifndef LAYERCUT_API_TABLES_TEXT_TABLES_H
#define LAYERCUT_API_TABLES_TEXT_TABLES_H

#include "api/reading/tables/table.h"

/* The line at `*at`, without its end, past which it moves. */
api_span list_take_line(api_span text, size_t *at);

/* Splits CSV whose first line has the number `first`. */
list_table list_split(api_span text, char separator, uint32_t first);

/* Splits at each run of at least `gap` spaces, which is 1 or 2. */
list_table list_split_aligned(api_span text, size_t gap);

/* Whether the text has a line such as |---|---|, which lies under a Markdown table's header. */
bool list_is_markdown(api_span text);
list_table list_split_markdown(api_span text);

#endif
