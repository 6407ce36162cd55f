/* A header is a row without numbers that names two sides, or a size for both. Its language is the
 * one that makes the most sense of it, since "L" is a length beside "W" and a width beside "C". */
#include "api/reading/cut_list/columns/header.h"

#include "api/reading/cut_list/messages.h"

/* These bound the time spent on words. */
enum { HEADER_SEARCH = 100, LOOK_AHEAD = 6, COLUMNS_FOR_LANGUAGE = 40 };

/* French lists write "L" for longueur and "l" for largeur. */
static list_heading heading_at(const list_row *row, int column, int language) {
    const char *cell = list_cell(row, column);
    const char *before = list_cell(row, column - 1);
    list_heading heading = *cell ? list_read_heading(cell, language) : (list_heading){0};
    if (heading.role == LIST_LENGTH && heading.clarity == LIST_VAGUE && *cell == 'l' &&
        *before == 'L' && strcmp(before + 1, cell + 1) == 0)
        heading.role = LIST_WIDTH;
    return heading;
}

static bool has_numbers(const list_row *row) {
    return list_count_numbers(row, 2) == 2;
}

/* The first row with numbers among the few below this one, or NULL. */
static const list_row *sample_below(const list_table *table, const list_row *row) {
    const list_row *end = table->rows + table->count;
    for (const list_row *below = row + 1; below < end && below <= row + LOOK_AHEAD; below++) {
        if (has_numbers(below))
            return below;
    }
    return NULL;
}

/* Whether the sizes stand under the heading, in its cell or in the unnamed ones after it. */
static bool has_sizes_below(const list_table *table, const list_row *row, int column) {
    const list_row *sample = sample_below(table, row);
    if (!sample || list_split_sizes(list_cell(sample, column)).count)
        return sample != NULL;
    return list_is_number(list_cell(sample, column)) && !*list_cell(row, column + 1) &&
           (sample == row + 1 || row[1].filled == 1);
}

typedef struct {
    list_clarity clarity; /* Of the second-best side. */
    bool names_sides;
    int merit;
} verdict;

static verdict judge(const list_table *table, const list_row *row, int language, int most) {
    enum { FOR_SIDES = 10000, FOR_CLASH = 100 };
    unsigned sides[2] = {0}; /* A bit for each role: loosely named or not, and not loosely. */
    uint64_t taken = 0;
    uint64_t taken_vaguely = 0;
    verdict found = {0};
    for (int i = 0; i < row->count && i < most; i++) {
        const list_heading heading = heading_at(row, i, language);
        unsigned bits = list_is_side(heading.role) ? 1U << heading.role : 0;
        if (heading.role == LIST_SIZE && has_sizes_below(table, row, i))
            bits = 1U << LIST_LENGTH | 1U << LIST_WIDTH;
        sides[0] |= bits;
        sides[1] |= heading.clarity > LIST_LOOSE ? bits : 0;
        /* An initial that repeats another column's meaning speaks against the language. */
        uint64_t meaning = (uint64_t)bits << 5 * (heading.stage - LIST_FINISHED);
        if (heading.role == LIST_EDGE)
            meaning = (uint64_t)1 << (16 + 3 * (int)heading.edge.pair + heading.edge.end);
        const bool is_vague = heading.clarity == LIST_VAGUE;
        found.merit +=
            heading.native - (meaning & (is_vague ? taken : taken_vaguely) ? FOR_CLASH : 0);
        taken_vaguely |= is_vague ? meaning : 0;
        taken |= meaning;
    }
    found.names_sides = (sides[0] & (sides[0] - 1)) != 0;
    found.clarity = sides[1] & (sides[1] - 1) ? LIST_VAGUE : LIST_LOOSE;
    found.merit += FOR_SIDES * (found.names_sides + (int)found.clarity);
    return found;
}

static list_header read_as_header(const list_table *table, const list_row *row) {
    list_header header = {0};
    int best = 0;
    for (int language = 0; language < LIST_LANGUAGE_COUNT; language++) {
        const verdict found =
            judge(table, row, language, language ? COLUMNS_FOR_LANGUAGE : LIST_MAX_COLUMNS);
        if (found.names_sides && (!header.row || found.merit > best)) {
            header = (list_header){row, language, found.clarity == LIST_LOOSE};
            best = found.merit;
        }
    }
    return header;
}

/* A header may be written as a comment, but a comment may also just speak of lengths and widths.
 * So may a title, whose words are loose. */
