/* Strips: single parts in a row, of which the staged families are built. */
#ifndef LC_STRIPS_H
#define LC_STRIPS_H

#include "core/families/knapsack.h"

typedef struct {
    const lc_grid *grid;
    const lc_side *side;
    lc_knapsack layers; /* Of strips along x. The tag is the strip's widest piece. */
} lc_strips;

/* Fills the knapsack with every strip that can be part of a better pattern. */
bool lc_strips_stack(lc_strips *strips, const lc_grid *grid, const lc_side *side);

/* Traces the best stack of them within `width` to the draft's root. */
void lc_strips_trace(lc_strips *strips, int32_t width);

/* Traces into `parent` a row along `axis`, of the first `piece_count` pieces of the side, that fits
 * a box of the given size and is worth at least `value`. */
void lc_trace_row(const lc_grid *grid, const lc_side *side, int32_t piece_count, int32_t parent,
                  int axis, const int32_t box[2], lc_amount value);

#endif
