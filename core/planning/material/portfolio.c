#include "core/planning/material/portfolio.h"

#include "core/base/numbers.h"

/* Steps between two copies to the order, for each step that one took. */
enum { PUBLICATION_PAUSE = 20 };

bool lc_portfolio_open(lc_portfolio *c) {
    lc_search *search = c->search;
    const lc_order *order = search->order;
    c->master.search = search;
    c->packer = lc_packer_open(search->work, order->items, order->item_count);
    if (!c->packer || !lc_residual_open(&c->spare, search) ||
        !lc_residual_open(&c->residual, search) || !lc_sequencer_open(&c->sequencer, search)) {
        return false;
    }
    lc_solution_copy(search, &c->current, &search->best);
    lc_residual_after(&c->spare, search, &c->current);
    return true;
}

void lc_portfolio_close(lc_portfolio *c) {
    lc_solution_free(c->search, &c->current);
    lc_solution_free(c->search, &c->pursuit.trial);
    lc_sequencer_close(&c->sequencer);
    lc_pricer_close(&c->pricer);
    lc_master_close(&c->master);
    lc_packer_close(c->packer);
}

static void offer_copy(lc_search *search, const lc_solution *solution) {
    if (lc_solution_beats(solution, &search->best)) {
        lc_solution copy = {0};
        lc_solution_copy(search, &copy, solution);
        lc_search_offer(search, &copy);
    }
}

/* Of two solutions that are as good, the one with the emptier last sheet leaves the larger offcut.
 */
static void break_tie(lc_search *search, const lc_solution *solution) {
    if (!lc_solution_beats(&search->best, solution) &&
        lc_least_fill(solution) < lc_least_fill(&search->best) &&
        solution->placements <= LC_MAX(search->most_placements, search->best.placements)) {
        lc_solution_free(search, &search->best);
        lc_solution_copy(search, &search->best, solution);
        lc_search_changed(search);
    }
}

void lc_portfolio_publish(lc_portfolio *c, bool final) {
    lc_workspace *work = c->search->work;
    const int64_t start = work->steps;
    if (final || start >= c->next_publication || c->current.cost <= c->search->bound) {
        offer_copy(c->search, &c->current);
        if (final) {
            break_tie(c->search, &c->current);
        }
        c->next_publication = work->steps + PUBLICATION_PAUSE * (work->steps - start);
    }
}

bool lc_is_nearer(const lc_solution *a, lc_amount area, lc_amount cost, double least_fill) {
    if (a->area != area || a->cost != cost) {
        return a->area != area ? a->area > area : a->cost < cost;
    }
    return lc_least_fill(a) < least_fill;
}

void lc_portfolio_consider(lc_portfolio *c, lc_solution *solution) {
    offer_copy(c->search, solution);
    if (lc_is_nearer(solution, c->current.area, c->current.cost, lc_least_fill(&c->current)) &&
        solution->placements <= LC_MAX(c->search->most_placements, c->current.placements)) {
        const lc_solution loser = c->current;
        c->current = *solution;
        *solution = loser;
        lc_residual_after(&c->spare, c->search, &c->current);
    }
    lc_solution_free(c->search, solution);
}
