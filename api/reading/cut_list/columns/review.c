/* A column that may change the plan is read or refused, and never just passed over. Where its
 * heading does not tell, its cells are asked. */
#include "api/reading/cut_list/columns/review.h"

#include "api/reading/cut_list/columns/choice.h"
#include "api/reading/cut_list/messages.h"

#include <stdio.h>

/* An unknown column of whole numbers up to this may be the quantity. */
enum { LIKELY_QUANTITY = 999 };

typedef bool cell_test(const char *cell, int language);

/* Whether the column has cells that are not blank, and all of them pass. */
static bool holds_only(const cut_list *list, int column, cell_test *passes) {
    bool any = false;
    for (size_t i = 0; i < list->row_count; i++) {
        const char *cell = list_cell(list->rows[i].row, column);
        if (!list_is_blank(cell) && !passes(cell, list->layout.language))
            return false;
        any |= !list_is_blank(cell);
    }
    return any;
}

static bool is_anything(const char *cell, int language) {
    (void)cell, (void)language;
    return true;
}

static int64_t count_in(const char *cell) {
    int64_t count = -1;
    (void)list_read_count(cell, &(list_notation){0}, &count);
    return count;
}

static bool is_small_count(const char *cell, int language) {
    (void)language;
    return count_in(cell) >= 0 && count_in(cell) <= LIKELY_QUANTITY;
}

static bool is_one(const char *cell, int language) {
    (void)language;
    return count_in(cell) == 1;
}

static bool is_yes_or_no(const char *cell, int language) {
    const list_saying says = list_read_saying(cell, language);
    return says == LIST_SAYS_YES || says == LIST_SAYS_NO || says == LIST_SAYS_FREE;
}

static bool is_saying(const char *cell, int language) {
    return list_read_saying(cell, language) != LIST_SAYS_OTHER;
}

static bool is_direction(const char *cell, int language) {
    const list_saying says = list_read_saying(cell, language);
    return says == LIST_SAYS_FREE || (says >= LIST_SAYS_LENGTH && strlen(cell) > 2);
}

static bool is_free(const char *cell, int language) {
    return list_read_saying(cell, language) == LIST_SAYS_FREE;
}

static bool is_board(const char *cell, int language) {
    (void)language;
    return list_has_term(cell, TERM(BOARD));
}

/* As optimisers keep for their drawings. */
static bool is_screen_colour(const char *cell, int language) {
    (void)language;
    return (*cell == '#' && !cell[1 + strspn(cell + 1, "0123456789abcdefABCDEF")]) ||
           strncmp(cell, "rgb", 3) == 0 || strncmp(cell, "hsl", 3) == 0;
}

static bool is_usual_thickness(const char *cell, int language) {
    (void)language;
    char word[8];
    (void)snprintf(word, sizeof word, " %d ", (int)count_in(cell));
    return strstr(" 3 4 6 8 9 10 12 15 16 18 19 22 25 28 30 36 38 ", word) != NULL;
}

static bool varies(const cut_list *list, int column) {
    for (size_t i = 1; i < list->row_count; i++) {
        if (strcmp(list_cell(list->rows[i].row, column), list_cell(list->rows->row, column)) != 0)
            return true;
    }
    return false;
}

static bool differ(const cut_list *list, int a, int b) {
    for (size_t i = 0; i < list->row_count; i++) {
        if (strcmp(list_cell(list->rows[i].row, a), list_cell(list->rows[i].row, b)) != 0)
            return true;
    }
    return false;
}

/* ---- Roles that the cells settle ---------------------------------------------------------- */

static void settle_by_cells(cut_list *list, int i) {
    list_layout *layout = &list->layout;
    list_heading *heading = &layout->columns[i].heading;
    const list_terms terms = heading->terms;
    list_role role = heading->role;
    if (role == LIST_GRAIN && !(terms & (TERM(GRAIN) | TERM(DIRECTION))) &&
        holds_only(list, i, is_anything) && !holds_only(list, i, is_saying))
        role = LIST_COLOUR; /* A texture. */
    else if (role == LIST_GROUP && !(terms & TERM(GROUP)) && holds_only(list, i, is_yes_or_no))
        role = LIST_FIXED; /* "Grain match: yes". */
    else if ((role == LIST_COLOUR && holds_only(list, i, is_screen_colour)) ||
             (role == LIST_MATERIAL && terms == TERM(SHEET) && holds_only(list, i, is_small_count)))
        role = LIST_UNKNOWN;
    if (role == heading->role)
        return;
    heading->role = role;
    heading->terms |= role ? 0 : TERM(ASIDE);
    list_assign(layout, i, role == LIST_COLOUR || !list_has(list, role) ? role : LIST_UNKNOWN);
}

