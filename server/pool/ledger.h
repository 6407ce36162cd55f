/* The solves' memory: one account that they draw on as they grow, and the workspaces that they use.
 * Any thread may call it. */
#ifndef SERVER_POOL_LEDGER_H
#define SERVER_POOL_LEDGER_H

#include "core/base/host.h"

#include <pthread.h>

typedef struct {
    /* Constant, and in bytes. */
    size_t budget;      /* One solve's. It never depends on load, because its result may. */
    size_t limit;       /* Of the account: a whole budget for each core. */
    size_t trial_share; /* What a solve on trial may hold, whatever is left in the account. */
    size_t most_kept;   /* By a workspace between solves. */
    size_t most_warm;   /* The number of workspaces that are kept. */
    lc_simd simd;

    atomic_size_t drawn;

    pthread_mutex_t mutex; /* Guards the rest. */
    size_t in_use, idle_count;
    lc_workspace **idle;
} ledger;

/* Returns false without memory. Either way, ledger_close must follow. */
bool ledger_open(ledger *self, size_t memory, size_t cores, lc_simd simd);
void ledger_close(ledger *self);

/* Raises a holding, which starts at 0, to `bytes`. Returns false, changing nothing, if the account
 * lacks them. */
bool ledger_reserve(ledger *self, size_t *holding, size_t bytes);

/* Raises a solve's holding to `bytes` or a little more, or as far as it can. While solves are
 * `crowded`, it takes at most half of what is free, so that the first cannot starve the others. */
void ledger_draw(ledger *self, size_t *holding, size_t bytes, bool crowded);

void ledger_repay(ledger *self, size_t *holding);

/* The workspace that was used last, or a new one. NULL without memory. */
lc_workspace *ledger_take_workspace(ledger *self, lc_host *host);

/* May take milliseconds. Accepts NULL. */
void ledger_return_workspace(ledger *self, lc_workspace *workspace);

#endif
