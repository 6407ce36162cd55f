#include "core/planning/blades/cover.h"

#include "core/base/numbers.h"
#include "core/planning/blades/anneal.h"

#include <float.h>

/* A draft expects to take so many times the sheets that its strips would fill. */
#define DRAFT_SLACK 1.08

/* Temperatures, as a share of what a pass's sheets cost: for a draft, and for a good scheme. */
#define DRAFT_HEAT 0.02
#define COVER_HEAT 0.005

/* New strips get this share of the sheets that the best ones took. */
#define SQUEEZE 0.99

enum {
    /* Changes for each pass of a scheme. More find better schemes, and take longer. */
    DRAFT_CHANGES = 8000,
    COVER_CHANGES = 3000,
    STEPS_FOR_DRAFT_CHANGE = 40000, /* Over all passes of all drafts. */
    DRAFTED_FEEDS = 2,
    MOST_WORSE_DRAFTS = 2,
    MOST_VAIN_TURNS = 8,
    TRIES_PER_ALTERNATION = 3,
};

/* The first pass of the slot's feed with room for it, or a new one. NULL if there is neither. */
static lc_saw_pass *first_fit(const lc_line *line, lc_scheme *scheme, int32_t slot,
                              int64_t sheets) {
    const int32_t feed = line->slots[slot].feed;
    const lc_shape *shape = line->feeds[feed].shape;
    lc_saw_pass *pass = scheme->passes;
    for (; pass < scheme->passes + scheme->count; pass++) {
        if (pass->feed == feed &&
            pass->slot_count < LC_MIN(shape->max_layers, LC_MAX_SLOTS_A_SHEET) &&
            lc_pitch(shape, line->slots[slot].width) <= lc_pass_spare(line, pass)) {
            return pass;
        }
    }
    const int64_t stock = lc_stock_left(line, scheme, feed);
    if (scheme->count == LC_MAX_PASSES || stock <= 0) {
        return NULL;
    }
    *pass = (lc_saw_pass){.feed = feed, .sheets = LC_MIN(sheets, stock)};
    scheme->count++;
    return pass;
}

static void join_alike(const lc_line *line, lc_scheme *scheme) {
    int32_t count = 0;
    for (lc_saw_pass *pass = scheme->passes; pass < scheme->passes + scheme->count; pass++) {
        lc_pass_settle(line, pass);
        lc_saw_pass *same = scheme->passes;
        while (same < scheme->passes + count &&
               (same->feed != pass->feed || same->setting != pass->setting)) {
            same++;
        }
        if (same < scheme->passes + count) {
            same->sheets += pass->sheets;
        } else {
            scheme->passes[count++] = *pass;
        }
    }
    scheme->count = count;
}

/* First fit decreasing: each slot takes as many of the widest strips as its pass has sheets. */
static void draft(const lc_strip_pool *pool, const lc_batch *batch, int32_t passes,
                  lc_scheme *scheme) {
    const lc_line *line = pool->line;
    int64_t strips[LC_MAX_SLOTS] = {0};
    double sheets = 0;
    for (int32_t i = 0; i < batch->count; i++) {
        const lc_lot *lot = &batch->lots[i];
        const int32_t slot = pool->strips[lot->strip].slot;
        strips[slot] += lot->count;
        sheets += (double)lot->count * lc_slot_share(line, slot);
    }
    scheme->count = 0;
    int64_t waiting = 0;
    for (int32_t slot = line->slot_count; slot-- > 0;) {
        waiting = strips[slot] + (slot + 1 < lc_holders_end(line, slot) ? waiting : 0);
        while (waiting > 0) {
            lc_saw_pass *pass =
                first_fit(line, scheme, slot, 1 + (int64_t)(DRAFT_SLACK * sheets / passes));
            if (!pass) {
                break;
            }
            pass->slots[pass->slot_count++] = (int16_t)slot;
            waiting -= pass->sheets;
        }
    }
    join_alike(line, scheme);
}

