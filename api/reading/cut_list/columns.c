/* Finds the header, and decides which column is read for what. */
#include "api/reading/cut_list/columns.h"

#include "api/reading/cut_list/messages.h"

/* A header is looked for in this many rows, which bounds the time spent on words. */
enum { HEADER_SEARCH = 50 };

/* The roles that may give a part's length and width, the most usual first. */
static const list_role pairs[][2] = {
    {LIST_LENGTH, LIST_WIDTH}, {LIST_WIDTH, LIST_HEIGHT}, {LIST_LENGTH, LIST_HEIGHT}};

static bool is_side(list_role role) {
    return role >= LIST_LENGTH && role <= LIST_HEIGHT;
}

/* French lists write "L" for longueur and "l" for largeur. */
static list_heading heading_at(const list_row *row, int column) {
    list_heading heading = list_read_heading(row->cells[column]);
    if (heading.role == LIST_LENGTH && heading.weak && row->cells[column][0] == 'l' && column > 0 &&
        row->cells[column - 1][0] == 'L' &&
        strcmp(row->cells[column - 1] + 1, row->cells[column] + 1) == 0)
        heading.role = LIST_WIDTH;
    return heading;
}

static bool names_two_sides(const list_row *row) {
    list_role first = LIST_UNKNOWN;
    for (int i = 0; i < row->count; i++) {
        const list_role role = heading_at(row, i).role;
        if (is_side(role) && first && role != first)
            return true;
        first = is_side(role) ? role : first;
    }
    return false;
}

/* A header may be written as a comment, but a comment may also just speak of lengths and widths. */
const list_row *list_find_header(const list_table *table) {
    const list_row *comment = NULL;
    for (size_t i = 0; i < table->count && i < HEADER_SEARCH; i++) {
        const list_row *row = &table->rows[i];
        const bool is_comment = row->cells[0][0] == '#' && row->cells[0][1];
        if (list_count_numbers(row) >= 2) {
            if (comment && !is_comment)
                break;
        } else if (names_two_sides(row)) {
            if (!is_comment)
                return row;
            comment = row;
        }
    }
    return comment;
}

/* ---- With a header ------------------------------------------------------------------------ */

/* A cutting size outranks a plain one, and that a finished one. A clear spelling breaks ties. */
static int rank_of(const list_heading *heading) {
    return 2 * (heading->stage - LIST_FINISHED) + !heading->weak;
}

static list_stage stage_of(const list_column *column) {
    return (list_stage)(column->rank / 2 + LIST_FINISHED);
}

/* Reads the header. Merged cells leave a part of it in the row above: "Cutting size" over a length
 * and a width, or "Quantity" over an empty cell. Returns whether that row was used. */
static bool name_columns(cut_list *list, const list_row *above) {
    const list_row *header = list->header;
    list_heading group = {0};
    bool used = false;
    for (int i = 0; i < LIST_MAX_COLUMNS; i++) {
        const char *upper = above ? list_cell(above, i) : "";
        const char *name = list_cell(header, i);
        list_heading heading = *name ? heading_at(header, i) : (list_heading){0};
        if (*upper)
            group = list_read_heading(upper);
        if (!*name && *upper && group.role) {
            heading = group;
            name = upper;
            used = true;
        } else if (heading.role && heading.role <= LIST_THICKNESS && !group.role) {
            used |= group.stage || group.unit;
            heading.stage = heading.stage ? heading.stage : group.stage;
            heading.unit = heading.unit ? heading.unit : group.unit;
        }
        list->columns[i] = (list_column){heading.role, rank_of(&heading), heading.unit, name};
    }
    return used;
}

/* Takes a row such as ",mm,mm," below the header. */
static void take_units_row(cut_list *list) {
    if (list->first_row == list->table.count)
        return;
    const list_row *row = &list->table.rows[list->first_row];
    list_unit units[LIST_MAX_COLUMNS] = {0};
    bool any = false;
    for (int i = 0; i < row->count; i++) {
        if (!list->columns[i].role || list->columns[i].role > LIST_THICKNESS || !*row->cells[i])
            continue;
        units[i] = list_read_heading(row->cells[i]).unit;
        if (list_is_number(row->cells[i]) || (units[i] && list_read_heading(row->cells[i]).role))
            return;
        any |= units[i] != 0;
    }
    for (int i = 0; any && i < row->count; i++) {
        list_column *column = &list->columns[i];
        if (units[i] && column->unit && column->unit != units[i])
            list_fault(list, row, i, "is not the unit that the heading names");
        column->unit = units[i] ? units[i] : column->unit;
    }
    list->first_row += any;
}

static void choose_columns(cut_list *list) {
    for (int i = 0; i < LIST_MAX_COLUMNS; i++) {
        int *chosen = &list->column_of[list->columns[i].role];
        if (*chosen == LIST_ABSENT || list->columns[i].rank > list->columns[*chosen].rank)
            *chosen = i;
    }
    int best = -1;
    for (size_t i = 0; i < sizeof pairs / sizeof *pairs; i++) {
        const int first = list->column_of[pairs[i][0]];
        const int second = list->column_of[pairs[i][1]];
        if (first == LIST_ABSENT || second == LIST_ABSENT)
            continue;
        const int rank = list->columns[first].rank / 2 + list->columns[second].rank / 2;
        if (rank > best) {
            best = rank;
            memcpy(list->sides, pairs[i], sizeof list->sides);
        }
    }
}

