/* Headings that make sense only in a row: X, Y or T, B, L, R or L1, L2, S1, S2. */
#ifndef LAYERCUT_API_CUT_LIST_INITIALS_H
#define LAYERCUT_API_CUT_LIST_INITIALS_H

#include "api/reading/cut_list/list.h"

enum { LIST_EDGE_RUN = 4 };

/* Whether the headings from `column` on are four edges, and if so which. */
bool list_read_edge_run(const list_row *row, int column, list_edge edges[LIST_EDGE_RUN]);

/* How many headings from `column` on are sizes that are only lettered or numbered: 0, 2 or 3. */
int list_count_marked_sides(const list_row *row, int column);

#endif
