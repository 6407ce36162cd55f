/* Which of the columns that may speak of edges do. */
#ifndef LAYERCUT_API_CUT_LIST_EDGE_COLUMNS_H
#define LAYERCUT_API_CUT_LIST_EDGE_COLUMNS_H

#include "api/reading/cut_list/list.h"

/* By their headings, once the other roles are given. */
void list_choose_edges(list_layout *layout);

/* Adds the unnamed columns under a merged heading, once the rows are known. */
void list_spread_edges(cut_list *list);

#endif
