/* Finds a table's header, and reads its headings. */
#ifndef LAYERCUT_API_CUT_LIST_HEADER_H
#define LAYERCUT_API_CUT_LIST_HEADER_H

#include "api/reading/cut_list/list.h"

typedef struct {
    const list_row *row; /* NULL: none. */
    int language;
    bool is_loose; /* Its headings have unknown words. */
} list_header;

/* The first row that names a part's two sides. */
list_header list_find_header(const list_table *table);

/* Whether a row below the first header starts another table of sizes. */
bool list_is_header(const list_table *table, const list_row *row, int language);

/* The row that stands where a header would, whatever its words are, or NULL. */
const list_row *list_guess_header(const list_table *table);

bool list_rows_are_equal(const list_row *a, const list_row *b);

list_heading list_heading_at(const list_row *row, int column, int language);

/* The first row with numbers among the few below this one, or NULL. */
const list_row *list_sample_below(const list_table *table, const list_row *row);

#endif
