/* Whether a part may turn. */
#ifndef LAYERCUT_API_CUT_LIST_GRAIN_H
#define LAYERCUT_API_CUT_LIST_GRAIN_H

#include "api/reading/cut_list/list.h"

/* Reads the grain and the switches of the parts of the list's `rows`. A part whose grain runs along
 * its second size is turned, with its edges, so that this is its length. */
void list_read_grain(cut_list *list, api_part *parts);

/* Notes a row such as "Grain:, yes" above the header. Returns whether it is one. */
bool list_note_grain(cut_list *list, const list_row *row);

#endif
