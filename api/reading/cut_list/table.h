/* Separated text as rows of trimmed cells. */
#ifndef LAYERCUT_API_CUT_LIST_TABLE_H
#define LAYERCUT_API_CUT_LIST_TABLE_H

#include "api/base/text.h"

#define LIST_MAX_COLUMNS 200

typedef struct {
    const char **cells;
    int count;       /* Up to the last cell that is not empty. */
    int written;     /* With the empty cells after that one. */
    int filled;      /* The cells that are not empty: at least 1. */
    uint32_t number; /* As in a spreadsheet. */
    uint32_t line;
} list_row;

typedef struct {
    api_arena arena; /* Holds the rows. Its `failed` flag is the caller's to check. */
    char separator;
    list_row *rows; /* Without the empty ones. */
    size_t count;
    const char *fault;  /* Why the splitting stopped early, in a sentence, or NULL. */
    uint32_t row, line; /* Where it stopped. */
} list_table;

/* Splits UTF-8 text whose first line has the number `first`. */
list_table list_split(api_span text, char separator, uint32_t first);

/* "" for a column that the row does not have. */
static inline const char *list_cell(const list_row *row, int column) {
    return column >= 0 && column < row->count ? row->cells[column] : "";
}

#endif