/* As lc_cover_batch, once the needs are the batch's. */
static double cover(lc_champions *c, const lc_batch *batch, lc_scheme *scheme, double heat,
                    int64_t changes) {
    const lc_line *line = c->line;
    const lc_cooling cooling = {DBL_MAX, heat * line->scale / scheme->count,
                                changes * scheme->count};
    const double reach = lc_anneal_scheme(c->fixed, scheme, &cooling);
    const double sheets = lc_sheets_cost(line, scheme);
    if (sheets <= lc_allowance(c, scheme)) {
        lc_offer_batch(c, batch, scheme);
    }
    return sheets / reach;
}

double lc_cover_batch(lc_champions *champions, const lc_batch *batch, lc_scheme *scheme) {
    lc_need_strips(champions->fixed, &champions->pool, batch);
    return cover(champions, batch, scheme, COVER_HEAT, COVER_CHANGES);
}

/* Makes a scheme the champion if it is better. Returns its whole cost. */
static double enter(lc_champions *c, const lc_scheme *scheme, double need) {
    if (need < lc_need_to_beat(c, scheme)) {
        lc_champion *champion = &c->each[scheme->count];
        *champion = (lc_champion){*scheme, need, false, champion->tries / 2};
    }
    return need + lc_settings_cost(c->line, scheme);
}

/* With ever more passes, until they cost more than they save. */
static void cover_with_drafts(lc_champions *c, const lc_batch *batch, int64_t changes) {
    lc_need_strips(c->fixed, &c->pool, batch);
    double least = DBL_MAX;
    for (int32_t passes = 1, worse = 0;
         passes <= LC_MAX_PASSES && worse < MOST_WORSE_DRAFTS && lc_spend(c->line->work, 0);
         passes += 1 + passes / 3) {
        lc_scheme scheme;
        draft(&c->pool, batch, passes, &scheme);
        if (scheme.count > 0) {
            const double cost = enter(c, &scheme, cover(c, batch, &scheme, DRAFT_HEAT, changes));
            worse = cost < least ? 0 : worse + (scheme.count <= passes);
            least = LC_MIN(least, cost);
        }
    }
}

void lc_draft_champions(lc_champions *champions, lc_correction *correction, int64_t steps) {
    const lc_line *line = champions->line;
    const int64_t changes = LC_MIN(steps / STEPS_FOR_DRAFT_CHANGE, DRAFT_CHANGES);
    for (int32_t feed = 0; feed < LC_MIN(line->feed_count, DRAFTED_FEEDS); feed++) {
        lc_batch batch = {0};
        if (lc_correct_strips(correction, &(lc_scheme){0}, feed, &batch)) {
            cover_with_drafts(champions, &batch, changes);
        }
        lc_batch_free(&batch);
    }
    if (!line->replans) {
        lc_scheme scheme;
        lc_scheme_of_start(line, &scheme);
        if (scheme.count > 0 && scheme.count < LC_MAX_PASSES) {
            enter(champions, &scheme, lc_sheets_cost(line, &scheme));
        }
        cover_with_drafts(champions, &champions->layers, changes);
    }
}

void lc_alternate(lc_champions *champions, lc_correction *correction, int64_t last_step) {
    const lc_line *line = champions->line;
    lc_champion *champion = lc_most_hopeful(champions);
    if (!champion) {
        return;
    }
    champion->tries += TRIES_PER_ALTERNATION;
    lc_scheme scheme = champion->scheme;
    const int32_t known = champions->pool.count;
    lc_batch batch = {0};
    double least = DBL_MAX;
    for (int vain = 0; vain < MOST_VAIN_TURNS && line->work->steps < last_step &&
                       lc_correct_strips(correction, &scheme, scheme.passes->feed, &batch);) {
        const double cost = enter(champions, &scheme, lc_cover_batch(champions, &batch, &scheme));
        vain = cost < least ? 0 : vain + 1;
        least = LC_MIN(least, cost);
        lc_scheme_spend(line, &scheme, NULL, SQUEEZE * (least - lc_settings_cost(line, &scheme)));
        lc_strip_pool_rewind(&champions->pool, known);
        batch.count = 0;
    }
    lc_strip_pool_rewind(&champions->pool, known);
    lc_batch_free(&batch);
}
