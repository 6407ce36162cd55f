/* Three methods take turns, each getting a share of the work: diving through the linear program,
 * which suits the bulk of an order; cutting sheets in sequence, which suits many part types in
 * small numbers; and repacking, which suits the last sheets and orders of one-offs. */
#include "core/planning/material/planner.h"

#include "core/base/numbers.h"
#include "core/planning/material/goal.h"
#include "core/planning/material/methods.h"

enum { METHODS = 3 };

typedef struct {
    void (*run)(lc_portfolio *portfolio);
    double share;
    double spent; /* Steps, over the share. */
} method;

static bool is_over(const lc_portfolio *c) {
    const lc_search *search = c->search;
    return lc_search_is_proven(search) || (search->impossible && !c->allow_unplaced) ||
           search->work->steps >= c->last_step ||
           search->work->steps - search->last_gain > c->patience || !lc_spend(search->work, 1000);
}

static void alternate(lc_portfolio *c) {
    lc_search *search = c->search;
    lc_workspace *work = search->work;
    const bool sequences = lc_suits_sequence(search);
    if (!is_over(c)) {
        lc_tile_all(c);
    }
    if (sequences && !is_over(c)) {
        lc_sequence_all(c);
    }
    const bool dives = !is_over(c) && lc_start_diving(c);
    search->last_gain = work->steps;
    /* Only the linear program weighs one sheet size against another. */
    const double dive_share = search->order->type_count > 1 ? 6 : 1;
    method methods[METHODS] = {{lc_dive_once, dives ? dive_share : 0, 0},
                               {lc_resequence, sequences && !lc_suits_goal(c) ? 2 : 0, 0},
                               {lc_repack_once, 1, 0}};
    while (!is_over(c)) {
        method *next = &methods[METHODS - 1];
        for (method *m = next; m-- > methods;) {
            next = m->share > 0 && m->spent <= next->spent ? m : next;
        }
        const int64_t start = work->steps;
        next->run(c);
        next->spent += (double)(work->steps - start + 1000) / next->share;
        lc_portfolio_publish(c, false);
    }
    search->settled = work->steps < c->last_step;
    lc_portfolio_publish(c, true);
}

void lc_reduce_material(lc_search *search, int64_t planned, int64_t most) {
    const lc_order *order = search->order;
    lc_workspace *work = search->work;
    search->settled = true;
    if (order->pieces == 0) {
        return;
    }
    const lc_mark mark = lc_mark_now(work);
    lc_portfolio portfolio = {.search = search,
                              .allow_unplaced = order->problem->allow_unplaced,
                              .planned = planned,
                              .last_step = work->steps + most,
                              .patience = lc_patience(work, order->item_count, order->pieces)};
    search->last_gain = work->steps;
    if (lc_portfolio_open(&portfolio)) {
        alternate(&portfolio);
    }
    lc_portfolio_close(&portfolio);
    lc_release(work, mark);
}
