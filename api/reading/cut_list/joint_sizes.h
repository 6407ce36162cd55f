/* Two or three sizes in one cell: 800 x 720 x 19 mm, W600×H720, 30"L by 12"W. */
#ifndef LAYERCUT_API_CUT_LIST_JOINT_SIZES_H
#define LAYERCUT_API_CUT_LIST_JOINT_SIZES_H

#include "api/reading/cut_list/numbers.h"

typedef struct {
    int count;           /* 2 or 3, or 0 for any other cell. */
    char numbers[3][64]; /* A unit at the cell's end is given to each. */
    char letters[3];     /* Which size each is: one of LWHDT, or 0. */
} list_sizes;

list_sizes list_split_sizes(const char *cell);

/* Counts up to `most`. A size such as 800x720 is two. */
int list_count_numbers(const list_row *row, int most);

#endif
