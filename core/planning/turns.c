#include "core/planning/turns.h"

#include "core/base/numbers.h"
#include "core/planning/dive.h"
#include "core/planning/repack.h"

/* Sheets for each part type, below which an order's fractions say little about whole sheets. */
#define BULK_SHEETS 0.3

#define MOST_LOAN_NOISE 0.05

enum {
    MOST_LP_ITEMS = 300,
    FEW_ITEMS = 20, /* Their linear program is cheap, however few the sheets. */
    REPACKED_PARTS = 300,
    REPACK_STEPS_PER_PART = 100000,
    TAIL_STEPS_PER_PART = 50000,
    RESEQUENCED_SHEETS = 30,
    BEAM_WIDTH = 8,
};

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

void lc_repack_once(lc_campaign *c) {
    lc_order *order = c->order;
    const double per_sheet = lc_parts_per_sheet(order);
    const double parts = REPACKED_PARTS * (0.2 + lc_random_unit(&order->random));
    const int32_t sheets = (int32_t)LC_MIN(3 + parts / per_sheet, LC_MAX_BINS);
    const double size = LC_MIN(sheets * per_sheet, (double)order->pieces);
    const int64_t length = luby(++c->repacks);
    const int64_t steps = LC_MIN((int64_t)(REPACK_STEPS_PER_PART * size) * length,
                                 LC_MIN(c->patience, c->planned) / 4);
    if (c->current.area == order->area || (c->allow_unplaced && c->repacks % 4 == 0)) {
        lc_repack_cheaper(order, c->packer, &c->current, &c->spare, sheets, steps);
    } else {
        lc_repack_fuller(order, c->packer, &c->current, &c->spare, sheets, steps);
    }
}

void lc_sequence_all(lc_campaign *c) {
    lc_scheme scheme = {0};
    lc_need_reset(&c->need, c->order);
    const bool many = c->order->item_count > MOST_LP_ITEMS;
    lc_sequence(&c->sequencer, &c->need, BEAM_WIDTH, many ? c->planned * 3 / 4 : c->planned / 5,
                &scheme);
    lc_campaign_consider(c, &scheme);
}

void lc_resequence(lc_campaign *c) {
    lc_order *order = c->order;
    const int32_t wanted = 3 + lc_random_below(&order->random, RESEQUENCED_SHEETS);
    const double noise = lc_random_unit(&order->random) * MOST_LOAN_NOISE;
    lc_loan loan;
    lc_loan_start(&loan, order, c->packer, &c->current);
    const bool whole =
        c->current.sheets > 2 * (int64_t)c->current.count && lc_random(&order->random) % 2;
    lc_loan_choose(&loan, wanted, whole, 0, noise);
    lc_need_copy(&c->need, &c->spare, order);
    lc_amount cost = 0;
    lc_amount area = 0;
    for (int32_t n = 0; n < loan.count; n++) {
        const lc_batch *batch = &c->current.batches[loan.batches[n]];
        lc_need_meet(&c->need, batch, -loan.counts[n]);
        cost += order->kinds[batch->kind].cost * loan.counts[n];
        area += batch->area * loan.counts[n];
    }
    lc_scheme fresh = {0};
    const int32_t width = 2 * BEAM_WIDTH * LC_MAX(1, RESEQUENCED_SHEETS / LC_MAX(loan.count, 1));
    lc_sequence(&c->sequencer, &c->need, width, c->planned / 8, &fresh);
    if (lc_is_nearer(&fresh, area, cost, lc_least_fill(&c->current))) {
        lc_loan_settle(&loan);
        lc_scheme_join(order, &c->current, &fresh);
        lc_need_after(&c->spare, order, &c->current);
    }
    lc_scheme_free(order, &fresh);
}

bool lc_start_diving(lc_campaign *c) {
    lc_order *order = c->order;
    if (order->item_count > MOST_LP_ITEMS || !lc_master_open(&c->master, order) ||
        !lc_pricer_open(&c->pricer, &c->master, c->packer, &c->sequencer)) {
        return false;
    }
    const bool bulk = (double)order->best.sheets >= BULK_SHEETS * order->item_count ||
                      order->item_count <= FEW_ITEMS;
    lc_scheme_copy(order, &c->master.pool, &order->best);
    const double steps = (double)LC_MIN(c->planned, c->patience) * (bulk ? 0.5 : 0.05);
    if (!lc_master_load(&c->master, false, 1) || !lc_price_order(&c->pricer, (int64_t)steps)) {
        return false;
    }
    c->fractional_sheets = lc_master_sheets(&c->master);
    return bulk;
}

/* Most of the current scheme: all but a sheet or two of some batches. */
static void keep_most(lc_campaign *c, lc_scheme *kept) {
    lc_order *order = c->order;
    const double share = lc_random_unit(&order->random);
    for (int32_t i = 0; i < c->current.count; i++) {
        const lc_batch *batch = &c->current.batches[i];
        const bool freed = lc_random_unit(&order->random) < share || batch->fill < 0.7;
        const int64_t count = batch->count - (freed ? 1 + lc_random_below(&order->random, 2) : 0);
        if (count > 0) {
            lc_scheme_add(order, kept, batch->kind, &batch->tree, count);
        }
    }
}

/* The last sheets of a dive are its worst. Among several kinds, more dives gain more than this. */
static void improve_tail(lc_campaign *c, const lc_scheme *fixed, lc_scheme *tail) {
    lc_order *order = c->order;
    const double parts = lc_parts_per_sheet(order) * (double)tail->sheets;
    const int64_t steps = (int64_t)LC_MIN(
        TAIL_STEPS_PER_PART * parts / (order->kind_count > 1 ? 5 : 1), (double)c->planned / 16);
    lc_amount before = tail->cost + 1;
    while (tail->cost < before && fixed->cost + tail->cost > order->bound) {
        before = tail->cost;
        lc_repack_cheaper(order, c->packer, tail, &c->master.need, LC_MAX_BINS, steps);
    }
}

void lc_dive_once(lc_campaign *c) {
    lc_order *order = c->order;
    lc_scheme fixed = {0};
    lc_scheme tail = {0};
    lc_dive_style style = {.steps = c->planned / 8};
    if (c->dives++ > 0) {
        style.noise = lc_random_unit(&order->random) * (order->kind_count > 1 ? 1 : 0.6);
        if (lc_random_unit(&order->random) < 0.5) {
            keep_most(c, &fixed);
        }
        /* Among sheets of like cost, their number is the first thing to branch on. */
        if (order->kind_count > 1 && lc_random(&order->random) % 8 != 0) {
            const double likely =
                fixed.count > 0 ? (double)c->current.sheets : c->fractional_sheets;
            const double spread = lc_random(&order->random) % 2 ? 1 : 4;
            style.sheets =
                (int64_t)(likely + 0.5 + spread * (lc_random_unit(&order->random) - 0.5));
        }
    }
    lc_need_after(&c->master.need, order, &fixed);
    if (lc_dive(&c->pricer, &style, &fixed, &tail)) {
        improve_tail(c, &fixed, &tail);
        lc_scheme_join(order, &fixed, &tail);
        lc_campaign_consider(c, &fixed);
    }
    lc_scheme_free(order, &fixed);
    lc_scheme_free(order, &tail);
}
