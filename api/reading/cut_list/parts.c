/* Turns the rows into parts, and names the columns that had no say in them. */
#include "api/reading/cut_list/parts.h"

#include "api/base/decimal.h"
#include "api/reading/cut_list/materials.h"
#include "api/reading/cut_list/messages.h"
#include "api/reading/cut_list/other_rows.h"
#include "api/reading/order_fields.h"

#include <stdio.h>
#include <stdlib.h>

typedef struct {
    cut_list *list;
    const list_row **rows; /* Those that hold parts. */
    size_t count;
    int least_written;
    bool has_v_or_h; /* As a grain. */
    /* For a role, whether its column says yes and never no, so that a blank may stand for no. */
    bool ticked[LIST_ROLE_COUNT];
} part_rows;

static bool has(const cut_list *list, list_role role) {
    return list->column_of[role] != LIST_ABSENT;
}

static void choose_rows(part_rows *self) {
    cut_list *list = self->list;
    int64_t pieces = 0;
    for (size_t i = list->first_row; i < list->table.count; i++) {
        const list_row *row = &list->table.rows[i];
        if (list_passes_over(list, row, pieces))
            continue;
        int64_t count = 0;
        list_read_count(list_cell_of(list, row, LIST_QUANTITY), &list->notation, &count);
        pieces += count;
        for (list_role role = LIST_LENGTH; role <= LIST_THICKNESS; role++)
            list_note_decimal_mark(list_cell_of(list, row, role), &list->notation);
        if (!self->count || row->written < self->least_written)
            self->least_written = row->written;
        self->rows[self->count++] = row;
    }
}

static bool is_ticked(const cut_list *list, list_role role) {
    bool any = false;
    for (size_t i = list->first_row; has(list, role) && i < list->table.count; i++) {
        const list_saying says = list_read_saying(list_cell_of(list, &list->table.rows[i], role));
        if (says == LIST_SAYS_NO)
            return false;
        any |= says == LIST_SAYS_YES;
    }
    return any;
}

/* ---- One part ----------------------------------------------------------------------------- */

/* A separator inside a cell, as in 300,5 between commas, moves the cells after it to the right. */
static void check_shift(const part_rows *self, const list_row *row) {
    cut_list *list = self->list;
    if (!list->header) {
        for (int i = 0; i < row->count; i++) {
            const list_role role = list->columns[i].role;
            if (i > list->column_of[LIST_WIDTH] && role != LIST_QUANTITY &&
                list_is_number(row->cells[i]))
                list_fault(list, row, i,
                           "is a number beyond length, width and quantity. Name the columns in a "
                           "header row");
        }
        return;
    }
    const int beyond = list->header->written;
    if (row->written <= beyond || beyond >= LIST_MAX_COLUMNS || list->columns[beyond].role)
        return;
    const list_role last = list->columns[beyond - 1].role;
    const bool would_show = last && last <= LIST_QUANTITY; /* As a number beyond the header. */
    const char *extra = list_cell(row, beyond);
    if (list_is_number(extra) || (list->table.separator == ',' && !would_show &&
                                  (*extra || row->written > self->least_written)))
        list_fault(list, row, beyond,
                   "lies beyond the header's last column. If a cell of this row holds the "
                   "separator, as a decimal comma does, put that cell in quotes");
}

static void read_length(cut_list *list, const list_row *row, list_role role, lc_length *length) {
    const int column = list->column_of[role];
    list_unit unit = list->columns[column].unit;
    unit = unit ? unit : list_read_unit(list_cell_of(list, row, LIST_UNIT));
    list_notation notation = list->notation;
    const char *cell = list_cell(row, column);
    if (role == LIST_THICKNESS) /* It never runs to thousands. */
        notation.decimal = strchr(cell, ',') ? ',' : '.';
    const char *fault = list_read_length(cell, unit, &notation, length);
    if (fault)
        list_fault(list, row, column, "%s", fault);
}

static const char *read_material(cut_list *list, const list_row *row) {
    const char *name = list_cell_of(list, row, LIST_MATERIAL);
    const char *cell = list_cell_of(list, row, LIST_THICKNESS);
    lc_length thickness = 0;
    if (!list_is_blank(cell) && !list_is_zero(cell))
        read_length(list, row, LIST_THICKNESS, &thickness);
    char material[API_MAX_NAME + 1];
    const int length =
        snprintf(material, sizeof material, "%s%s%s", name, *name && thickness ? " " : "",
                 thickness ? api_length_text(thickness).text : "");
    if (length > API_MAX_NAME)
        list_fault(list, row, list->column_of[LIST_MATERIAL], "is longer than %d bytes",
                   API_MAX_NAME);
    return length > 0 && length <= API_MAX_NAME
               ? api_arena_copy(&list->job->arena, material, (size_t)length)
               : NULL;
}

