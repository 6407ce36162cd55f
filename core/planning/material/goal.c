#include "core/planning/material/goal.h"

#include "core/base/numbers.h"
#include "core/planning/material/trade.h"

/* The goal lies below the current cost by a share, the *ambition*, of the gap to the bound. That
 * doubles with each success and halves with each failure. More of it saves turns while gains come
 * easily, and wastes them later. */
#define MOST_AMBITION 0.15
#define LEAST_AMBITION 0.02 /* After a success. */

#define TRADE_CHANCE 0.7 /* That a turn trades sheets, rather than only packing on. */
#define BEAM_CHANCE 0.85 /* That the beam fills new sheets first. It knows only three stages. */
#define ORDER_NOISE 0.05 /* In the fill by which sheets are ranked for giving up. */
#define BEAM_SHARE 0.125 /* Of the planned steps: the most for one sheet. */

enum {
    MOST_FAILURES = 20, /* Turns without gain, after which a trial is given up. */
    TRADE_DOUBLINGS = 11,
    BEAM_WIDTH = 32,
    ITEM_STEPS = 2,
};

bool lc_suits_goal(const lc_portfolio *c) {
    const lc_order *order = c->search->order;
    return order->type_count > 1 && !order->has_flaws && c->current.sheets <= LC_MOST_FREED &&
           lc_is_complete(c->search, &c->current);
}

/* Adds a bin, filled from the pile by the beam. */
static void add_filled(lc_portfolio *c, int32_t type) {
    const lc_order *order = c->search->order;
    lc_pile *pile = &c->packer->pile;
    for (int32_t k = 0; k < order->type_count; k++) {
        c->residual.types[k] = k == type;
    }
    lc_solution sheet = {0};
    lc_sequence(&c->sequencer, &(lc_residual){pile->left, c->residual.types}, BEAM_WIDTH,
                (int64_t)((double)c->planned * BEAM_SHARE), &sheet);
    lc_pile_sweep(pile);
    lc_packer_add(c->packer, &order->types[type].shape, type, 1,
                  sheet.count > 0 ? &sheet.runs->tree : NULL);
    lc_solution_free(c->search, &sheet);
}

/* Gives the packer the sheets after a trade, and the parts that are on none. */
static void load(lc_portfolio *c, lc_neighbourhood *all, const lc_trade *trade) {
    lc_search *search = c->search;
    const lc_order *order = search->order;
    for (int32_t n = 0; n < all->count; n++) {
        lc_neighbourhood_hand_over(all, n, !(trade->given >> n & 1));
    }
    for (int32_t i = 0; i < order->item_count; i++) {
        if (c->residual.items[i] > 0) {
            lc_pile_add(&c->packer->pile, i, c->residual.items[i]);
        }
    }
    search->work->steps += ITEM_STEPS * (int64_t)order->item_count;
    const bool fills = lc_suits_sequence(search) && lc_random_unit(&search->random) < BEAM_CHANCE;
    for (const int32_t *type = trade->taken; type < trade->taken + trade->taken_count; type++) {
        if (fills) {
            add_filled(c, *type);
        } else {
            lc_packer_add(c->packer, &order->types[*type].shape, *type, 1, NULL);
        }
    }
}

/* A trade within the goal, or failing that any below the current cost. */
static bool trade_within_goal(lc_portfolio *c, const lc_neighbourhood *all, lc_trade *trade) {
    const lc_search *search = c->search;
    const lc_amount leap =
        (lc_amount)(c->pursuit.ambition * (double)(c->current.cost - search->bound));
    lc_trade_terms terms = {c->residual.types, all->solution->cost - c->current.cost + 1 + leap,
                            (double)(search->order->area - all->solution->area), LC_MOST_FREED,
                            TRADE_DOUBLINGS};
    if (lc_choose_trade(all, &terms, trade)) {
        return true;
    }
    terms.saving -= leap;
    return lc_choose_trade(all, &terms, trade);
}

/* Takes over the outcome of a turn, or leaves it to be freed. */
static void judge(lc_portfolio *c, lc_solution *next) {
    lc_pursuit *p = &c->pursuit;
    if (lc_is_complete(c->search, next)) {
        p->ambition = LC_MIN(2 * p->ambition + LEAST_AMBITION, MOST_AMBITION);
        lc_portfolio_consider(c, next);
        return;
    }
    p->ambition /= 2;
    p->failures++;
    if (next->area > p->trial.area) {
        const lc_solution loser = p->trial;
        p->trial = *next;
        p->failures = 0;
        *next = loser;
    }
}

void lc_pursue_goal(lc_portfolio *c, int64_t steps) {
    lc_search *search = c->search;
    lc_pursuit *p = &c->pursuit;
    if (p->trial.cost >= c->current.cost || p->failures > MOST_FAILURES) {
        lc_solution_free(search, &p->trial);
        p->failures = 0;
    }
    if (p->turns++ == 0) {
        p->ambition = MOST_AMBITION;
    }
    const bool fresh = p->trial.count == 0;
    lc_solution next = {0};
    lc_solution_copy(search, &next, fresh ? &c->current : &p->trial);
    lc_residual_after(&c->residual, search, &next);
    lc_neighbourhood all;
    lc_neighbourhood_start(&all, search, c->packer, &next);
    lc_neighbourhood_choose(&all, LC_MOST_FREED, false, ORDER_NOISE, ORDER_NOISE);
    lc_trade trade = {0};
    const bool trades = (fresh || lc_random_unit(&search->random) < TRADE_CHANCE) &&
                        all.count > 0 && trade_within_goal(c, &all, &trade);
    if (trades || !fresh) {
        load(c, &all, &trade);
    }
    if (c->packer->bin_count > 0) {
        lc_packer_run(c->packer, LC_GOAL_ALL, steps);
        lc_neighbourhood_settle(&all);
        judge(c, &next);
    }
    lc_solution_free(search, &next);
}
