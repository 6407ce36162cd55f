/* The words of `columns=`, which also tell callers how a column was read. */
#ifndef LAYERCUT_API_CUT_LIST_NAMES_H
#define LAYERCUT_API_CUT_LIST_NAMES_H

#include "api/reading/cut_list/list.h"

/* Such as "length" or "edge_width_1", and "-" for a column that is not read. */
const char *list_column_word(const list_column *column);

/* Gives the column the meaning of a word. Returns false if it is none of them. */
bool list_take_column_word(list_column *column, api_span word);

/* The word that an unknown one is nearest to, or NULL. */
const char *list_nearest_column_word(api_span word);

#endif
