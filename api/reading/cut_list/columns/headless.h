/* The columns of a list without a header. */
#ifndef LAYERCUT_API_CUT_LIST_HEADLESS_H
#define LAYERCUT_API_CUT_LIST_HEADLESS_H

#include "api/reading/cut_list/list.h"

/* Returns false after a fault. */
bool list_assume_columns(cut_list *list);

/* Refuses numbers that fit another order of the columns better, once the rows are chosen. */
void list_review_assumed_columns(cut_list *list);

#endif
