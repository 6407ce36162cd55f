/* Gives each column its heading, from the header and the rows around it. */
#ifndef LAYERCUT_API_CUT_LIST_NAMING_H
#define LAYERCUT_API_CUT_LIST_NAMING_H

#include "api/reading/cut_list/list.h"

/* Whether the row right above the header holds its merged headings. */
bool list_has_upper_header(const list_table *table, const list_row *header, int language);

/* Starts the layout from the header, which may be NULL, and the rows around it. Returns the first
 * row below those. The table ends before `end`. */
const list_row *list_name_columns(cut_list *list, const list_row *header, const list_row *end);

/* The same for a header that equals the layout's. Units and stages that stood only around the
 * former one still hold. */
const list_row *list_repeat_columns(cut_list *list, const list_row *header, const list_row *end);

#endif
