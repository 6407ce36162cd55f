/* Faults and warnings that name a place in a cut list. */
#ifndef LAYERCUT_API_CUT_LIST_MESSAGES_H
#define LAYERCUT_API_CUT_LIST_MESSAGES_H

#include "api/reading/cut_list/list.h"

/* Names a row that is not used in a warning, with the reason. */
void list_warn_of_row(cut_list *list, const list_row *row, const char *reason);

/* Refuses a list without parts, naming the likely cause. */
void list_refuse_partless(cut_list *list, const list_row *row, const char *cause);

/* Whether the text has no line end, as after curl's -d. */
bool list_is_one_line(const cut_list *list);

/* Records a fault of the cell in a column, which the message goes on from: `is not a number`. */
__attribute__((format(printf, 4, 5))) void list_fault(cut_list *list, const list_row *row,
                                                      int column, const char *format, ...);

static inline api_quoted list_quote(const char *text) {
    return api_quote(text, strlen(text));
}

#endif
