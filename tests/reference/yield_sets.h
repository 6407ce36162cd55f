/* Sets of yields for exhaustive search, each without those that another one makes needless. */
#ifndef LAYERCUT_TESTS_YIELD_SETS_H
#define LAYERCUT_TESTS_YIELD_SETS_H

#include "tests/reference/exhaustive.h"

typedef struct {
    const lc_pattern_problem *problem; /* Its quantities limit the counts. */
    const lc_costs *costs; /* NULL: sawing is free, so a yield stands for all smaller ones too. */
} yield_rules;

void yield_add(const yield_rules *rules, exhaustive_yields *set, exhaustive_yield yield);

void yield_add_all(const yield_rules *rules, exhaustive_yields *set, exhaustive_yields more);

/* Adds `base` with every choice of one yield from `a` and one from `b`. */
void yield_add_sums(const yield_rules *rules, exhaustive_yields *set, exhaustive_yield base,
                    exhaustive_yields a, exhaustive_yields b);

#endif
