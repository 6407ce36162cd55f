/* From the master's fractions to whole sheets: fix some, solve again for what is left, and so on.
 */
#ifndef LC_DIVE_H
#define LC_DIVE_H

#include "core/planning/material/pricing.h"

typedef struct {
    double noise;   /* From 0, which always fixes the most used pattern, to about 1. */
    int64_t sheets; /* How many to cut in all. 0: any number. */
    int64_t steps;  /* After these it looks for no more patterns, and hurries to its end. */
} lc_dive_style;

/* Meets the master's residual demand, as far as the stock allows. `fixed` comes with the sheets
 * that were cut before that residual demand, and gets the early ones; the last few go to `tail`.
 * Returns false if it was stopped, or gave up because it could not beat the order's best. */
bool lc_dive(lc_pricer *pricer, const lc_dive_style *style, lc_solution *fixed, lc_solution *tail);

#endif