/* A merged "Edges" stands over four columns, and "Edge length" over two. */
static void spread_edges(cut_list *list, int first) {
    list_layout *layout = &list->layout;
    const list_edge edge = layout->columns[first].heading.edge;
    const int count = edge.pair ? 2 : 4;
    bool any = false;
    for (int i = first + 1; i < first + count; i++) {
        if (edge.end || i >= LIST_MAX_COLUMNS || *layout->columns[i].name)
            return;
        any |= holds_only(list, i, is_anything);
    }
    for (int i = 0; any && i < count; i++) {
        layout->columns[first + i] = layout->columns[first];
        layout->columns[first + i].heading.edge =
            edge.pair ? (list_edge){edge.pair, i + 1} : list_edge_of(0, i + 1);
    }
}

/* ---- Columns that lost to another of their role ------------------------------------------- */

static void review_rival(cut_list *list, int i) {
    list_layout *layout = &list->layout;
    const list_heading *own = &layout->columns[i].heading;
    const int chosen = layout->column_of[own->role];
    if (chosen == LIST_ABSENT || own->role >= LIST_GROUP || !holds_only(list, i, is_anything))
        return;
    const list_heading *other = &layout->columns[chosen].heading;
    const bool turns = own->role >= LIST_GRAIN && own->role <= LIST_FIXED;
    if (own->role == LIST_MATERIAL) {
        list_assign(layout, i, LIST_COLOUR);
    } else if (own->role == LIST_GRAIN && !list_has(list, LIST_FIXED) &&
               (holds_only(list, i, is_yes_or_no) || holds_only(list, chosen, is_yes_or_no))) {
        const int flag = holds_only(list, i, is_yes_or_no) ? i : chosen;
        list_assign(layout, flag, LIST_FIXED);
        list_assign(layout, i + chosen - flag, LIST_GRAIN);
    } else if (own->stage == LIST_CUTTING && list_is_side(own->role) && i > chosen + 2 &&
               layout->side_columns[1] == chosen + 1) {
        return; /* The chosen one stands beside its width. */
    } else if ((turns || (own->clarity == other->clarity && own->stage == other->stage)) &&
               differ(list, i, chosen)) {
        char clause[128];
        (void)snprintf(clause, sizeof clause, "means the same as %s in column %d",
                       list_quote(layout->columns[chosen].name).text, chosen + 1);
        list_doubt(list, i, LIST_UNKNOWN, clause);
    }
}

/* ---- Columns without a role --------------------------------------------------------------- */

static bool counts_up(const cut_list *list, int column) {
    for (size_t i = 0; i < list->row_count; i++) {
        if (count_in(list_cell(list->rows[i].row, column)) != (int64_t)i + 1)
            return false;
    }
    return true;
}

/* "No." and "Parts" head quantities as well as positions and names. Positions count from 1. */
static void review_numbers(cut_list *list, int i) {
    const list_heading *heading = &list->layout.columns[i].heading;
    const bool is_numbering = heading->role == LIST_ID;
    if (heading->role > LIST_ID ||
        (heading->role >= LIST_LABEL && heading->clarity >= LIST_CLEAR) ||
        heading->terms & TERM(EDGE) || !holds_only(list, i, is_small_count) ||
        holds_only(list, i, is_one) || ((is_numbering || !i) && counts_up(list, i)) ||
        (is_numbering && heading->terms & TERM(PART)))
        return;
    list_doubt(list, i, LIST_QUANTITY,
               is_numbering ? "could head quantities or positions"
                            : "holds small whole numbers, and may be the quantity");
}

static bool is_unknown_switch(const cut_list *list, int i) {
    const list_column *column = &list->layout.columns[i];
    return !column->role && !column->heading.terms && holds_only(list, i, is_yes_or_no);
}

/* One unknown column of yes and no is likely the grain. Several are likely edges or machining. */
static bool is_lone_switch(const cut_list *list, int column) {
    if (!is_unknown_switch(list, column) || !varies(list, column))
        return false;
    for (int i = 0; i < list->layout.width; i++) {
        if (i != column && is_unknown_switch(list, i))
            return false;
    }
    return true;
}

