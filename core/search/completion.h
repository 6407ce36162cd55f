/* What the rest of a column, a layer and a sheet can be worth in three stages, if quantities did
 * not matter. The beam search (beam.h) ranks unfinished patterns by it. */
#ifndef LC_COMPLETION_H
#define LC_COMPLETION_H

#include "core/families/knapsack.h"

typedef struct {
    const lc_side *side;
    bool stacks;   /* A column may hold several parts. */
    bool headed;   /* A layer starts with a part as wide as it is. */
    bool pads;     /* A layer may be wider than its parts. */
    float caution; /* Below 1 if the grid is coarse, since the completion then falls short. */
    int32_t widest;

    const int32_t **columns; /* [piece][width left], in a column as long as the piece. */
    const int32_t **layers;  /* [width][length left] */
    int32_t *widths;         /* At which some column gains, ascending. */
    int32_t width_count;
    const int32_t *sheet; /* [width left] */
} lc_completion;

/* The grid must have rounded values, so that its lanes are 32 bits. Returns false without time or
 * room. */
bool lc_completion_open(lc_completion *completion, const lc_grid *grid, const lc_side *side);

#endif
