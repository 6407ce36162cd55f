/* Faults and warnings that name a place in a cut list. */
#ifndef LAYERCUT_API_CUT_LIST_MESSAGES_H
#define LAYERCUT_API_CUT_LIST_MESSAGES_H

#include "api/reading/cut_list/list.h"

/* Ends the refusal of a column whose meaning is in doubt. */
#define LIST_SAY_COLUMNS "say what each column holds with columns="

/* Records a fault of the cell in a column, which the message goes on from: `is not a number`. */
__attribute__((format(printf, 4, 5))) void list_fault(cut_list *list, const list_row *row,
                                                      int column, const char *format, ...);

__attribute__((format(printf, 5, 6))) void list_fault_as(cut_list *list, api_code code,
                                                         const list_row *row, int column,
                                                         const char *format, ...);

/* Refuses a column at its heading, or at its first cell. The query is then shown as it could be:
 * with this column as `likely`, and the others as they were read. */
void list_doubt(cut_list *list, int column, list_role likely, const char *clause);

void list_fault_row(cut_list *list, const list_row *row, const char *sentence);

/* Refuses a list without parts, naming the likely cause. */
void list_refuse_partless(cut_list *list, const list_row *row, const char *cause);

/* Names rows that are not used in a warning, with the reason. */
void list_warn_of_row(cut_list *list, const list_row *row, const char *reason);
void list_warn_of_rows(cut_list *list, const list_row *first, const list_row *last,
                       const char *reason);

/* Warns in a sentence that goes on from `Column 3 ("Price")`. */
void list_warn_of_column(cut_list *list, int column, const char *clause);

/* Whether the list is text without a line end, as after curl's -d. */
bool list_is_one_line(const cut_list *list);

static inline api_quoted list_quote(const char *text) {
    return api_quote(text, strlen(text));
}

#endif
