/* Solving samples, and what must be true of every answer however it was reached. */
#ifndef LAYERCUT_TESTS_SOLVING_H
#define LAYERCUT_TESTS_SOLVING_H

#include "tests/property/rounds.h"

/* A cmocka group's set-up and tear-down. Each kernel level keeps one workspace for the whole group,
 * so every solve finds what unrelated ones left in it. */
int open_workspaces(void **state);
int close_workspaces(void **state);

lc_workspace *kept_workspace(lc_simd level);

/* One of this CPU's levels, by the seed. */
lc_simd some_level(const sample *s);

/* The tightest claims that a solve reported on its way. */
typedef struct {
    lc_amount most_best, least_bound, most_bound;
    bool any;
} reports;

/* A copy of `limits` that notes progress in `seen`. */
lc_limits listening(const lc_limits *limits, reports *seen);

/* Solves the sample and holds the answer to its own layout and reports. Returns false if a budget
 * under SMALL_BUDGET was refused; every other error fails the test. */
#define SMALL_BUDGET ((size_t)256 << 10)
bool solve_sample(lc_workspace *workspace, lc_simd level, const sample *s, const lc_limits *limits,
                  lc_pattern *pattern);

/* The value of a sample that must be proven optimal under the default limits. */
lc_amount proven_value(const sample *s);

/* Solves a tiny sample briefly: its bound admits all that exhaustive search finds, and its value is
 * within the family's best without defects and max_stages, where that search misses nothing. */
void expect_true_bound(sample *s);

void expect_same_layout(const lc_layout *a, const lc_layout *b);

/* On a flawless sheet, every cut divides a panel that holds a part. The layout must have passed its
 * check. */
void expect_no_cut_through_waste(const lc_sheet *sheet, const lc_machine *machine,
                                 const lc_layout *layout);

#endif
