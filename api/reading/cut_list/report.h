/* Tells the caller how the columns were read. */
#ifndef LAYERCUT_API_CUT_LIST_REPORT_H
#define LAYERCUT_API_CUT_LIST_REPORT_H

#include "api/reading/cut_list/list.h"

/* Fills the list's report from its layout, with samples from its `rows`, or else from `first` on.
 */
void list_report_columns(cut_list *list, const list_row *first);

#endif
