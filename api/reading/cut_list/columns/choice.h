/* Which column is read for what. */
#ifndef LAYERCUT_API_CUT_LIST_CHOICE_H
#define LAYERCUT_API_CUT_LIST_CHOICE_H

#include "api/reading/cut_list/list.h"

/* Gives the columns their roles by their headings. Returns false if two sides are not among them.
 */
bool list_choose_columns(cut_list *list);

/* The same by the words of `columns=`. */
bool list_state_columns(cut_list *list, const char *words);

#endif
