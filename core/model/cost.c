#include "core/model/cost.h"

#include "core/base/numbers.h"

lc_amount lc_run_cost(const lc_order *order, int32_t type, int64_t count) {
    return count * order->types[type].cost;
}

int lc_compare_scores(const lc_score *a, const lc_score *b) {
    int order = LC_COMPARE(b->area, a->area);
    order = order ? order : LC_COMPARE(a->cost, b->cost);
    order = order ? order : LC_COMPARE(a->sheets, b->sheets);
    return order ? order : LC_COMPARE(a->patterns, b->patterns);
}
