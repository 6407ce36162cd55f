#include "core/planning/planner.h"

#include "core/base/numbers.h"
#include "core/base/tune.h"
#include "core/planning/dive.h"
#include "core/planning/repack.h"
#include "core/planning/tidy.h"

#include <stdio.h>

enum { MOST_LP_ITEMS = 300 };

typedef struct {
    lc_order *order;
    lc_workspace *work;
    bool allow_unplaced;
    int64_t planned, last_step, patience;
    lc_packer *packer;
    lc_master master;
    lc_pricer pricer;
    bool diving;
    lc_scheme current; /* As cheap as the best, but with its waste drawn together. */
    lc_need spare;     /* What `current` leaves over. */
    int32_t repacks, dives;
} planner;

static bool is_over(const planner *p) {
    const lc_order *order = p->order;
    return lc_order_is_proven(order) || (order->impossible && !p->allow_unplaced) ||
           p->work->steps >= p->last_step || p->work->steps - order->last_gain > p->patience ||
           !lc_spend(p->work, 100);
}

static void find_spare(const planner *p, lc_need *spare, const lc_scheme *scheme) {
    lc_need_reset(spare, p->order);
    for (int32_t i = 0; i < scheme->count; i++) {
        lc_need_meet(spare, &scheme->batches[i], scheme->batches[i].count);
    }
}

static void offer_copy(planner *p, const lc_scheme *scheme) {
    lc_scheme copy = {0};
    lc_scheme_join(p->order, &copy, scheme);
    lc_order_offer(p->order, &copy);
}

static double least_fill(const lc_scheme *scheme) {
    double least = 1;
    for (int32_t i = 0; i < scheme->count; i++) {
        least = LC_MIN(least, scheme->batches[i].fill);
    }
    return least;
}

/* Takes over a scheme that is better than the current one, or as good and nearer to a gain. */
static void consider(planner *p, lc_scheme *scheme) {
    if (lc_scheme_beats(scheme, &p->order->best)) {
        offer_copy(p, scheme);
    }
    if (scheme->area == p->current.area && scheme->cost == p->current.cost
            ? least_fill(scheme) < least_fill(&p->current)
            : lc_scheme_beats(scheme, &p->current)) {
        const lc_scheme loser = p->current;
        p->current = *scheme;
        *scheme = loser;
        find_spare(p, &p->spare, &p->current);
    }
    lc_scheme_free(p->order, scheme);
}

static double parts_per_sheet(const planner *p) {
    return (double)p->order->pieces / (double)LC_MAX(p->order->best.sheets, 1);
}

/* 1, 1, 2, 1, 1, 2, 4 and so on (Luby, Sinclair and Zuckerman): tries of every length get their
 * share of the work. */
static int64_t luby(int32_t n) {
    for (;;) {
        int32_t power = 1;
        while (2 * power - 1 < n) {
            power *= 2;
        }
        if (n == 2 * power - 1) {
            return power;
        }
        n -= power - 1;
    }
}

static void repack(planner *p) {
    lc_order *order = p->order;
    const double parts = TUNE("RPARTS", 300) * (0.2 + lc_random_unit(&order->random));
    const int32_t sheets = (int32_t)LC_MIN(3 + parts / parts_per_sheet(p), LC_MAX_BINS);
    const double size = LC_MIN(sheets * parts_per_sheet(p), (double)order->pieces);
    const int64_t steps = LC_MIN((int64_t)(TUNE("RSTEPS", 100000) * size) * luby(++p->repacks),
                                 LC_MIN(p->patience, p->planned) / 4);
    const bool complete = p->current.area == order->area;
    if (complete || (p->allow_unplaced && p->repacks % 4 == 0)) {
        lc_repack_cheaper(order, p->packer, &p->current, &p->spare, sheets, steps);
    } else {
        lc_repack_fuller(order, p->packer, &p->current, &p->spare, sheets, steps);
    }
    if (lc_scheme_beats(&p->current, &order->best)) {
        offer_copy(p, &p->current);
    }
}

/* Keeps most of the current scheme's sheets, and leaves the rest as the master's need. */
static void keep_most(planner *p, lc_scheme *kept) {
    lc_order *order = p->order;
    const double share = lc_random_unit(&order->random);
    for (int32_t i = 0; i < p->current.count; i++) {
        const lc_batch *batch = &p->current.batches[i];
        const bool freed = lc_random_unit(&order->random) < share || batch->fill < 0.7;
        const int64_t count = batch->count - (freed ? 1 + lc_random_below(&order->random, 2) : 0);
        if (count > 0) {
            lc_scheme_add(order, kept, batch->kind, &batch->tree, count);
        }
    }
}

