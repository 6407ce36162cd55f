/* Which column is read for what. */
#ifndef LAYERCUT_API_CUT_LIST_COLUMNS_H
#define LAYERCUT_API_CUT_LIST_COLUMNS_H

#include "api/reading/cut_list/list.h"

bool list_find_columns(cut_list *list);

/* The row that names a length and a width, among the table's first, or NULL. */
const list_row *list_find_header(const list_table *table);

#endif
