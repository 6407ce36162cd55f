/* A beam search for three-stage patterns within quantities, a part at a time.
 *
 * An item's value is split in two. The grid holds what is left after a *multiplier* that makes
 * scarce items no more attractive than others (see filler.h), and unfinished patterns rank by that
 * value so far plus their completion. A share of the multipliers is added for the parts already
 * placed, since a pattern that leaves scarce parts for last may find no room for them. Patterns
 * compete only with those that have covered about as much of the sheet.
 *
 * Parts are placed at their true sizes. Only the completion is on the grid, which may be coarse. */
#ifndef LC_BEAM_H
#define LC_BEAM_H

#include "core/search/completion.h"

typedef struct {
    const lc_item *items; /* With their whole values and their quantities. */
    int32_t width;        /* How many patterns each bucket of the sheet keeps. */
    float multiplier_share;
} lc_beam;

/* Looks for a pattern worth more than `floor`, and leaves it in the solver's draft, measured.
 * Returns false if it found none. */
bool lc_beam_search(const lc_grid *grid, const lc_completion *completion, const lc_beam *beam,
                    lc_amount floor);

#endif
