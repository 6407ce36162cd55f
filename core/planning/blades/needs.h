/* Inequalities that a scheme must meet to cut the demand. Each need j gives every slot a worth:
 *
 *   base[j] + sum over the slots of all sheets of worth[slot][j]  >=  1.
 *
 * The least left side is the scheme's *reach*: about the share of the demand that it can cut. */
#ifndef LC_BLADES_NEEDS_H
#define LC_BLADES_NEEDS_H

#include "core/planning/blades/strips.h"

enum { LC_MAX_NEEDS = LC_MAX_SLOTS, LC_NEED_BLOCK = 16 };

typedef struct {
    const lc_line *line;
    int32_t count;
    float (*worth)[LC_MAX_NEEDS]; /* For each slot. */
    float base[LC_MAX_NEEDS];     /* Of a need that is not in use, far above 1. */
    float refusals[LC_MAX_NEEDS]; /* How many schemes it has ruled out, lately. */

    float (*prices)[LC_MAX_NEEDS]; /* For each item, if the needs come from prices. */
    int32_t known;                 /* How many strips of the pool those needs allow for. */
} lc_needs;

/* Without any, from the workspace's stack. NULL without room. */
lc_needs *lc_needs_open(const lc_line *line, bool priced);

/* Replaces the needs by those of fixed strips: for each width, the slots that hold it must be as
 * many as the strips that need them. They are met exactly if the strips fit. */
void lc_need_strips(lc_needs *needs, const lc_strip_pool *pool, const lc_batch *batch);

/* Adds a Benders cut. At any prices, the slots must be worth as much as the demand, where a slot is
 * worth its best strip. That is sought in the pool, and afresh for `probes` slots drawn by lot. */
void lc_need_value(lc_needs *needs, lc_strip_pool *pool, const double *prices, int32_t probes);

#endif