/* CutList Optimizer, known by its Enabled column, writes v for grain along the length, and h. */
static bool takes_v_as_length(const cut_list *list) {
    return list->sides[1] == LIST_WIDTH && has(list, LIST_ENABLED);
}

/* The side that a grain cell names: 0 for the first, 1 for the second, else -1. */
static int grain_side(const cut_list *list, list_saying says) {
    const bool has_height = list->sides[1] == LIST_HEIGHT;
    switch (says) {
    case LIST_SAYS_YES:
        return 0;
    case LIST_SAYS_LENGTH:
        return list->sides[0] == LIST_LENGTH ? 0 : -1;
    case LIST_SAYS_WIDTH:
        return has(list, LIST_WIDTH) ? !has_height : -1;
    case LIST_SAYS_HEIGHT:
    case LIST_SAYS_VERTICAL:
        return has_height ? 1 : -1;
    case LIST_SAYS_HORIZONTAL:
        return has_height ? 0 : -1;
    case LIST_SAYS_V:
    case LIST_SAYS_H:
        if (has_height)
            return says == LIST_SAYS_V;
        return takes_v_as_length(list) ? says == LIST_SAYS_H : -1;
    case LIST_SAYS_UPRIGHT_GRAIN:
        return has_height;
    case LIST_SAYS_CROSS_GRAIN:
        return !has_height;
    default:
        return -1;
    }
}

static void read_grain(part_rows *self, const list_row *row, lc_part *spec) {
    cut_list *list = self->list;
    const list_saying says = list_read_saying(list_cell_of(list, row, LIST_GRAIN));
    if (says == LIST_SAYS_NOTHING || says == LIST_SAYS_NO || says == LIST_SAYS_FREE)
        return;
    const int side = grain_side(list, says);
    spec->rotate = false;
    self->has_v_or_h |= says == LIST_SAYS_V || says == LIST_SAYS_H;
    if (side < 0) {
        list_fault(list, row, list->column_of[LIST_GRAIN],
                   "does not say along which side the grain runs. Write %s, or none",
                   list->sides[0] == LIST_WIDTH ? "width, height" : "length, width");
    } else if (side == 1) {
        const lc_length first = spec->length;
        spec->length = spec->width;
        spec->width = first;
        api_job_warn(list->job,
                     "Row %u has the grain along its second size, which is therefore its length.",
                     row->number);
    }
}

static void read_switches(const part_rows *self, const list_row *row, lc_part *spec) {
    cut_list *list = self->list;
    for (list_role role = LIST_ROTATE; role <= LIST_DISABLED; role++) {
        const list_saying says = list_read_saying(list_cell_of(list, row, role));
        const bool unticked = says == LIST_SAYS_NOTHING && self->ticked[role];
        if (role == LIST_ROTATE && (unticked || says == LIST_SAYS_AS_MATERIAL)) {
            api_job_warn(list->job, "Row %u does not say that the part may rotate, so it does not.",
                         row->number);
            spec->rotate = false;
        } else if (role == LIST_ROTATE && says == LIST_SAYS_NO) {
            spec->rotate = false;
        } else if (unticked || says == LIST_SAYS_OTHER || says > LIST_SAYS_NO) {
            list_fault(list, row, list->column_of[role], "says neither yes nor no");
        }
    }
}

static void read_part(part_rows *self, const list_row *row, api_part *part) {
    cut_list *list = self->list;
    const bool is_plan = list->job->route == API_ROUTE_PLANS;
    *part = (api_part){.spec = {.quantity = is_plan ? 1 : LC_UNLIMITED, .rotate = true},
                       .row = row->number,
                       .line = row->line};
    check_shift(self, row);
    read_length(list, row, list->sides[0], &part->spec.length);
    read_length(list, row, list->sides[1], &part->spec.width);
    const char *quantity = list_cell_of(list, row, LIST_QUANTITY);
    const char *fault = has(list, LIST_QUANTITY) && (is_plan || *quantity)
                            ? list_read_count(quantity, &list->notation, &part->spec.quantity)
                            : NULL;
    if (fault)
        list_fault(list, row, list->column_of[LIST_QUANTITY], "%s", fault);
    const char *label = list_cell_of(list, row, LIST_LABEL);
    part->label = *label ? api_arena_copy(&list->job->arena, label, strlen(label)) : NULL;
    part->material = read_material(list, row);
    read_grain(self, row, &part->spec);
    read_switches(self, row, &part->spec);
}

/* ---- All parts ---------------------------------------------------------------------------- */

static int compare_text(const void *left, const void *right) {
    return strcmp(*(const char *const *)left, *(const char *const *)right);
}

static bool has_usable_ids(const part_rows *self) {
    const char **ids = api_arena_array(&self->list->scratch, self->count, sizeof *ids);
    for (size_t i = 0; ids && i < self->count; i++) {
        ids[i] = list_cell_of(self->list, self->rows[i], LIST_ID);
        if (!*ids[i] || strlen(ids[i]) > API_MAX_NAME)
            return false;
    }
    if (!ids)
        return false;
    qsort(ids, self->count, sizeof *ids, compare_text);
    for (size_t i = 1; i < self->count; i++) {
        if (strcmp(ids[i - 1], ids[i]) == 0)
            return false;
    }
    return true;
}