list_header list_find_header(const list_table *table) {
    list_header comment = {0};
    list_header loose = {0};
    size_t searched = 0;
    for (size_t i = 0; i < table->count && searched < HEADER_SEARCH; i++) {
        const list_row *row = &table->rows[i];
        const bool is_comment = row->cells[0][0] == '#' && row->cells[0][1];
        searched += !row->is_prose;
        if (row->is_prose || has_numbers(row)) {
            if ((comment.row || loose.row) && !is_comment && !row->is_prose)
                break;
            continue;
        }
        const list_header header = read_as_header(table, row);
        if (header.row && !is_comment && !header.is_loose)
            return header;
        if (header.row)
            *(header.is_loose ? &loose : &comment) = header;
    }
    return comment.row ? comment : loose;
}

bool list_is_header(const list_table *table, const list_row *row, int language) {
    return row->filled >= 2 && !has_numbers(row) &&
           !(row->cells[0][0] == '#' && row->cells[0][1]) &&
           judge(table, row, language, LIST_MAX_COLUMNS).clarity > LIST_LOOSE;
}

const list_row *list_guess_header(const list_table *table) {
    const list_row *header = NULL;
    for (size_t i = 0; i < table->count && !has_numbers(&table->rows[i]); i++) {
        const list_row *row = &table->rows[i];
        int numeric = 0;
        for (int column = 0; column < row->count; column++)
            numeric += list_is_numeric(row->cells[column]);
        if (2 * numeric >= row->filled && row->filled >= 2)
            break; /* A part with a slip in it. */
        if (row->filled >= 2 && row->cells[0][0] != '#' &&
            (!header || 2 * row->filled > header->filled))
            header = row;
    }
    return header;
}

bool list_rows_are_equal(const list_row *a, const list_row *b) {
    bool same = a && b && a->count == b->count;
    for (int i = 0; same && i < a->count; i++)
        same = strcmp(a->cells[i], b->cells[i]) == 0;
    return same;
}

/* ---- Headings over several rows ----------------------------------------------------------- */

/* "Cutting size" or "mm" over a length and a width. */
static bool qualifies_sizes(const list_heading *group) {
    return group->is_known && (!group->role || group->role == LIST_SIZE) &&
           (group->stage || group->unit || group->role);
}

static bool heads_edges(const list_heading *group) {
    return group->terms & TERM(EDGE) && group->role;
}

bool list_has_upper_header(const list_table *table, const list_row *header, int language) {
    if (header == table->rows || header[-1].number + 1 != header->number || header[-1].is_prose ||
        has_numbers(header - 1))
        return false;
    for (int i = 0; i < header[-1].count; i++) {
        const list_heading group = heading_at(header - 1, i, language);
        if (qualifies_sizes(&group) || heads_edges(&group) ||
            (group.role && !*list_cell(header, i)))
            return true;
    }
    return false;
}

/* Makes an edge of a heading such as "Left" or "Length" under one for edges. */
static bool join_edge(list_heading *heading, const list_heading *group, const char *cell) {
    const int number = cell[0] && !cell[1] ? *cell - '0' : heading->edge.end;
    const list_edge edge = list_edge_of(heading->terms | group->terms, number);
    if (!edge.pair || (heading->role && heading->role != LIST_EDGE && !list_is_side(heading->role)))
        return false;
    *heading = (list_heading){LIST_EDGE, LIST_CLEAR, .edge = edge, .terms = TERM(EDGE)};
    return true;
}

/* A merged heading stands in the first of its columns, and reaches to the next one. */
static void join_upper(list_layout *layout, const list_row *upper) {
    list_heading group = {0};
    unsigned sides = 0;
    for (int i = 0; i < layout->width; i++) {
        list_column *column = &layout->columns[i];
        list_heading *heading = &column->heading;
        if (*list_cell(upper, i))
            group = heading_at(upper, i, layout->language);
        const unsigned side = list_is_side(heading->role) ? 1U << heading->role : 0;
        if (!*column->name && *list_cell(upper, i)) {
            *column = (list_column){.heading = group, .name = upper->cells[i]};
        } else if (heads_edges(&group) && (heading->role == LIST_EDGE || sides & side)) {
            (void)join_edge(heading, &group, column->name);
        } else if (list_is_size(heading->role) && qualifies_sizes(&group)) {
            heading->stage = heading->stage ? heading->stage : group.stage;
            heading->unit = heading->unit ? heading->unit : group.unit;
        }
        sides |= side;
    }
}

