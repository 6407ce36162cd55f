/* --memory is divided once:
 *
 *   4/5   the account, so that solves never meet its limit unless they outnumber the cores
 *   1/16  the trial places, so that a small request passes even when the account is empty
 *   1/16  what workspaces keep between solves, so that a light load stays in touched pages
 *
 * The 7.5% that is left is for results, which no budget counts. */
#include "server/pool/ledger.h"

#include <stdlib.h>

#define MOST_KEPT ((size_t)64 << 20)
#define DRAWN_AHEAD ((size_t)1 << 20) /* A workspace takes memory in chunks of this size. */

static size_t least(size_t a, size_t b) {
    return a < b ? a : b;
}

bool ledger_open(ledger *self, size_t memory, size_t cores, lc_simd simd) {
    const size_t places = 2 * cores; /* Those of the two solving lanes. */
    const size_t budget = memory / 5 * 4 / cores;
    *self = (ledger){.budget = budget,
                     .limit = budget * cores,
                     .trial_share = memory / 16 / cores,
                     .most_kept = least(memory / 16 / places, MOST_KEPT),
                     .most_warm = places,
                     .simd = simd,
                     .mutex = PTHREAD_MUTEX_INITIALIZER,
                     .idle = calloc(places, sizeof(lc_workspace *))};
    return self->idle;
}

void ledger_close(ledger *self) {
    while (self->idle_count)
        lc_workspace_free(self->idle[--self->idle_count]);
    free(self->idle);
    pthread_mutex_destroy(&self->mutex);
}

bool ledger_reserve(ledger *self, size_t *holding, size_t bytes) {
    if (bytes <= *holding)
        return true;
    size_t drawn = atomic_load(&self->drawn);
    do {
        if (bytes - *holding > self->limit - drawn)
            return false;
    } while (!atomic_compare_exchange_weak(&self->drawn, &drawn, drawn + bytes - *holding));
    *holding = bytes;
    return true;
}

void ledger_draw(ledger *self, size_t *holding, size_t bytes, bool crowded) {
    if (bytes <= *holding)
        return;
    const size_t wanted = least(bytes + DRAWN_AHEAD, self->budget);
    size_t most = 0;
    do {
        most = *holding + (self->limit - atomic_load(&self->drawn)) / (crowded ? 2 : 1);
    } while (!ledger_reserve(self, holding, least(wanted, most)));
}

void ledger_repay(ledger *self, size_t *holding) {
    atomic_fetch_sub(&self->drawn, *holding);
    *holding = 0;
}

lc_workspace *ledger_take_workspace(ledger *self, lc_host *host) {
    pthread_mutex_lock(&self->mutex);
    lc_workspace *workspace =
        self->idle_count ? self->idle[--self->idle_count] : lc_workspace_new(self->simd);
    self->in_use += workspace != NULL;
    pthread_mutex_unlock(&self->mutex);
    if (workspace)
        lc_workspace_set_host(workspace, host);
    return workspace;
}

void ledger_return_workspace(ledger *self, lc_workspace *workspace) {
    if (!workspace)
        return;
    lc_workspace_trim(workspace, self->most_kept);
    pthread_mutex_lock(&self->mutex);
    /* Those in use count too: each may still hold what it had kept. */
    const bool kept = --self->in_use + self->idle_count < self->most_warm;
    if (kept)
        self->idle[self->idle_count++] = workspace;
    pthread_mutex_unlock(&self->mutex);
    if (!kept)
        lc_workspace_free(workspace);
}
