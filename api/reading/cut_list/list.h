/* A cut list on its way from bytes to parts. Each step below adds to it and records its own faults,
 * and returns false if the next cannot follow. Time and memory are linear in the body. */
#ifndef LAYERCUT_API_CUT_LIST_LIST_H
#define LAYERCUT_API_CUT_LIST_LIST_H

#include "api/job.h"
#include "api/reading/cut_list/numbers.h"
#include "api/reading/cut_list/table.h"
#include "api/reading/cut_list/words.h"

typedef struct {
    list_role role;   /* LIST_UNKNOWN once it is clear that the column is not read. */
    int rank;         /* Among the columns of one role, the highest is read. */
    list_unit unit;   /* Of its bare numbers. 0: the query's. */
    const char *name; /* As the header has it, or "". */
} list_column;

typedef struct {
    api_job *job;
    api_reader *reader;
    api_arena scratch; /* Holds the text. */

    const char *charset; /* iconv's name for the one in the query, or NULL. */
    list_notation notation;
    api_span text; /* UTF-8 without zero bytes. */
    list_table table;

    const list_row *header; /* NULL: none. */
    size_t first_row;       /* The index of the first row below the header. */
    list_column columns[LIST_MAX_COLUMNS];
    int column_of[LIST_ROLE_COUNT]; /* LIST_ABSENT for a role without one. */
    list_role sides[2];             /* The roles that give a part's length and its width. */
} cut_list;

#define LIST_ABSENT (-1)

void list_read_query(cut_list *list, const api_request *request);
bool list_decode(cut_list *list, const api_request *request);
bool list_find_columns(cut_list *list);
void list_read_parts(cut_list *list);

/* Gives one spelling to materials that differ only in case, character width or blanks. */
void list_merge_materials(cut_list *list, api_parts parts);

/* The name of a charset that a query may give; NULL beyond the last. */
const char *list_charset_name(int index);

/* The row that names a length and a width, among the table's first, or NULL. */
const list_row *list_find_header(const list_table *table);

/* Whether a row holds no part, as titles, totals and disabled rows do. It is then named in a
 * warning. `pieces` were ordered by the rows above. */
bool list_passes_over(cut_list *list, const list_row *row, int64_t pieces);

/* Names a row that is not used in a warning, with the reason. */
void list_warn_of_row(cut_list *list, const list_row *row, const char *reason);

/* Refuses a list without parts, naming the likely cause. */
void list_refuse_partless(cut_list *list, const list_row *row, const char *cause);

/* The row's cell in the column of a role; "" if there is none. */
static inline const char *list_cell_of(const cut_list *list, const list_row *row, list_role role) {
    return list_cell(row, list->column_of[role]);
}

/* Records a fault of the cell in a column, which the message goes on from: `is not a number`. */
__attribute__((format(printf, 4, 5))) void list_fault(cut_list *list, const list_row *row,
                                                      int column, const char *format, ...);

static inline api_quoted list_quote(const char *text) {
    return api_quote(text, strlen(text));
}

#endif
