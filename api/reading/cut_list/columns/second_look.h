/* Corrects the columns' roles by what their cells hold. */
#ifndef LAYERCUT_API_CUT_LIST_SECOND_LOOK_H
#define LAYERCUT_API_CUT_LIST_SECOND_LOOK_H

#include "api/reading/cut_list/list.h"

void list_take_second_look(cut_list *list);

#endif
