/* The one place that prices a run of a pattern, and that ranks two plans. */
#ifndef LC_COST_H
#define LC_COST_H

#include "core/model/order.h"

/* What `count` sheets of one pattern cost. */
lc_amount lc_run_cost(const lc_order *order, int32_t type, int64_t count);

/* What plans are ranked by, in this order. */
typedef struct {
    lc_amount area; /* Of the ordered pieces that are cut. More is better; of the rest, less. */
    lc_amount cost;
    int64_t sheets;
    int32_t patterns;
} lc_score;

/* Below 0 if `a` is the better plan, above 0 if `b` is. */
int lc_compare_scores(const lc_score *a, const lc_score *b);

#endif