static void review_unknown(cut_list *list, int i) {
    list_layout *layout = &list->layout;
    const list_column *column = &layout->columns[i];
    const list_role resembled = list_resembled_role(column->name);
    const bool turning_is_read =
        list_has(list, LIST_GRAIN) || list_has(list, LIST_ROTATE) || list_has(list, LIST_FIXED);
    const int quantity = layout->column_of[LIST_QUANTITY];
    if (column->heading.terms & TERM(PER) && !holds_only(list, i, is_one) &&
        holds_only(list, i, is_small_count) &&
        (quantity == LIST_ABSENT || layout->columns[quantity].heading.clarity < LIST_OUTRIGHT)) {
        list_doubt(list, i, quantity == LIST_ABSENT ? LIST_QUANTITY : LIST_UNKNOWN,
                   "may be the quantity, or multiply it");
    } else if (resembled && !column->heading.is_known && !list_has(list, resembled)) {
        list_doubt(list, i, resembled,
                   resembled == LIST_QUANTITY ? "may be the quantity" : "may change the plan");
    } else if (!turning_is_read && holds_only(list, i, is_direction) &&
               !holds_only(list, i, is_free)) {
        list_doubt(list, i, LIST_GRAIN, "holds directions, and may be the grain");
    } else if (!turning_is_read && quantity != LIST_ABSENT && is_lone_switch(list, i)) {
        list_doubt(list, i, LIST_GRAIN, "says yes or no, and may be the grain");
    } else if (!list_has(list, LIST_THICKNESS) && !list_has(list, LIST_MATERIAL) &&
               quantity != LIST_ABSENT && varies(list, i) &&
               holds_only(list, i, is_usual_thickness)) {
        list_doubt(list, i, LIST_THICKNESS, "may be the thickness");
    } else if (quantity == LIST_ABSENT && list->job->route == API_ROUTE_PLANS) {
        review_numbers(list, i);
    }
}

static void review_column(cut_list *list, int i) {
    list_layout *layout = &list->layout;
    const list_column *column = &layout->columns[i];
    const list_heading *heading = &column->heading;
    const bool is_unread = !column->role && (!heading->role || heading->role == LIST_EDGE);
    if (heading->terms & (TERM(ASIDE) | TERM(PLACED)))
        return;
    if ((is_unread || column->role == LIST_KIND) && varies(list, i) &&
        (holds_only(list, i, is_board) ||
         (!list_has(list, LIST_MATERIAL) && list_starts_with_term(column->name, TERM(BOARD)) &&
          !holds_only(list, i, is_saying)))) {
        list_assign(layout, i, list_has(list, LIST_MATERIAL) ? LIST_COLOUR : LIST_MATERIAL);
        list_warn_of_column(list, i, "is read as telling materials apart");
    } else if (is_unread) {
        review_unknown(list, i);
    } else if (!column->role && heading->role < LIST_LABEL) {
        review_rival(list, i);
    } else if ((heading->role >= LIST_LABEL || heading->role == LIST_UNIT) && layout->header &&
               !list_has(list, LIST_QUANTITY) && list->job->route == API_ROUTE_PLANS) {
        review_numbers(list, i);
    } else if (heading->clarity == LIST_LOOSE && column->role && column->role <= LIST_QUANTITY) {
        list_warn_of_column(list, i,
                            column->role == LIST_QUANTITY ? "is read as the quantity"
                                                          : "is read as a size of the part");
    }
}

void list_review_columns(cut_list *list) {
    list_layout *layout = &list->layout;
    for (int i = 0; !layout->is_stated && i < layout->width; i++) {
        settle_by_cells(list, i);
        if (layout->columns[i].role == LIST_EDGE)
            spread_edges(list, i);
    }
    for (int i = 0; !layout->is_stated && i < layout->width; i++)
        review_column(list, i);
    int colours = 0;
    for (int i = 0; i < layout->width; i++) {
        if (layout->columns[i].role == LIST_COLOUR && !varies(list, i) && colours)
            list_assign(layout, i, LIST_UNKNOWN);
        if (layout->columns[i].role == LIST_COLOUR && ++colours > LIST_MOST_COLOURS)
            list_doubt(list, i, LIST_UNKNOWN, "is one column of the material too many");
    }
}

/* ---- Warnings ----------------------------------------------------------------------------- */

static bool is_unit(const char *cell, int language) {
    (void)language;
    return list_read_unit(cell) != 0;
}

static bool is_times(const char *cell, int language) {
    (void)language;
    return strcmp(cell, "x") == 0 || strcmp(cell, "X") == 0 || strcmp(cell, "×") == 0;
}

void list_warn_of_columns(cut_list *list) {
    bool any = false;
    for (int i = 0; i < list->layout.width; i++) {
        const list_column *column = &list->layout.columns[i];
        const bool has_cells = holds_only(list, i, is_anything);
        bool is_unused = (!column->role || column->role == LIST_KIND) &&
                         (*column->name || (has_cells && !holds_only(list, i, is_times)));
        if (column->role == LIST_UNIT)
            is_unused = has_cells && !holds_only(list, i, is_unit);
        if (is_unused)
            list_warn_of_column(list, i, "is not used");
        any |= is_unused;
    }
    if (any && !list_has(list, LIST_QUANTITY) && list->job->route == API_ROUTE_PLANS)
        api_job_warn(list->job, "No column is named as the quantity, so each part is cut once.");
}
