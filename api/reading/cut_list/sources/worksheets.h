/* The table in a workbook. */
#ifndef LAYERCUT_API_CUT_LIST_WORKSHEETS_H
#define LAYERCUT_API_CUT_LIST_WORKSHEETS_H

#include "api/reading/cut_list/list.h"

/* Takes the worksheet that the query names, or the one that holds a list. Returns false after a
 * fault. */
bool list_read_workbook(cut_list *list, api_span body);

#endif
