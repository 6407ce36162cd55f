/* A cut list's bytes as UTF-8 text. */
#ifndef LAYERCUT_API_CUT_LIST_ENCODING_H
#define LAYERCUT_API_CUT_LIST_ENCODING_H

#include "api/reading/cut_list/list.h"

bool list_decode(cut_list *list, const api_request *request);

/* The name of a charset that a query may give; NULL beyond the last. */
const char *list_charset_name(int index);

#endif
