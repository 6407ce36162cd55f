/* The table in a body that is text. */
#ifndef LAYERCUT_API_CUT_LIST_TEXT_H
#define LAYERCUT_API_CUT_LIST_TEXT_H

#include "api/reading/cut_list/list.h"

/* Returns false after a fault. */
bool list_read_text(cut_list *list, const api_request *request);

#endif