/* Whether the row has only units under the sizes, or the header's own merged cells. */
static bool may_be_lower_header(const list_layout *layout, const list_row *row) {
    for (int i = 0; i < row->count; i++) {
        const list_role role = layout->columns[i].heading.role;
        const char *cell = row->cells[i];
        if (!role || role > LIST_QUANTITY || list_is_blank(cell) ||
            list_continues(row, layout->header, i))
            continue;
        if (list_is_numeric(cell) ||
            (role != LIST_QUANTITY && list_read_heading(cell, layout->language).role))
            return false;
    }
    return true;
}

/* Takes a row such as ",mm,mm," or ",,,L1,L2,W1,W2" below the header. */
static bool join_lower(cut_list *list, const list_row *row) {
    list_layout *layout = &list->layout;
    list_heading group = {0};
    bool any = false;
    if (!may_be_lower_header(layout, row))
        return false;
    for (int i = 0; i < row->count; i++) {
        list_column *column = &layout->columns[i];
        list_heading own = heading_at(row, i, layout->language);
        group = *column->name ? column->heading : group;
        if (list_continues(row, layout->header, i)) {
            any = true;
        } else if (own.unit && list_is_size(column->heading.role)) {
            if (column->heading.unit && column->heading.unit != own.unit)
                list_fault(list, row, i, "is not the unit that the heading names");
            column->heading.unit = own.unit;
            any = true;
        } else if (heads_edges(&group) && *row->cells[i] && row->filled >= 2 &&
                   join_edge(&own, &group, row->cells[i])) {
            *column = (list_column){.heading = own, .name = row->cells[i]};
            any = true;
        }
    }
    return any;
}

/* "Dimensions" over 280, x, 1150, or over three cells without the x. */
static void spread_size(list_layout *layout, const list_row *sample, int first) {
    const list_heading size = layout->columns[first].heading;
    int columns[3];
    int count = 0;
    for (int i = first; i < layout->width && count < 3; i++) {
        if (i > first && *layout->columns[i].name)
            break;
        if (list_is_number(list_cell(sample, i)))
            columns[count++] = i;
    }
    static const list_role usual[] = {LIST_LENGTH, LIST_WIDTH, LIST_THICKNESS};
    for (int i = 0; count >= 2 && columns[0] == first && i < count; i++) {
        list_column *column = &layout->columns[columns[i]];
        *column = (list_column){.heading = size, .name = layout->columns[first].name};
        column->heading.role = size.order[1] ? size.order[i] : usual[i];
        /* As a depth, it is checked for being the smallest. */
        if (!size.order[1] && i == 2)
            column->heading.role = LIST_DEPTH;
    }
}

const list_row *list_name_columns(cut_list *list, const list_row *header, const list_row *end) {
    const list_table *table = &list->table;
    list_layout *layout = &list->layout;
    *layout = (list_layout){.header = header, .language = layout->language};
    for (int role = 0; role < LIST_ROLE_COUNT; role++)
        layout->column_of[role] = LIST_ABSENT;
    for (int i = 0; i < LIST_MAX_COLUMNS; i++)
        layout->columns[i].name = header ? list_cell(header, i) : "";
    const bool has_upper = header && list_has_upper_header(table, header, layout->language);
    for (const list_row *row = header ? header - has_upper : table->rows; row < end; row++)
        layout->width = row->count > layout->width ? row->count : layout->width;
    if (!header)
        return table->rows;
    for (int i = 0; i < header->count; i++)
        layout->columns[i].heading = heading_at(header, i, layout->language);
    if (has_upper)
        join_upper(layout, header - 1);
    const list_row *sample = sample_below(table, header);
    for (int i = 0; sample && i < layout->width; i++) {
        if (layout->columns[i].heading.role == LIST_SIZE)
            spread_size(layout, sample, i);
    }
    return header + 1 + (header + 1 < end && join_lower(list, header + 1));
}

const list_row *list_repeat_columns(cut_list *list, const list_row *header, const list_row *end) {
    const list_layout former = list->layout;
    const list_row *below = list_name_columns(list, header, end);
    if (below > header + 1 || list_has_upper_header(&list->table, header, former.language))
        return below;
    for (int i = 0; i < former.width; i++)
        list->layout.columns[i] =
            (list_column){.heading = former.columns[i].heading, .name = former.columns[i].name};
    return below;
}
