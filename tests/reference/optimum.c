/* The best pattern and the cheapest plan, from all that a family's patterns can yield. */
#include "tests/reference/exhaustive.h"

#include <stdlib.h>

enum { IMPOSSIBLE = -1 };

lc_amount exhaustive_best_value(const lc_pattern_problem *problem) {
    const exhaustive_yields all = exhaustive_patterns(problem);
    lc_amount best = 0;
    for (size_t n = 0; n < all.count; n++) {
        lc_amount value = 0;
        for (size_t i = 0; i < problem->part_count; i++) {
            value += all.items[n].counts[i] * problem->parts[i].value;
        }
        best = value > best ? value : best;
    }
    free(all.items);
    return best;
}

/* A demand is a number with one digit for each part, in base quantity + 1. */
static int64_t demand_after(const lc_pattern_problem *order, int64_t demand,
                            const exhaustive_yield *yield) {
    int64_t left = 0;
    int64_t weight = 1;
    for (size_t i = 0; i < order->part_count; i++) {
        const int64_t base = order->parts[i].quantity + 1;
        const int64_t wanted = demand / weight % base;
        left += wanted > yield->counts[i] ? (wanted - yield->counts[i]) * weight : 0;
        weight *= base;
    }
    return left;
}

/* Offers one more sheet to every demand. Going down, the smaller demands have not had it yet. */
static bool offer_sheet(const lc_pattern_problem *order, exhaustive_yields patterns,
                        lc_amount price, lc_amount *least, int64_t demands) {
    bool improved = false;
    for (int64_t demand = demands - 1; demand > 0; demand--) {
        for (size_t n = 0; n < patterns.count; n++) {
            const lc_amount rest = least[demand_after(order, demand, &patterns.items[n])];
            if (rest != IMPOSSIBLE &&
                (least[demand] == IMPOSSIBLE || rest + price < least[demand])) {
                least[demand] = rest + price;
                improved = true;
            }
        }
    }
    return improved;
}

bool exhaustive_least_cost(const lc_plan_problem *order, int32_t material, const int64_t *wanted,
                           lc_amount *cost) {
    lc_part parts[EXHAUSTIVE_MAX_PARTS];
    lc_pattern_problem problem = {
        .family = order->family, .machine = order->machine, .parts = parts};
    int64_t demands = order->part_count <= EXHAUSTIVE_MAX_PARTS;
    for (size_t i = 0; demands && i < order->part_count; i++) {
        if (order->parts[i].material == material) {
            parts[problem.part_count] = order->parts[i];
            parts[problem.part_count++].quantity = wanted[i];
            demands *= wanted[i] + 1;
        }
    }
    lc_amount *least = demands > 0 ? calloc((size_t)demands, sizeof *least) : NULL;
    if (!least) {
        abort();
    }
    for (int64_t demand = 1; demand < demands; demand++) {
        least[demand] = IMPOSSIBLE;
    }
    for (const lc_stock *stock = order->stock; stock < order->stock + order->stock_count; stock++) {
        if (stock->material != material && stock->material != LC_ANY_MATERIAL) {
            continue;
        }
        problem.sheet = stock->sheet;
        const exhaustive_yields patterns = exhaustive_patterns(&problem);
        int64_t left = stock->quantity == LC_UNLIMITED ? INT64_MAX : stock->quantity;
        while (left > 0 && offer_sheet(&problem, patterns, stock->cost, least, demands)) {
            left--;
        }
        free(patterns.items);
    }
    *cost = least[demands - 1];
    free(least);
    return *cost != IMPOSSIBLE;
}
