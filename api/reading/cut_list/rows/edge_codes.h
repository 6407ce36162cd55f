/* A part's banded edges in one cell: 2L 1W, L1 L2 W1, front and left, all. */
#ifndef LAYERCUT_API_CUT_LIST_EDGE_CODES_H
#define LAYERCUT_API_CUT_LIST_EDGE_CODES_H

#include "api/reading/cut_list/words/headings.h"

typedef struct {
    list_edge edges[4]; /* Each has an `end`. */
    int count;
    bool is_guess; /* It could mean other edges. */
} list_edge_code;

/* Returns false if the cell is no such code. */
bool list_read_edge_code(const char *cell, int language, list_edge_code *code);

#endif
