/* Fits schemes to strips that are given, and greedy strips to schemes. It needs no LP, so it is
 * quick and takes orders of any size. */
#ifndef LC_BLADES_COVER_H
#define LC_BLADES_COVER_H

#include "core/planning/blades/champions.h"
#include "core/planning/blades/correction.h"

/* Anneals a scheme until it holds a batch for less, and offers the plan if that may be the best.
 * Returns what its sheets are expected to cost. */
double lc_cover_batch(lc_champions *champions, const lc_batch *batch, lc_scheme *scheme);

/* Finds the first champions, in about `steps`: for the start's layers, and for greedy strips that
 * all run one way. */
void lc_draft_champions(lc_champions *champions, lc_correction *correction, int64_t steps);

/* Fits strips to a champion's scheme and the scheme to the strips in turn, while that gains. */
void lc_alternate(lc_champions *champions, lc_correction *correction, int64_t last_step);

#endif
