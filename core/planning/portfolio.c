#include "core/planning/portfolio.h"

#include "core/base/numbers.h"

bool lc_portfolio_open(lc_portfolio *c) {
    lc_order *order = c->order;
    c->master.order = order;
    c->packer = lc_packer_open(order->work, order->items, order->item_count);
    if (!c->packer || !lc_residual_open(&c->spare, order) ||
        !lc_residual_open(&c->residual, order) || !lc_sequencer_open(&c->sequencer, order)) {
        return false;
    }
    lc_solution_copy(order, &c->current, &order->best);
    lc_residual_after(&c->spare, order, &c->current);
    return true;
}

void lc_portfolio_close(lc_portfolio *c) {
    lc_solution_free(c->order, &c->current);
    lc_sequencer_close(&c->sequencer);
    lc_pricer_close(&c->pricer);
    lc_master_close(&c->master);
    lc_packer_close(c->packer);
}

static void offer_copy(lc_order *order, const lc_solution *solution) {
    if (lc_solution_beats(solution, &order->best)) {
        lc_solution copy = {0};
        lc_solution_copy(order, &copy, solution);
        lc_order_offer(order, &copy);
    }
}

/* Of two solutions that are as good, the one with the emptier last sheet leaves the larger offcut.
 */
static void break_tie(lc_order *order, const lc_solution *solution) {
    if (!lc_solution_beats(&order->best, solution) &&
        lc_least_fill(solution) < lc_least_fill(&order->best) &&
        solution->placements <= LC_MAX(order->most_placements, order->best.placements)) {
        lc_solution_free(order, &order->best);
        lc_solution_copy(order, &order->best, solution);
        lc_order_changed(order);
    }
}

void lc_portfolio_publish(lc_portfolio *c, bool final) {
    lc_workspace *work = c->order->work;
    const int64_t start = work->steps;
    if (final || start >= c->next_publication || c->current.cost <= c->order->bound) {
        offer_copy(c->order, &c->current);
        if (final) {
            break_tie(c->order, &c->current);
        }
        c->next_publication = work->steps + 20 * (work->steps - start);
    }
}

bool lc_is_nearer(const lc_solution *a, lc_amount area, lc_amount cost, double least_fill) {
    if (a->area != area || a->cost != cost) {
        return a->area != area ? a->area > area : a->cost < cost;
    }
    return lc_least_fill(a) < least_fill;
}

void lc_portfolio_consider(lc_portfolio *c, lc_solution *solution) {
    offer_copy(c->order, solution);
    if (lc_is_nearer(solution, c->current.area, c->current.cost, lc_least_fill(&c->current)) &&
        solution->placements <= LC_MAX(c->order->most_placements, c->current.placements)) {
        const lc_solution loser = c->current;
        c->current = *solution;
        *solution = loser;
        lc_residual_after(&c->spare, c->order, &c->current);
    }
    lc_solution_free(c->order, solution);
}
