/* A cut list on its way from bytes to parts. Each step adds to it and records its own faults,
 * and returns false if the next cannot follow. Time and memory are linear in the body. */
#ifndef LAYERCUT_API_CUT_LIST_LIST_H
#define LAYERCUT_API_CUT_LIST_LIST_H

#include "api/job.h"
#include "api/reading/cut_list/numbers.h"
#include "api/reading/cut_list/options.h"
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

    list_options options;
    list_notation notation; /* The query's, with what the list's own cells show. */
    api_span text;          /* UTF-8 without zero bytes. */
    list_table table;

    const list_row *header; /* NULL: none. */
    size_t first_row;       /* The index of the first row below the header. */
    list_column columns[LIST_MAX_COLUMNS];
    int column_of[LIST_ROLE_COUNT]; /* LIST_ABSENT for a role without one. */
    list_role sides[2];             /* The roles that give a part's length and its width. */
} cut_list;

#define LIST_ABSENT (-1)

/* The row's cell in the column of a role; "" if there is none. */
static inline const char *list_cell_of(const cut_list *list, const list_row *row, list_role role) {
    return list_cell(row, list->column_of[role]);
}

#endif
