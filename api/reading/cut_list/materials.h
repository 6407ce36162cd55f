/* The materials of a cut list's parts. */
#ifndef LAYERCUT_API_CUT_LIST_MATERIALS_H
#define LAYERCUT_API_CUT_LIST_MATERIALS_H

#include "api/reading/cut_list/list.h"

/* Gives one spelling to materials that differ only in case, character width or blanks. */
void list_merge_materials(cut_list *list, api_parts parts);

#endif