/* "No." and "Number" head quantities as well as positions. Positions count from 1. */
static void refuse_doubtful_numbers(const part_rows *self) {
    cut_list *list = self->list;
    const int column = list->column_of[LIST_ID];
    if (has(list, LIST_QUANTITY) || column == LIST_ABSENT ||
        !list_read_heading(list->columns[column].name).weak)
        return;
    bool counts_up = true;
    for (size_t i = 0; i < self->count; i++) {
        int64_t number = 0;
        if (list_read_count(list_cell(self->rows[i], column), &list->notation, &number))
            return;
        counts_up &= number == (int64_t)i + 1;
    }
    if (!counts_up)
        list_fault(list, list->header, column,
                   "could head quantities or positions. Name it Quantity or ID");
}

static void read_ids(const part_rows *self, api_part *parts) {
    cut_list *list = self->list;
    api_arena *arena = &list->job->arena;
    refuse_doubtful_numbers(self);
    const bool own = has_usable_ids(self);
    for (size_t i = 0; i < self->count; i++) {
        const char *cell = list_cell_of(list, self->rows[i], LIST_ID);
        parts[i].id = own ? (api_id){api_arena_copy(arena, cell, strlen(cell)), false}
                          : api_default_id(arena, i);
    }
    if (!own && has(list, LIST_ID))
        list->columns[list->column_of[LIST_ID]].role = LIST_UNKNOWN;
}

/* A pattern is one sheet, so it has no materials to tell apart. */
static void drop_material(const part_rows *self, api_part *parts) {
    const char *first = parts->material ? parts->material : "";
    for (size_t i = 0; i < self->count; i++) {
        if (strcmp(parts[i].material ? parts[i].material : "", first) != 0)
            api_fault(&self->list->reader->faults,
                      &(api_place){.row = parts[i].row, .line = parts[i].line},
                      "The part's material is not that of row %u, and a pattern is cut from one "
                      "sheet. Send the list to /v1/plans.",
                      parts->row);
        parts[i].material = NULL;
    }
}

static void warn_of_columns(const part_rows *self) {
    cut_list *list = self->list;
    bool any = false;
    for (int i = 0; i < LIST_MAX_COLUMNS; i++) {
        const list_column *column = &list->columns[i];
        const bool is_unit = column->role == LIST_UNIT;
        if (column->role && column->role != LIST_KIND && !is_unit)
            continue;
        const char *sample = is_unit ? "" : column->name;
        for (size_t n = 0; !*sample && n < self->count; n++) {
            sample = list_cell(self->rows[n], i);
            sample = is_unit && list_read_unit(sample) ? "" : sample;
        }
        if (*sample)
            api_job_warn(list->job, "Column %d (%s) is not used.", i + 1,
                         list_quote(*column->name ? column->name : sample).text);
        any |= *sample != '\0';
    }
    if (any && !has(list, LIST_QUANTITY) && list->job->route == API_ROUTE_PLANS)
        api_job_warn(list->job, "No column is named as the quantity, so each part is cut once.");
}

void list_read_parts(cut_list *list) {
    part_rows self = {
        list, .rows = api_arena_array(&list->scratch, list->table.count, sizeof(const list_row *))};
    if (!self.rows)
        return;
    choose_rows(&self);
    if (!self.count) {
        list_refuse_partless(list, list->header, "The list has no parts to cut.");
        return;
    }
    if (self.count > LC_MAX_PART_TYPES) {
        const list_row *row = self.rows[LC_MAX_PART_TYPES];
        api_fault(&list->reader->faults, &(api_place){.row = row->number, .line = row->line},
                  "There are %zu part types, and the limit is %s.", self.count,
                  api_grouped_text(LC_MAX_PART_TYPES).text);
        return;
    }
    api_part *parts = api_arena_array(&list->job->arena, self.count, sizeof *parts);
    if (!parts)
        return;
    self.ticked[LIST_ROTATE] = is_ticked(list, LIST_ROTATE);
    self.ticked[LIST_ENABLED] = is_ticked(list, LIST_ENABLED);
    for (size_t i = 0; i < self.count; i++)
        read_part(&self, self.rows[i], &parts[i]);
    if (self.has_v_or_h && takes_v_as_length(list))
        api_job_warn(list->job,
                     "A grain of v is read as along the length, and h as along the width.");
    read_ids(&self, parts);
    list_merge_materials(list, (api_parts){parts, self.count});
    if (list->job->route != API_ROUTE_PLANS)
        drop_material(&self, parts);
    warn_of_columns(&self);
    list->job->order->parts = (api_parts){parts, self.count};
}
