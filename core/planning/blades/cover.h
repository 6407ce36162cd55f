/* Fits rip plans to strips that are given, and greedy strips to rip plans. It needs no LP, so it is
 * quick and takes orders of any size. */
#ifndef LC_BLADES_COVER_H
#define LC_BLADES_COVER_H

#include "core/planning/blades/champions.h"
#include "core/planning/blades/correction.h"

/* Anneals a rip plan until it holds a strip list for less, and offers the plan if that may be the
 * best. Returns what its sheets are expected to cost. */
double lc_cover_strips(lc_champions *champions, const lc_strip_list *list, lc_rip_plan *rip_plan);

/* Finds the first champions, in about `steps`: for the start's layers, and for greedy strips that
 * all run one way. */
void lc_draft_champions(lc_champions *champions, lc_correction *correction, int64_t steps);

/* Fits strips to a champion's rip plan and the rip plan to the strips in turn, while that gains. */
void lc_alternate(lc_champions *champions, lc_correction *correction, int64_t last_step);

#endif