/* Beside a length and a width, a height is the thickness. Any other third side is not read. */
static void settle_third_side(cut_list *list) {
    for (list_role role = LIST_LENGTH; role <= LIST_HEIGHT; role++) {
        const int column = list->column_of[role];
        if (role == list->sides[0] || role == list->sides[1] || column == LIST_ABSENT)
            continue;
        list->column_of[role] = LIST_ABSENT;
        if (role == LIST_HEIGHT && list->column_of[LIST_THICKNESS] == LIST_ABSENT) {
            list->column_of[LIST_THICKNESS] = column;
            list->columns[column].role = LIST_THICKNESS;
            api_job_warn(list->job, "Column %d (%s) is read as the thickness.", column + 1,
                         list_quote(list->columns[column].name).text);
        }
    }
}

/* Drops the columns that lost, and refuses a choice that could go either way. */
static void drop_rivals(cut_list *list) {
    const list_column *sides[] = {&list->columns[list->column_of[list->sides[0]]],
                                  &list->columns[list->column_of[list->sides[1]]]};
    const list_column *higher = sides[stage_of(sides[1]) > stage_of(sides[0])];
    const list_column *lower = sides[higher == sides[0]];
    bool mixed = stage_of(higher) == LIST_CUTTING && stage_of(lower) == LIST_FINISHED;
    for (int i = 0; i < LIST_MAX_COLUMNS; i++) {
        list_column *column = &list->columns[i];
        const int chosen = list->column_of[column->role];
        if (!column->role && list->column_of[LIST_QUANTITY] == LIST_ABSENT &&
            list_resembles_quantity(column->name))
            list_fault(list, list->header, i,
                       "may be the quantity. If it is, name it Quantity; if not, add that column");
        if (!column->role || chosen == i)
            continue;
        if (chosen != LIST_ABSENT && column->role < LIST_LABEL &&
            column->rank == list->columns[chosen].rank)
            list_fault(list, list->header, i,
                       "means the same as %s in column %d. Remove or rename one of them",
                       list_quote(list->columns[chosen].name).text, chosen + 1);
        mixed |= column->role == higher->role && stage_of(column) == stage_of(lower) &&
                 stage_of(lower) < stage_of(higher);
        /* Beside a material's name, its type tells panels from hardware and edging. */
        if (column->role == LIST_MATERIAL && list->column_of[LIST_KIND] == LIST_ABSENT)
            list->column_of[LIST_KIND] = i;
        column->role = LIST_UNKNOWN;
    }
    if (mixed)
        list_fault(list, list->header, (int)(higher - list->columns),
                   "and %s are not both cutting sizes or both finished sizes. Name them alike",
                   list_quote(lower->name).text);
}

static void read_header(cut_list *list) {
    const list_row *rows = list->table.rows;
    const list_row *header = list->header;
    const list_row *above =
        header > rows && header[-1].number + 1 == header->number ? header - 1 : NULL;
    const list_row *titles_end = name_columns(list, above) ? header - 1 : header;
    for (const list_row *row = rows; row < titles_end; row++) {
        if (row->filled >= 2 && list_count_numbers(row) == row->filled)
            api_fault(&list->reader->faults, &(api_place){.row = row->number, .line = row->line},
                      "The row looks like a part, but stands above the header in row %u.",
                      header->number);
        list_warn_of_row(list, row, "it stands above the header");
    }
    list->first_row = (size_t)(header - rows) + 1;
    take_units_row(list);
    choose_columns(list);
    settle_third_side(list);
    drop_rivals(list);
}

/* ---- Without one -------------------------------------------------------------------------- */

static void assume(cut_list *list, int column, list_role role) {
    list->columns[column].role = role;
    list->column_of[role] = column;
}

/* Length, width and quantity, with a label before or after them. */
static bool assume_columns(cut_list *list) {
    const list_row *row = list->table.rows;
    const list_row *end = row + list->table.count;
    for (; row < end && (row->cells[0][0] == '#' || list_count_numbers(row) < 2); row++) {
        if (row->cells[0][0] != '#' && row->filled >= 2)
            break; /* An unknown header may give the columns any order. */
    }
    int first = 0;
    while (row < end && !*row->cells[first])
        first++;
    const bool labelled = row < end && !list_is_numeric(row->cells[first]);
    first += labelled;
    if (row == end || list_count_numbers(row) < 2 || list_count_numbers(row) > 3 ||
        first + 3 >= LIST_MAX_COLUMNS || (labelled && !list_is_number(list_cell(row, first)))) {
        list_refuse_partless(
            list, row < end ? row : NULL,
            "No header names a length and a width, and the rows are not just length, width and "
            "quantity. Start the list with a row such as Label,Length,Width,Quantity, and separate "
            "cells by commas, semicolons or tabs.");
        return false;
    }
    memcpy(list->sides, pairs[0], sizeof list->sides);
    assume(list, first, LIST_LENGTH);
    assume(list, first + 1, LIST_WIDTH);
    for (const list_row *other = row; other < end; other++) {
        if (other->cells[0][0] != '#' && list_is_numeric(list_cell(other, first + 2)))
            assume(list, first + 2, LIST_QUANTITY);
    }
    const int after = first + 2 + (list->column_of[LIST_QUANTITY] != LIST_ABSENT);
    assume(list, labelled ? first - 1 : after, LIST_LABEL);
    return true;
}

bool list_find_columns(cut_list *list) {
    for (int role = 0; role < LIST_ROLE_COUNT; role++)
        list->column_of[role] = LIST_ABSENT;
    for (int i = 0; i < LIST_MAX_COLUMNS; i++)
        list->columns[i].name = "";
    if (!list->table.count) {
        list_refuse_partless(list, NULL, "The list is empty.");
        return false;
    }
    list->header = list_find_header(&list->table);
    if (!list->header)
        return assume_columns(list);
    read_header(list);
    return true;
}
