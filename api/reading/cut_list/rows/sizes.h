/* A part's length, width and thickness. */
#ifndef LAYERCUT_API_CUT_LIST_SIZES_H
#define LAYERCUT_API_CUT_LIST_SIZES_H

#include "api/reading/cut_list/list.h"

/* Notes the decimal marks that the row's sizes show. */
void list_note_marks(cut_list *list, const list_row *row);

/* Sets the part's finished size as the row has it, and the draft's thickness. */
void list_read_sizes(cut_list *list, const list_row *row, api_part *part, list_draft *draft);

#endif
