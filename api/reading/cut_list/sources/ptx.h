/* The part list of a Pattern Exchange file. */
#ifndef LAYERCUT_API_CUT_LIST_PTX_H
#define LAYERCUT_API_CUT_LIST_PTX_H

#include "api/reading/cut_list/list.h"

bool list_is_ptx(api_span text);

/* Makes the table of its parts, and states the columns. */
void list_read_ptx(cut_list *list);

#endif
