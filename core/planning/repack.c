#include "core/planning/repack.h"

#include "core/base/numbers.h"

#define MOST_PICK_NOISE 0.3

enum { MOST_TRADED = 3, TRADE_TRIES = 40 };

void lc_loan_start(lc_loan *loan, lc_order *order, lc_packer *packer, lc_scheme *scheme) {
    *loan = (lc_loan){.order = order, .packer = packer, .scheme = scheme};
    lc_packer_clear(packer);
    for (int32_t i = 0; i < order->item_count; i++) {
        packer->weights[i] = (double)order->items[i].value;
    }
    order->work->steps += 5 * (int64_t)order->item_count;
}

static void note(lc_loan *loan, int32_t batch, int64_t count) {
    loan->batches[loan->count] = batch;
    loan->counts[loan->count++] = count;
}

static void hand_over(lc_loan *loan, int32_t index, bool as_bin) {
    const lc_batch *batch = &loan->scheme->batches[loan->batches[index]];
    const int64_t count = loan->counts[index];
    if (as_bin) {
        lc_packer_add(loan->packer, &loan->order->kinds[batch->kind].shape, batch->kind, count,
                      &batch->tree);
    }
    for (int32_t i = 0; !as_bin && i < batch->use_count; i++) {
        lc_pile_add(&loan->packer->pile, batch->uses[i].item, count * batch->uses[i].count);
    }
}

void lc_loan_add(lc_loan *loan, int32_t batch, int64_t count, bool as_bin) {
    note(loan, batch, count);
    hand_over(loan, loan->count - 1, as_bin);
}

static double capacity_of(const lc_order *order, int32_t kind) {
    return (double)lc_area(order->kinds[kind].shape.frames[0].size);
}

int32_t lc_loan_pick(lc_loan *loan, double noise, bool whole) {
    int32_t best = LC_NONE;
    double least = 0;
    for (int32_t i = 0; i < loan->scheme->count; i++) {
        const lc_batch *batch = &loan->scheme->batches[i];
        const double use = batch->fill + noise * lc_random_unit(&loan->order->random);
        if (best != LC_NONE && use >= least) {
            continue;
        }
        int64_t lent = 0;
        for (int32_t n = 0; n < loan->count; n++) {
            lent += loan->batches[n] == i ? loan->counts[n] : 0;
        }
        if (whole ? lent == 0 : lent < batch->count) {
            least = use;
            best = i;
        }
    }
    loan->order->work->steps += 100 + 4 * (int64_t)loan->scheme->count;
    return best;
}

void lc_loan_choose(lc_loan *loan, int32_t count, bool whole, double first_noise, double noise) {
    while (loan->count < LC_MIN(count, LC_MAX_BINS - 2)) {
        const int32_t batch = lc_loan_pick(loan, loan->count == 0 ? first_noise : noise, whole);
        if (batch == LC_NONE) {
            return;
        }
        note(loan, batch, whole ? loan->scheme->batches[batch].count : 1);
    }
}

void lc_loan_settle(lc_loan *loan) {
    const lc_order *order = loan->order;
    const lc_packer *packer = loan->packer;
    lc_tree tree = {0};
    for (const lc_bin *bin = packer->bins; bin < packer->bins + packer->bin_count; bin++) {
        lc_bin_export(bin, &packer->pile, &tree);
        const int32_t index = lc_scheme_add(order, loan->scheme, bin->stock, &tree, bin->count);
        /* The same parts as on a batch that leaves: the packer's layout is the one to keep. */
        for (int32_t n = 0; n < loan->count; n++) {
            if (loan->batches[n] == index &&
                loan->counts[n] + bin->count == loan->scheme->batches[index].count) {
                lc_scheme_redraw(order, loan->scheme, index, &tree);
            }
        }
    }
    lc_tree_free(&tree);
    /* From the last batch down, because removing one moves the last. */
    while (loan->count > 0) {
        int32_t last = 0;
        for (int32_t n = 1; n < loan->count; n++) {
            last = loan->batches[n] > loan->batches[last] ? n : last;
        }
        lc_scheme_remove(order, loan->scheme, loan->batches[last], loan->counts[last]);
        loan->batches[last] = loan->batches[--loan->count];
        loan->counts[last] = loan->counts[loan->count];
    }
}

static void settle_with(lc_loan *loan, lc_need *spare) {
    const lc_scheme *scheme = loan->scheme;
    for (int32_t i = 0; i < scheme->count; i++) {
        lc_need_meet(spare, &scheme->batches[i], -scheme->batches[i].count);
    }
    lc_loan_settle(loan);
    for (int32_t i = 0; i < scheme->count; i++) {
        lc_need_meet(spare, &scheme->batches[i], scheme->batches[i].count);
    }
    loan->order->work->steps += 4 * scheme->placements;
}

static void choose_sheets(lc_loan *loan, int32_t sheets) {
    uint64_t *random = &loan->order->random;
    const double noise = lc_random_unit(random) * MOST_PICK_NOISE;
    lc_loan_choose(loan, sheets, false,
                   loan->order->kind_count > 1 && lc_random(random) % 2 ? noise : 0, noise);
}

/* The first sheets of a loan for cheaper ones. */
typedef struct {
    int32_t given, taken;
    int32_t kinds[MOST_TRADED + 1];
    double capacity; /* The change in it. */
} trade;

