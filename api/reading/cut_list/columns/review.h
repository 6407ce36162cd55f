/* What the cells show of the columns, once the rows are chosen. */
#ifndef LAYERCUT_API_CUT_LIST_REVIEW_H
#define LAYERCUT_API_CUT_LIST_REVIEW_H

#include "api/reading/cut_list/list.h"

/* Settles the roles that a heading leaves open, and refuses a column that is not read although it
 * may change the plan. */
void list_review_columns(cut_list *list);

/* Names the columns that had no say in the parts. */
void list_warn_of_columns(cut_list *list);

#endif
