/* A Benders decomposition. The master problem chooses a scheme, by annealing against the cuts found
 * so far. The strip LP then prices the scheme, and its duals give the next cut. A setting's cost is
 * a step that annealing would not climb, so each number of passes has a champion of its own. */
#include "core/planning/blades/settings.h"

#include "core/base/numbers.h"
#include "core/planning/blades/changes.h"
#include "core/planning/blades/rounding.h"
#include "core/planning/blades/stacking.h"

#include <float.h>

/* Shares of what all sheets cost. */
#define COVER_HEAT 0.02
#define MOST_HEAT 0.03
#define LEAST_GAIN 1e-4 /* That is worth an LP. */
#define DOUBT 0.004     /* By how much a champion may be behind and still be tried often. */

/* In sheets. */
#define LEAST_DOUBT 0.6
#define FAILED_DIVE 0.06 /* Added to the need of a champion whose rounding gained nothing. */
#define TINY 1e-6

#define STALENESS 0.02 /* Of the doubt, for each vain try. */
#define DIVE_SHARE 0.4 /* Steps for rounding, for each step of the search. */

enum {
    MOST_LP_ITEMS = 400,
    CHANGES_PER_PASS = 1500,
    COVER_CHANGES_PER_PASS = 8000,
    STEPS_PER_CHANGE = 400, /* To plan by. */
    HEAT_LEVELS = 5,
    MOST_CUTS_A_TRY = 5,
    PROBES = 24,
    FULLY_PROBED = 6, /* The first cuts look at every width. */
};

static int32_t draw(const lc_settings *s, int32_t count) {
    return lc_random_below(&s->line->search->random, count);
}

/* What a plan's sheets and settings cost, as schemes count them. */
static double cost_of(const lc_line *line, const lc_solution *plan) {
    double cost = 0;
    for (const lc_run *run = plan->runs; run < plan->runs + plan->count; run++) {
        const lc_run *first = plan->runs;
        while (first->labour.setting != run->labour.setting) {
            first++;
        }
        cost += (double)run->count * line->feeds[lc_feed_of(line, run)].cost +
                (first == run && run->labour.setting ? line->setting_cost : 0);
    }
    return cost;
}

bool lc_settings_open(lc_settings *settings, const lc_line *line) {
    *settings = (lc_settings){.line = line, .best = DBL_MAX, .last_gain = line->work->steps};
    settings->fixed = lc_needs_open(line, false);
    if (!lc_pool_open(&settings->pool, line, &settings->layers) || !settings->fixed) {
        return false;
    }
    if (line->order->item_count <= MOST_LP_ITEMS &&
        lc_strip_lp_open(&settings->lp, &settings->pool)) {
        settings->cuts = lc_needs_open(line, true);
    }
    return true;
}

void lc_settings_close(lc_settings *settings) {
    lc_pool_close(&settings->pool);
    lc_batch_free(&settings->layers);
}

static void offer(lc_settings *s, const lc_batch *batch, const lc_scheme *scheme) {
    const lc_line *line = s->line;
    lc_solution plan = {0};
    if (lc_stack_strips(&s->pool, batch, scheme, &plan)) {
        const double cost = cost_of(line, &plan);
        lc_solution_join(line->search, &plan, &line->kept);
        if (plan.area >= line->search->best.area && cost < s->best - TINY) {
            s->best = cost;
            s->last_gain = line->work->steps;
        }
        lc_search_offer(line->search, &plan);
    }
    lc_solution_free(line->search, &plan);
}

/* The most that a scheme's sheets may cost if it is to be the best. */
static double allowance(const lc_settings *s, const lc_scheme *scheme) {
    const lc_line *line = s->line;
    const double money = LC_MIN(s->best - lc_settings_cost(line, scheme), 4 * line->scale) - TINY;
    const double sheet = line->feeds[scheme->passes->feed].cost;
    for (const lc_pass *p = scheme->passes; p < scheme->passes + scheme->count; p++) {
        if (line->feeds[p->feed].cost != sheet || money < 0) {
            return money;
        }
    }
    return (double)(int64_t)(money / sheet) * sheet + TINY / 2;
}

void lc_cover_layers(lc_settings *settings, int64_t steps) {
    const lc_line *line = settings->line;
    lc_scheme scheme;
    lc_scheme_of_start(line, &scheme);
    lc_need_strips(settings->fixed, &settings->pool, &settings->layers);
    /* The passes of all schemes add up to about five times those of the first. */
    const int64_t changes =
        LC_MIN(steps / STEPS_PER_CHANGE / (5 * scheme.count + 1), COVER_CHANGES_PER_PASS);
    while (scheme.count > 0 && lc_spend(line->work, 0)) {
        lc_scheme_spend(line, &scheme, NULL, line->scale + TINY);
        const lc_cooling cooling = {DBL_MAX, COVER_HEAT * line->scale / scheme.count,
                                    changes * scheme.count};
        const double reach = lc_anneal_scheme(settings->fixed, &scheme, &cooling);
        offer(settings, &settings->layers, &scheme);
        settings->champions[scheme.count] =
            (lc_champion){scheme, .need = lc_sheets_cost(line, &scheme) / reach};
        for (int32_t dropped = scheme.count / 5; dropped >= 0; dropped--) {
            lc_drop_pass(line, &scheme);
        }
    }
}

