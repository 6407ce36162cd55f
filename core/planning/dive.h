/* From the master's fractions to whole sheets: fix some, solve again for what is left, and so on.
 */
#ifndef LC_DIVE_H
#define LC_DIVE_H

#include "core/planning/pricing.h"

typedef struct {
    double noise; /* From 0, which always fixes the most used pattern, to about 1. */
    int rounds;   /* Of pricing after each step. */
    double slack; /* Give up when the cost is sure to exceed the best plan's by this many sheets. */
} lc_dive_style;

/* Meets the master's need, as far as the stock allows. `fixed` comes with the sheets that were cut
 * before that need, and gets the early ones; the last few go to `tail`. Returns false if it gave
 * up or was stopped. */
bool lc_dive(lc_pricer *pricer, const lc_dive_style *style, lc_scheme *fixed, lc_scheme *tail);

#endif