static bool draw_trade(const lc_loan *loan, const lc_need *spare, trade *t) {
    lc_order *order = loan->order;
    *t = (trade){.given = 1 + lc_random_below(&order->random, LC_MIN(loan->count, MOST_TRADED))};
    t->taken = lc_random_below(&order->random, t->given + 2);
    lc_amount saving = 0;
    for (int32_t n = 0; n < t->given; n++) {
        const int32_t kind = loan->scheme->batches[loan->batches[n]].kind;
        saving += order->kinds[kind].cost;
        t->capacity -= capacity_of(order, kind);
    }
    for (int32_t n = 0; n < t->taken; n++) {
        const int32_t kind = t->kinds[n] = lc_random_below(&order->random, order->kind_count);
        int64_t left = spare->kinds[kind];
        for (int32_t m = 0; m <= n; m++) {
            left -= t->kinds[m] == kind;
        }
        for (int32_t m = 0; m < t->given; m++) {
            left += loan->scheme->batches[loan->batches[m]].kind == kind;
        }
        if (left < 0) {
            return false;
        }
        saving -= order->kinds[kind].cost;
        t->capacity += capacity_of(order, kind);
    }
    return saving > 0;
}

/* Of some trades by lot, the one that keeps the most area. By default the first sheet just goes. */
static trade choose_trade(const lc_loan *loan, const lc_need *spare) {
    lc_order *order = loan->order;
    trade best = {.given = 1,
                  .capacity = -capacity_of(order, loan->scheme->batches[loan->batches[0]].kind)};
    const int tries = order->kind_count > 1 ? lc_random_below(&order->random, TRADE_TRIES) : 0;
    for (int n = 0; n < tries; n++) {
        trade t;
        if (draw_trade(loan, spare, &t) && t.capacity > best.capacity) {
            best = t;
        }
    }
    return best;
}

static double pile_area(const lc_packer *packer) {
    double area = 0;
    for (int32_t i = 0; i < packer->pile.waiting_count; i++) {
        const int32_t item = packer->pile.waiting[i];
        area += packer->weights[item] * (double)packer->pile.left[item];
    }
    return area;
}

/* Of the parts in the emptiest bin. */
static lc_amount least_area(const lc_order *order, const lc_packer *packer) {
    lc_amount least = order->area;
    for (const lc_bin *bin = packer->bins; bin < packer->bins + packer->bin_count; bin++) {
        lc_amount area = 0;
        for (const lc_node *node = bin->tree.nodes; node < bin->tree.nodes + bin->tree.count;
             node++) {
            area += node->item >= 0 && node->item < order->item_count
                        ? order->items[node->item].value
                        : 0;
        }
        least = LC_MIN(least, area);
    }
    return least;
}

void lc_repack_cheaper(lc_order *order, lc_packer *packer, lc_scheme *scheme, lc_need *spare,
                       int32_t sheets, int64_t steps) {
    lc_loan loan;
    lc_loan_start(&loan, order, packer, scheme);
    choose_sheets(&loan, sheets);
    if (loan.count == 0) {
        return;
    }
    const trade t = choose_trade(&loan, spare);
    for (int32_t n = 0; n < loan.count; n++) {
        hand_over(&loan, n, n >= t.given);
    }
    for (int32_t n = 0; n < t.taken; n++) {
        lc_packer_add(packer, &order->kinds[t.kinds[n]].shape, t.kinds[n], 1, NULL);
    }
    if (packer->bin_count == 0) {
        return;
    }
    const lc_batch *first = &scheme->batches[loan.batches[0]];
    bool packed = lc_packer_run(packer, LC_GOAL_ALL, steps);
    if (!packed && t.given == 1 && t.taken == 0 && pile_area(packer) <= (double)first->area) {
        lc_packer_add(packer, &order->kinds[first->kind].shape, first->kind, 1, NULL);
        packed = lc_packer_run(packer, LC_GOAL_ALL, steps / 16) &&
                 least_area(order, packer) <= first->area;
    }
    if (packed) {
        settle_with(&loan, spare);
    }
}

void lc_repack_fuller(lc_order *order, lc_packer *packer, lc_scheme *scheme, lc_need *spare,
                      int32_t sheets, int64_t steps) {
    lc_loan loan;
    lc_loan_start(&loan, order, packer, scheme);
    choose_sheets(&loan, sheets);
    for (int32_t n = 0; n < loan.count; n++) {
        hand_over(&loan, n, true);
    }
    const int32_t first = lc_random_below(&order->random, order->kind_count);
    for (int32_t n = 0; n < order->kind_count && packer->bin_count <= loan.count + 1; n++) {
        const int32_t kind = (first + n) % order->kind_count;
        if (spare->kinds[kind] > 0) {
            lc_packer_add(packer, &order->kinds[kind].shape, kind, 1, NULL);
        }
    }
    for (int32_t i = 0; i < order->item_count; i++) {
        if (spare->items[i] > 0) {
            lc_pile_add(&packer->pile, i, spare->items[i]);
        }
    }
    lc_packer_run(packer, order->impossible ? LC_GOAL_WEIGHT : LC_GOAL_ALL, steps);
    lc_amount gain = 0;
    for (int32_t i = 0; i < order->item_count; i++) {
        gain += (spare->items[i] - packer->pile.left[i]) * order->items[i].value;
    }
    if (gain > 0) {
        settle_with(&loan, spare);
    }
}
