/* What the searches for settings share: the strips, the best schemes and the cost to beat. They
 * count sheets and settings only.
 *
 * A setting's cost is a step that annealing would not climb, so each number of passes has a best
 * scheme of its own, its *champion*. */
#ifndef LC_BLADES_CHAMPIONS_H
#define LC_BLADES_CHAMPIONS_H

#include "core/planning/blades/needs.h"
#include "core/planning/blades/scheme.h"

/* Money that is a matter of rounding. */
#define LC_TINY_COST 1e-6

typedef struct {
    lc_scheme scheme; /* Empty if there is none yet. */
    double need;      /* What its sheets are expected to cost. */
    bool priced;      /* By the LP. */
    int32_t tries;    /* To beat it, in vain. */
} lc_champion;

typedef struct {
    const lc_line *line;
    lc_strip_pool pool;
    lc_batch layers; /* Of the line's start. */
    lc_needs *fixed; /* Of the batch in hand. */
    lc_champion each[LC_MAX_PASSES + 1];
    double best;       /* The least that the sheets and settings for the demand have cost. */
    int64_t last_gain; /* The step at which that last fell. */
} lc_champions;

/* From the workspace's stack. Returns false without memory; close it either way. */
bool lc_champions_open(lc_champions *champions, const lc_line *line);
void lc_champions_close(lc_champions *champions);

/* The most that a scheme's sheets may cost if it is to give the best plan. */
double lc_allowance(const lc_champions *champions, const lc_scheme *scheme);

/* The need below which a scheme beats its champion. */
double lc_need_to_beat(const lc_champions *champions, const lc_scheme *scheme);

/* The champion to work on, or NULL. */
lc_champion *lc_most_hopeful(lc_champions *champions);

/* Stacks a batch that cuts the demand in a scheme, and offers the plan. */
void lc_offer_batch(lc_champions *champions, const lc_batch *batch, const lc_scheme *scheme);

#endif
