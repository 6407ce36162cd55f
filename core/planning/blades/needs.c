#include "core/planning/blades/needs.h"

#include "core/base/numbers.h"

#include <string.h>

/* A missing slot lowers the reach as much as if there were at least this share of all strips of its
 * width. Without that, every scheme that lacks a rare width would look equally bad. */
#define CUSHION 0.125

#define UNUSED 1e9F
#define FADING 0.97F /* Of refusals, with each new need. */
#define CLEAR_GAIN 1.001

enum { STEPS_PER_USE = 2, STEPS_PER_SLOT = 10 };

static void clear(lc_needs *needs) {
    needs->count = 0;
    memset(needs->worth, 0, (size_t)needs->line->slot_count * sizeof *needs->worth);
    for (int32_t j = 0; j < LC_MAX_NEEDS; j++) {
        needs->base[j] = UNUSED;
    }
    needs->line->work->steps += needs->line->slot_count * (int64_t)LC_MAX_NEEDS / 4;
}

lc_needs *lc_needs_open(const lc_line *line, bool priced) {
    lc_needs *needs = lc_take_zeroed(line->work, 1, sizeof *needs);
    if (!needs) {
        return NULL;
    }
    needs->line = line;
    needs->worth = lc_take(line->work, (size_t)line->slot_count, sizeof *needs->worth);
    if (priced) {
        needs->prices =
            lc_take_zeroed(line->work, (size_t)line->order->item_count, sizeof *needs->prices);
    }
    if (!needs->worth || (priced && !needs->prices)) {
        return NULL;
    }
    clear(needs);
    return needs;
}

void lc_need_strips(lc_needs *needs, const lc_strip_pool *pool, const lc_batch *batch) {
    const lc_line *line = needs->line;
    double strips[LC_MAX_SLOTS] = {0};
    double cushion = 0;
    for (int32_t i = 0; i < batch->count; i++) {
        const lc_lot *lot = &batch->lots[i];
        strips[pool->strips[lot->strip].slot] += (double)lot->count;
        cushion += CUSHION * (double)lot->count;
    }
    clear(needs);
    for (int32_t slot = 0; slot < line->slot_count; slot++) {
        if (strips[slot] == 0) {
            continue;
        }
        double wanted = 0;
        for (int32_t s = slot; s < lc_holders_end(line, slot); s++) {
            wanted += strips[s];
        }
        const double whole = LC_MAX(wanted, cushion);
        for (int32_t s = slot; s < lc_holders_end(line, slot); s++) {
            needs->worth[s][needs->count] = (float)(1 / whole);
        }
        needs->base[needs->count++] = (float)(1 - wanted / whole);
    }
}

/* Raises the worth of the slots that hold a strip, in a block of needs. */
static void allow_for(lc_needs *needs, const lc_strip_pool *pool, const lc_pooled_strip *strip,
                      int32_t first) {
    float values[LC_NEED_BLOCK] = {0};
    for (const lc_use *u = pool->uses + strip->first_use; u < pool->uses + strip->end_use; u++) {
        const float *prices = needs->prices[u->item] + first;
        for (int j = 0; j < LC_NEED_BLOCK; j++) {
            values[j] += (float)u->count * prices[j];
        }
    }
    int raised = 1;
    int32_t slot = strip->slot;
    for (; raised && slot < lc_holders_end(needs->line, strip->slot); slot++) {
        float *worth = needs->worth[slot] + first;
        raised = 0;
        for (int j = 0; j < LC_NEED_BLOCK; j++) {
            raised |= values[j] > worth[j];
            worth[j] = LC_MAX(values[j], worth[j]);
        }
    }
    needs->line->work->steps +=
        STEPS_PER_SLOT * (int64_t)(slot - strip->slot + strip->end_use - strip->first_use);
}

static void catch_up(lc_needs *needs, const lc_strip_pool *pool) {
    for (; needs->known < pool->count; needs->known++) {
        for (int32_t first = 0; first < needs->count; first += LC_NEED_BLOCK) {
            allow_for(needs, pool, &pool->strips[needs->known], first);
        }
    }
}

/* A new need, or else the place of the one that has been of least use. */
static int32_t make_room(lc_needs *needs) {
    int32_t least = 0;
    float most = 1;
    for (int32_t j = 0; j < needs->count; j++) {
        needs->refusals[j] *= FADING;
        least = needs->refusals[j] < needs->refusals[least] ? j : least;
        most = LC_MAX(most, needs->refusals[j]);
    }
    const int32_t j = needs->count < LC_MAX_NEEDS ? needs->count++ : least;
    needs->refusals[j] = most;
    return j;
}

void lc_need_value(lc_needs *needs, lc_strip_pool *pool, const double *prices, int32_t probes) {
    const lc_line *line = needs->line;
    double total = 0;
    for (int32_t i = 0; i < line->order->item_count; i++) {
        total += prices[i] * (double)line->demand[i];
    }
    if (total <= 0) {
        return;
    }
    double best[LC_MAX_SLOTS] = {0};
    for (int32_t s = 0; s < pool->count; s++) {
        const double value = lc_strip_value(pool, s, prices);
        best[pool->strips[s].slot] = LC_MAX(best[pool->strips[s].slot], value);
    }
    line->work->steps += STEPS_PER_USE * (int64_t)pool->use_count;
    const int32_t j = make_room(needs);
    needs->base[j] = 0;
    for (int32_t i = 0; i < line->order->item_count; i++) {
        needs->prices[i][j] = (float)(prices[i] / total);
    }
    for (int32_t slot = 0; slot < line->slot_count; slot++) {
        if (slot > 0 && lc_holders_end(line, slot - 1) > slot) {
            best[slot] = LC_MAX(best[slot], best[slot - 1]);
        }
        if (lc_random_below(&line->search->random, line->slot_count) < probes) {
            const int32_t s =
                lc_strip_pool_fill(pool, slot, prices, line->demand, best[slot] * CLEAR_GAIN);
            best[slot] = s == LC_NONE ? best[slot] : lc_strip_value(pool, s, prices);
        }
        needs->worth[slot][j] = (float)(best[slot] / total);
    }
    catch_up(needs, pool);
}
