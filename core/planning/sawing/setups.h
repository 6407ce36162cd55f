/* Fewer set-ups and fuller books, by large neighbourhood search.
 *
 * A move frees some runs, at first all, and cuts their pieces anew: in runs (runs.h), or later also
 * with the packer (regroup.h). Threshold accepting decides whether that stands, by the plan's cost
 * less a reward for sheets that are far from full, since only those can be saved. */
#ifndef LC_SETUPS_H
#define LC_SETUPS_H

#include "core/planning/search.h"

/* Works on the best plan, which must have a run, until `patience` steps bring no gain or `most` are
 * spent. It plans for `planned` steps. Blade settings are not its concern. */
void lc_reduce_setups(lc_search *search, int64_t planned, int64_t most, int64_t patience);

#endif