/* Prices a scheme, learns from it, and makes it the champion if it is better. Returns whether. */
static bool challenge(lc_settings *s, const lc_scheme *scheme) {
    const lc_line *line = s->line;
    lc_champion *champion = &s->champions[scheme->count];
    const double cutoff = champion->priced
                              ? champion->need + lc_settings_cost(line, &champion->scheme) -
                                    lc_settings_cost(line, scheme)
                              : DBL_MAX;
    if (!lc_price_settings(&s->lp, scheme, cutoff)) {
        return false;
    }
    lc_need_value(s->cuts, &s->pool, s->lp.prices,
                  s->cuts->count < FULLY_PROBED ? LC_MAX_SLOTS : PROBES);
    if (s->lp.cost >= cutoff) {
        return false;
    }
    *champion = (lc_champion){*scheme, s->lp.cost, true, champion->tries / 2};
    if (s->lp.cost > 4.0 * scheme->count) {
        lc_scheme_spend(line, &champion->scheme, s->lp.sheets, s->lp.cost + 1);
    }
    return true;
}

/* Whether the cuts leave a scheme of this reach a chance against its champion. */
static bool is_promising(const lc_settings *s, const lc_scheme *scheme, double reach) {
    const lc_line *line = s->line;
    const lc_champion *champion = &s->champions[scheme->count];
    return !champion->priced ||
           lc_sheets_cost(line, scheme) / reach + lc_settings_cost(line, scheme) <
               champion->need + lc_settings_cost(line, &champion->scheme) -
                   LEAST_GAIN * line->scale;
}

static void vary(lc_settings *s, lc_champion *champion) {
    const lc_line *line = s->line;
    lc_scheme scheme = champion->scheme;
    const double need = champion->need;
    const int32_t kind = draw(s, 10);
    champion->tries++;
    if (kind < 3) {
        lc_add_pass(line, &scheme);
    }
    if (kind > 0 && kind < 4 && scheme.count > 1) {
        lc_drop_pass(line, &scheme);
    }
    double heat = MOST_HEAT * line->scale / scheme.count / (1 << draw(s, HEAT_LEVELS));
    for (int n = 0; n < MOST_CUTS_A_TRY; n++) {
        const double allowed = allowance(s, &scheme);
        lc_scheme_spend(line, &scheme, NULL, LC_MIN(allowed, need + 1));
        const lc_cooling cooling = {s->best - TINY, heat, CHANGES_PER_PASS * (int64_t)scheme.count};
        if (!is_promising(s, &scheme, lc_anneal_scheme(s->cuts, &scheme, &cooling)) ||
            lc_stopped(line->work) || challenge(s, &scheme)) {
            return;
        }
        heat /= 2;
    }
}

static void round_champion(lc_settings *s, lc_champion *champion) {
    const lc_line *line = s->line;
    const double before = s->best;
    lc_scheme scheme = champion->scheme;
    const double allowed = allowance(s, &scheme);
    lc_scheme_spend(line, &scheme, NULL, LC_MIN(allowed, champion->need + 1 + FAILED_DIVE));
    lc_batch batch = {0};
    if (lc_round_strips(&s->lp, &scheme, &batch)) {
        offer(s, &batch, &scheme);
        /* With the strips fixed, other widths may save a sheet. */
        lc_need_strips(s->fixed, &s->pool, &batch);
        const lc_cooling cooling = {DBL_MAX, COVER_HEAT * line->scale / scheme.count,
                                    CHANGES_PER_PASS * (int64_t)scheme.count};
        lc_anneal_scheme(s->fixed, &scheme, &cooling);
        if (lc_sheets_cost(line, &scheme) + lc_settings_cost(line, &scheme) < s->best - TINY) {
            offer(s, &batch, &scheme);
        }
    }
    champion->need += s->best < before ? 0 : FAILED_DIVE;
    lc_batch_free(&batch);
}

/* The champion that is nearest to a better plan. With `doubt`, luck and vain tries count too. */
static lc_champion *choose(lc_settings *s, double doubt) {
    lc_champion *best = NULL;
    double least = DBL_MAX;
    for (lc_champion *c = s->champions; c <= s->champions + LC_MAX_PASSES; c++) {
        if (c->scheme.count == 0 || (doubt == 0 && !c->priced)) {
            continue;
        }
        const double luck = lc_random_unit(&s->line->search->random);
        const double gap =
            c->need - allowance(s, &c->scheme) + doubt * (STALENESS * c->tries - 2 * luck * luck);
        if (gap < least) {
            least = gap;
            best = c;
        }
    }
    return best;
}

void lc_improve_settings(lc_settings *settings) {
    const lc_line *line = settings->line;
    const int64_t start = line->work->steps;
    lc_champion *champion = choose(settings, 0);
    if (champion && settings->dive_credit > 0 &&
        champion->need <= allowance(settings, &champion->scheme)) {
        round_champion(settings, champion);
        settings->dive_credit -= line->work->steps - start;
        return;
    }
    champion = choose(settings, LC_MAX(DOUBT * line->scale, LEAST_DOUBT));
    if (champion && champion->priced) {
        vary(settings, champion);
    } else if (champion) {
        const lc_scheme scheme = champion->scheme;
        challenge(settings, &scheme);
    }
    settings->dive_credit += (int64_t)(DIVE_SHARE * (double)(line->work->steps - start));
}
