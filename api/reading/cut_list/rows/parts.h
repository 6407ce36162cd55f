/* The rows as parts. */
#ifndef LAYERCUT_API_CUT_LIST_PARTS_H
#define LAYERCUT_API_CUT_LIST_PARTS_H

#include "api/reading/cut_list/list.h"

/* Appends a part for each of the list's `rows`. */
void list_read_parts(cut_list *list);

#endif
