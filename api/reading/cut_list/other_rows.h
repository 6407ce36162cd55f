/* The rows that hold no part. */
#ifndef LAYERCUT_API_CUT_LIST_OTHER_ROWS_H
#define LAYERCUT_API_CUT_LIST_OTHER_ROWS_H

#include "api/reading/cut_list/list.h"

/* Whether a row holds no part, as titles, totals and disabled rows do. It is then named in a
 * warning. `pieces` were ordered by the rows above. */
bool list_passes_over(cut_list *list, const list_row *row, int64_t pieces);

#endif
