/* The tables of one file. */
#ifndef LAYERCUT_API_CUT_LIST_SECTIONS_H
#define LAYERCUT_API_CUT_LIST_SECTIONS_H

#include "api/reading/cut_list/list.h"

/* Reads the parts of each table that orders any. */
void list_read_sections(cut_list *list);

#endif
