/* Exhaustive search on tiny sheets: everything that a family's patterns can yield.
 *
 * A problem may have EXHAUSTIVE_MAX_PARTS part types, and usable sides of EXHAUSTIVE_MAX_STEPS
 * times the common divisor of its sizes. Beyond that, or without memory, these functions abort. */
#ifndef LAYERCUT_TESTS_EXHAUSTIVE_H
#define LAYERCUT_TESTS_EXHAUSTIVE_H

#include "core/layercut.h"

#define EXHAUSTIVE_MAX_PARTS 6
#define EXHAUSTIVE_MAX_STEPS 24

/* How many of each part one pattern gives. */
typedef struct {
    int16_t counts[EXHAUSTIVE_MAX_PARTS];
} exhaustive_yield;

typedef struct {
    exhaustive_yield *items;
    size_t count;
} exhaustive_yields;

/* The yields within the quantities that no other one contains; never none. Parts can be left out of
 * a pattern, so every smaller yield is possible too. The caller frees `items`. */
exhaustive_yields exhaustive_patterns(const lc_pattern_problem *problem);

/* The best value of the problem's family within its quantities. */
lc_amount exhaustive_best_value(const lc_pattern_problem *problem);

/* Stores the least cost of cutting `wanted[i]` of each part i of one material, or returns false if
 * the stock cannot yield them. Time grows with the product of those numbers. */
bool exhaustive_least_cost(const lc_plan_problem *order, int32_t material, const int64_t *wanted,
                           lc_amount *cost);

#endif
