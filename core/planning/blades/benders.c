/* The master problem chooses a scheme, by annealing against the Benders cuts found so far. The
 * strip LP then prices that scheme, and its duals p give the next cut, which holds for every
 * scheme:
 *
 *   sum over all slots of (the best strip for the slot, at prices p)  >=  sum p[i] demand[i].
 *
 * A scheme is judged by the cuts in under a microsecond, and by the LP in milliseconds. */
#include "core/planning/blades/benders.h"

#include "core/base/numbers.h"
#include "core/planning/blades/anneal.h"
#include "core/planning/blades/changes.h"
#include "core/planning/blades/cover.h"
#include "core/planning/blades/rounding.h"

#include <float.h>

#define MOST_HEAT 0.03  /* As a share of what a pass's sheets cost. */
#define LEAST_GAIN 1e-4 /* That is worth an LP, as a share of what all sheets cost. */
#define DIVE_SHARE 0.4  /* Steps for rounding, for each step of the search. */

/* In sheets. A champion whose rounding gained nothing is taken to need this much more. */
#define FAILED_DIVE 0.06
#define MANY_SHEETS 4.0 /* For each pass. With fewer, the LP's fractions of sheets mislead. */

enum {
    CHANGES_PER_PASS = 1500,
    HEAT_LEVELS = 5, /* Each half the last. */
    MOST_CUTS_A_TRY = 5,
    /* Each cut looks for new strips in so many widths, but the first few in all. */
    PROBES = 24,
    FULLY_PROBED = 6,
    /* The search needs about this, times the square of the items, to gain anything. */
    STEPS_PER_ITEM_SQUARED = 30000,
    FEW_ITEMS = 40,
};

/* A lot below one of these, and not below the one before, draws that start for a try. */
enum { ADD_PASS = 1, REPLACE_PASS = 3, DROP_PASS = 4, KEEP_PASSES = 10 };

bool lc_benders_pays(const lc_order *order, int64_t steps) {
    const int64_t items = order->item_count;
    return items <= FEW_ITEMS || STEPS_PER_ITEM_SQUARED * items * items <= steps;
}

bool lc_benders_open(lc_benders *benders, lc_champions *champions) {
    *benders = (lc_benders){champions, .cuts = lc_needs_open(champions->line, true)};
    for (int32_t n = 0; n <= LC_MAX_PASSES; n++) {
        champions->each[n].tries = 0;
    }
    return benders->cuts && lc_strip_lp_open(&benders->lp, &champions->pool);
}

/* Only a priced champion counts, since greedy strips need more than the LP's. */
static double cutoff_for(const lc_benders *b, const lc_scheme *scheme) {
    return b->champions->each[scheme->count].priced ? lc_need_to_beat(b->champions, scheme)
                                                    : DBL_MAX;
}

/* Prices a scheme and learns from it. Returns whether it is the champion now. */
static bool challenge(lc_benders *b, const lc_scheme *scheme) {
    const double cutoff = cutoff_for(b, scheme);
    if (!lc_price_settings(&b->lp, scheme, cutoff)) {
        return false;
    }
    lc_need_value(b->cuts, b->lp.pool, b->lp.prices,
                  b->cuts->count < FULLY_PROBED ? LC_MAX_SLOTS : PROBES);
    if (b->lp.cost >= cutoff) {
        return false;
    }
    lc_champion *champion = &b->champions->each[scheme->count];
    *champion = (lc_champion){*scheme, b->lp.cost, true, champion->tries / 2};
    if (!b->lp.lacks && b->lp.cost > MANY_SHEETS * scheme->count) {
        lc_scheme_spend(b->champions->line, &champion->scheme, b->lp.sheets, b->lp.cost + 1);
    }
    return true;
}

static void shake(const lc_line *line, lc_scheme *scheme) {
    const int32_t kind = lc_random_below(&line->search->random, KEEP_PASSES);
    if (kind < REPLACE_PASS) {
        lc_add_pass(line, scheme);
    }
    if (kind >= ADD_PASS && kind < DROP_PASS && scheme->count > 1) {
        lc_drop_pass(line, scheme);
    }
}

/* Follows the cuts from a champion for as long as they promise a better scheme. */
static void vary(lc_benders *b, lc_champion *champion) {
    const lc_line *line = b->champions->line;
    lc_scheme scheme = champion->scheme;
    const double need = champion->need;
    champion->tries++;
    shake(line, &scheme);
    lc_cooling cooling = {b->champions->best - LC_TINY_COST,
                          MOST_HEAT * line->scale / scheme.count /
                              (1 << lc_random_below(&line->search->random, HEAT_LEVELS)),
                          CHANGES_PER_PASS * (int64_t)scheme.count};
    for (int n = 0; n < MOST_CUTS_A_TRY; n++) {
        const double allowance = lc_allowance(b->champions, &scheme);
        lc_scheme_spend(line, &scheme, NULL, LC_MIN(allowance, need + 1));
        const double reach = lc_anneal_scheme(b->cuts, &scheme, &cooling);
        const double hope = lc_sheets_cost(line, &scheme) / reach + LEAST_GAIN * line->scale;
        if (hope >= cutoff_for(b, &scheme) || lc_stopped(line->work) || challenge(b, &scheme)) {
            return;
        }
        cooling.heat /= 2;
    }
}

static void round_champion(lc_benders *b, lc_champion *champion) {
    lc_champions *c = b->champions;
    const double before = c->best;
    lc_scheme scheme = champion->scheme;
    const double allowance = lc_allowance(c, &scheme);
    lc_scheme_spend(c->line, &scheme, NULL, LC_MIN(allowance, champion->need + 1 + FAILED_DIVE));
    lc_batch batch = {0};
    if (lc_round_strips(&b->lp, &scheme, &batch)) {
        lc_offer_batch(c, &batch, &scheme);
        lc_cover_batch(c, &batch, &scheme);
    }
    champion->need += c->best < before ? 0 : FAILED_DIVE;
    lc_batch_free(&batch);
}

/* The priced champion with most to spare for a better plan, or NULL if none has anything. */
static lc_champion *ripest(lc_champions *champions) {
    lc_champion *best = NULL;
    double most = 0;
    for (lc_champion *c = champions->each; c <= champions->each + LC_MAX_PASSES; c++) {
        const double spare = c->priced ? lc_allowance(champions, &c->scheme) - c->need : 0;
        if (spare > most) {
            most = spare;
            best = c;
        }
    }
    return best;
}

void lc_benders_step(lc_benders *benders, bool last) {
    const lc_workspace *work = benders->champions->line->work;
    const int64_t start = work->steps;
    lc_champion *champion = last || benders->dive_credit > 0 ? ripest(benders->champions) : NULL;
    if (champion) {
        round_champion(benders, champion);
        benders->dive_credit -= work->steps - start;
        return;
    }
    champion = lc_most_hopeful(benders->champions);
    if (champion && champion->priced) {
        vary(benders, champion);
    } else if (champion) {
        const lc_scheme scheme = champion->scheme;
        champion->tries += !challenge(benders, &scheme);
    }
    benders->dive_credit += (int64_t)(DIVE_SHARE * (double)(work->steps - start));
}
