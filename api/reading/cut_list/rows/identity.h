/* What relates the parts of a whole list: their ids and their groups. */
#ifndef LAYERCUT_API_CUT_LIST_IDENTITY_H
#define LAYERCUT_API_CUT_LIST_IDENTITY_H

#include "api/reading/cut_list/list.h"

void list_settle_ids(cut_list *list);

/* Adds the list's grain groups to those of the query. It needs the ids. */
void list_settle_groups(cut_list *list);

#endif
