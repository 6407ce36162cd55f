/* The rows that hold no part. A row that might hold one is never passed over: reading it then says
 * what is wrong with it. */
#include "api/reading/cut_list/other_rows.h"

#include "api/reading/cut_list/messages.h"

#include <ctype.h>

static int first_filled(const list_row *row) {
    int column = 0;
    while (!*row->cells[column])
        column++;
    return column;
}

static bool has_sizes(const cut_list *list, const list_row *row) {
    return list_is_number(list_cell_of(list, row, list->sides[0])) &&
           list_is_number(list_cell_of(list, row, list->sides[1]));
}

/* "#12" in a column of names is a part's number. */
static bool is_comment(const cut_list *list, const list_row *row) {
    const char *cell = row->cells[0];
    const list_role role = list->columns[0].role;
    return cell[0] == '#' && !(isdigit((unsigned char)cell[1]) && has_sizes(list, row) &&
                               (!role || role >= LIST_LABEL));
}

/* A totals row may sum the sizes too. Its quantity then tells it from a part named "Total width".
 */
static bool is_total(const cut_list *list, const list_row *row, int64_t pieces) {
    for (int i = 0; i < row->count; i++) {
        if (!list_starts_as_total(row->cells[i]))
            continue;
        int64_t count = 0;
        if (!*list_cell_of(list, row, list->sides[0]) || !*list_cell_of(list, row, list->sides[1]))
            return true;
        if (i != first_filled(row))
            return false;
        const bool counted =
            !list_read_count(list_cell_of(list, row, LIST_QUANTITY), &list->notation, &count);
        if (list_read_saying(row->cells[i]) == LIST_SAYS_TOTAL)
            return true;
        return !has_sizes(list, row) || (counted && count == pieces);
    }
    return false;
}

static bool repeats_header(const cut_list *list, const list_row *row) {
    const list_row *header = list->header;
    bool same = header && header->count == row->count;
    for (int i = 0; same && i < row->count; i++)
        same = strcmp(header->cells[i], row->cells[i]) == 0;
    return same;
}

/* Whether one cell holds a part's numbers, as a row with another separator would. */
static bool holds_sizes(const char *cell) {
    int numbers = 0;
    for (const char *at = cell; *at; at++)
        numbers += isdigit((unsigned char)*at) && (at == cell || strchr(",;\t|", at[-1]));
    return numbers >= 2;
}

static bool is_title(const cut_list *list, const list_row *row) {
    const int column = first_filled(row);
    const char *cell = row->cells[column];
    const list_role role = list->columns[column].role;
    const bool is_size = role == list->sides[0] || role == list->sides[1];
    return row->filled == 1 && !holds_sizes(cell) && !(is_size && list_is_numeric(cell));
}

static bool is_rule(const list_row *row) {
    int column = 0;
    while (column < row->count && list_is_blank(row->cells[column]))
        column++;
    return column == row->count;
}

static bool is_disabled(const cut_list *list, const list_row *row) {
    return list_read_saying(list_cell_of(list, row, LIST_ENABLED)) == LIST_SAYS_NO ||
           list_read_saying(list_cell_of(list, row, LIST_DISABLED)) == LIST_SAYS_YES;
}

bool list_passes_over(cut_list *list, const list_row *row, int64_t pieces) {
    const char *reason = NULL;
    if (is_comment(list, row))
        reason = "it is a comment";
    else if (is_total(list, row, pieces))
        reason = "it is a total";
    else if (repeats_header(list, row))
        reason = "it repeats the header";
    else if (is_title(list, row) || is_rule(row))
        reason = "it has no sizes";
    else if (is_disabled(list, row))
        reason = "it is disabled";
    else if (list_read_saying(list_cell_of(list, row, LIST_KIND)) == LIST_SAYS_NO_PANEL)
        reason = "it is not a panel";
    if (reason)
        list_warn_of_row(list, row, reason);
    return reason != NULL;
}
