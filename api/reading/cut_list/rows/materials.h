/* The materials of a cut list's parts. */
#ifndef LAYERCUT_API_CUT_LIST_MATERIALS_H
#define LAYERCUT_API_CUT_LIST_MATERIALS_H

#include "api/reading/cut_list/list.h"

/* Names each part's material from its draft, and lets the query's sheets find them. */
void list_settle_materials(cut_list *list);

#endif