static void dive(planner *p) {
    lc_order *order = p->order;
    lc_scheme fixed = {0};
    lc_scheme tail = {0};
    const bool first = p->dives++ == 0;
    const lc_dive_style style = {first ? 0 : lc_random_unit(&order->random) * TUNE("DNOISE", 0.6),
                                 (int)TUNE("DROUNDS", 20), TUNE("DSLACK", 0.1)};
    if (!first && lc_random_unit(&order->random) < TUNE("KEEP", 0.5)) {
        keep_most(p, &fixed);
    }
    find_spare(p, &p->master.need, &fixed);
    for (int32_t i = 0; i < order->item_count; i++) {
        p->master.prices[i] = p->pricer.center[i];
    }
    if (lc_dive(&p->pricer, &style, &fixed, &tail)) {
        const int64_t steps =
            (int64_t)(TUNE("TSTEPS", 50000) * parts_per_sheet(p) * (double)tail.sheets);
        for (int tries = 0; tries < 3 && fixed.cost + tail.cost > order->bound; tries++) {
            const lc_amount before = tail.cost;
            lc_repack_cheaper(order, p->packer, &tail, &p->master.need, LC_MAX_BINS,
                              LC_MIN(steps, p->planned / 16));
            if (tail.cost == before) {
                break;
            }
        }
        lc_scheme_join(order, &fixed, &tail);
        if (getenv("DBG"))
            fprintf(stderr, "dive %d: %.3f least %.2f steps %.0fM\n", p->dives,
                    (double)fixed.cost / p->master.unit, least_fill(&fixed),
                    (double)p->work->steps / 1e6);
        consider(p, &fixed);
    }
    lc_scheme_free(order, &fixed);
    lc_scheme_free(order, &tail);
}

static void start_diving(planner *p) {
    lc_order *order = p->order;
    if (order->item_count > MOST_LP_ITEMS || !lc_master_open(&p->master, order) ||
        !lc_pricer_open(&p->pricer, &p->master, p->packer)) {
        return;
    }
    /* With few sheets for its part types, an order's fractions say little about whole sheets. */
    const bool bulk = (double)order->best.sheets >= TUNE("BULK", 0.3) * order->item_count ||
                      order->item_count <= 20;
    lc_scheme_join(order, &p->master.pool, &order->best);
    const int64_t steps =
        (int64_t)((double)LC_MIN(p->planned, p->patience) * (bulk ? TUNE("ROOT", 0.5) : 0.05));
    p->diving = lc_master_load(&p->master, false, 1) && lc_price_order(&p->pricer, steps) && bulk;
}

static void search(planner *p) {
    lc_order *order = p->order;
    lc_workspace *work = p->work;
    const int64_t tidy_steps = LC_MIN(p->planned / 12, p->patience);
    const int64_t tidy_from = work->steps + p->planned;
    int64_t tidied = -1;
    lc_scheme_join(order, &p->current, &order->best);
    find_spare(p, &p->spare, &p->current);
    if (!is_over(p)) {
        start_diving(p);
        order->last_gain = work->steps;
    }
    double diving_lead = 0;
    while (!is_over(p)) {
        const int64_t start = work->steps;
        const bool dives = p->diving && diving_lead <= 0;
        const lc_amount before = order->best.cost;
        (dives ? dive : repack)(p);
        if (getenv("DBG") && before != order->best.cost)
            fprintf(stderr, "%s: %ld steps %.0fM\n", dives ? "dive" : "repack", order->best.sheets,
                    (double)work->steps / 1e6);
        diving_lead += (double)(work->steps - start) *
                       (dives ? 1 - TUNE("DSHARE", 0.6) : -TUNE("DSHARE", 0.6));
        /* The deadline may come at any time from here on. */
        if (work->steps >= tidy_from && tidied != order->last_gain) {
            lc_tidy(order, p->packer, tidied < 0 ? tidy_steps : tidy_steps / 4);
            tidied = order->last_gain;
        }
    }
    if (getenv("DBG"))
        fprintf(stderr, "over: %ld dives %d repacks %d steps %.0fM\n", order->best.sheets, p->dives,
                p->repacks, (double)work->steps / 1e6);
    if (tidied != order->last_gain && !lc_stopped(work)) {
        lc_tidy(order, p->packer, tidy_steps);
    }
}

void lc_improve(lc_order *order, int64_t planned, int64_t most, bool allow_unplaced) {
    lc_workspace *work = order->work;
    if (order->pieces == 0) {
        return;
    }
    const lc_mark mark = lc_mark_now(work);
    planner p = {.order = order,
                 .work = work,
                 .allow_unplaced = allow_unplaced,
                 .planned = planned,
                 .last_step = work->steps + most,
                 .patience = lc_patience(work, order->item_count, order->pieces),
                 .packer = lc_packer_open(work, order->items, order->item_count),
                 .master = {.order = order}};
    order->last_gain = work->steps;
    if (p.packer && lc_need_open(&p.spare, order)) {
        search(&p);
    }
    lc_scheme_free(order, &p.current);
    lc_pricer_close(&p.pricer);
    lc_master_close(&p.master);
    lc_packer_close(p.packer);
    lc_release(work, mark);
}
