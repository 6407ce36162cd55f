/* How a program shares cores and memory among more solves than it has cores for. */
#ifndef LC_HOST_H
#define LC_HOST_H

#include "core/layercut.h"

/* Both are called by the thread that uses the workspace. A solve that its host restricts ends by
 * LC_ENDED_CLOCK, so one that ends otherwise gives the result that it would give alone. */
typedef struct lc_host {
    /* The solve is about to hold `bytes` of its budget, more than ever before. Returns how many it
     * may hold. If that is less, it is the budget from then on. */
    size_t (*draw)(struct lc_host *self, size_t bytes);
    /* At each look at the clock. It may block, and returns `deadline` or an earlier one. */
    double (*await_turn)(struct lc_host *self, double deadline);
} lc_host;

/* For the solves to come. NULL: they have a core and their budget to themselves. */
void lc_workspace_set_host(lc_workspace *workspace, lc_host *host);

#endif
