/* Three methods take turns, each getting a share of the work: diving through the linear program,
 * which suits the bulk of an order; cutting sheets in sequence, which suits many part types in
 * small numbers; and repacking, which suits the last sheets and orders of one-offs. */
#include "core/planning/planner.h"

#include "core/base/numbers.h"
#include "core/base/tune.h"
#include "core/planning/campaign.h"

#include <stdio.h>

enum { METHODS = 3 };

typedef struct {
    void (*run)(lc_campaign *campaign);
    double share;
    double spent; /* Steps, over the share. */
} method;

static bool is_over(const lc_campaign *c) {
    const lc_order *order = c->order;
    return lc_order_is_proven(order) || (order->impossible && !c->allow_unplaced) ||
           order->work->steps >= c->last_step ||
           order->work->steps - order->last_gain > c->patience || !lc_spend(order->work, 1000);
}

static void search(lc_campaign *c) {
    lc_order *order = c->order;
    lc_workspace *work = order->work;
    const double parts = lc_parts_per_sheet(order);
    const bool sequences = parts >= TUNE("SMIN", 8) && parts <= 400;
    if (sequences && !is_over(c)) {
        lc_sequence_all(c);
    }
    const bool dives = !is_over(c) && lc_start_diving(c);
    order->last_gain = work->steps;
    method methods[METHODS] = {{lc_dive_once, dives ? (order->kind_count > 1 ? TUNE("KSHARE", 4) : TUNE("DSHARE", 1)) : 0, 0},
                               {lc_resequence, sequences ? TUNE("SSHARE", 1) : 0, 0},
                               {lc_repack_once, TUNE("RSHARE", 1), 0}};
    while (!is_over(c)) {
        method *next = &methods[METHODS - 1];
        for (method *m = next; m-- > methods;) {
            next = m->share > 0 && m->spent <= next->spent ? m : next;
        }
        const int64_t start = work->steps;
        const double before = (double)c->current.sheets + lc_least_fill(&c->current);
        next->run(c);
        if (getenv("DBG") && before != (double)c->current.sheets + lc_least_fill(&c->current)) fprintf(stderr, "m%d: %ld least %.3f cost %.0f steps %.0fM\n", (int)(next - methods), c->current.sheets, lc_least_fill(&c->current), (double)c->current.cost / 1e12, (double)work->steps / 1e6);
        next->spent += (double)(work->steps - start + 1000) / next->share;
        lc_campaign_publish(c, false);
    }
    if (getenv("DBG")) fprintf(stderr, "over: %ld least %.2f dives %d repacks %d steps %.0fM\n", order->best.sheets, lc_least_fill(&c->current), c->dives, c->repacks, (double)work->steps / 1e6);
    order->settled = work->steps < c->last_step;
    lc_campaign_publish(c, true);
}

void lc_improve(lc_order *order, int64_t planned, int64_t most, bool allow_unplaced) {
    lc_workspace *work = order->work;
    order->settled = true;
    if (order->pieces == 0) {
        return;
    }
    const lc_mark mark = lc_mark_now(work);
    lc_campaign campaign = {.order = order,
                            .allow_unplaced = allow_unplaced,
                            .planned = planned,
                            .last_step = work->steps + most,
                            .patience = lc_patience(work, order->item_count, order->pieces)};
    order->last_gain = work->steps;
    if (lc_campaign_open(&campaign)) {
        search(&campaign);
    }
    lc_campaign_close(&campaign);
    lc_release(work, mark);
}
