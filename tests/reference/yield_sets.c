#include "tests/reference/yield_sets.h"

#include <stdlib.h>

static bool is_as_good(const yield_rules *rules, const exhaustive_yield *a,
                       const exhaustive_yield *b) {
    bool good = a->blades == b->blades && a->cuts <= b->cuts && a->kept >= b->kept;
    for (size_t i = 0; good && i < EXHAUSTIVE_MAX_PARTS; i++) {
        good = rules->costs ? a->counts[i] == b->counts[i] : a->counts[i] >= b->counts[i];
    }
    return good;
}

/* Forgets what has no price, which keeps the sets small. Returns false for an excess of parts. */
static bool simplify(const yield_rules *rules, exhaustive_yield *yield) {
    const lc_costs *costs = rules->costs;
    yield->cuts = (int16_t)(costs && costs->cut ? yield->cuts : 0);
    yield->kept = (int16_t)(costs && costs->offcut_credit ? yield->kept : 0);
    yield->blades = costs && costs->blade_setting ? yield->blades : 0;
    bool excess = false;
    for (size_t i = 0; i < rules->problem->part_count; i++) {
        const int64_t most = rules->problem->parts[i].quantity;
        if (most != LC_UNLIMITED && yield->counts[i] > most) {
            yield->counts[i] = (int16_t)most;
            excess = true;
        }
    }
    return !costs || !excess;
}

void yield_add(const yield_rules *rules, exhaustive_yields *set, exhaustive_yield yield) {
    if (!simplify(rules, &yield)) {
        return;
    }
    for (size_t i = 0; i < set->count; i++) {
        if (is_as_good(rules, &set->items[i], &yield)) {
            return;
        }
    }
    size_t kept = 0;
    for (size_t i = 0; i < set->count; i++) {
        if (!is_as_good(rules, &yield, &set->items[i])) {
            set->items[kept++] = set->items[i];
        }
    }
    exhaustive_yield *items = realloc(set->items, (kept + 1) * sizeof *items);
    if (!items) {
        abort();
    }
    items[kept] = yield;
    *set = (exhaustive_yields){items, kept + 1};
}

void yield_add_all(const yield_rules *rules, exhaustive_yields *set, exhaustive_yields more) {
    for (size_t i = 0; i < more.count; i++) {
        yield_add(rules, set, more.items[i]);
    }
}

static exhaustive_yield sum_of(exhaustive_yield a, const exhaustive_yield *b) {
    for (size_t n = 0; n < EXHAUSTIVE_MAX_PARTS; n++) {
        a.counts[n] = (int16_t)(a.counts[n] + b->counts[n]);
    }
    a.cuts = (int16_t)(a.cuts + b->cuts);
    a.kept = (int16_t)(a.kept + b->kept);
    a.blades |= b->blades;
    return a;
}

void yield_add_sums(const yield_rules *rules, exhaustive_yields *set, exhaustive_yield base,
                    exhaustive_yields a, exhaustive_yields b) {
    for (size_t i = 0; i < a.count; i++) {
        const exhaustive_yield first = sum_of(base, &a.items[i]);
        for (size_t j = 0; j < b.count; j++) {
            yield_add(rules, set, sum_of(first, &b.items[j]));
        }
    }
}
