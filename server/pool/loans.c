/* A loan takes no place in a lane, so a request that arrives begins at once. A borrower that is
 * recalled drops its task, so a small request only shares a core with it for a moment; it is
 * recalled once a long solve needs the core, or solves alone outnumber the cores. */
#include "server/pool/loans.h"

#include <float.h>

static size_t draw(lc_host *host, size_t bytes) {
    loan *self = (loan *)host;
    ledger_draw(&self->owner->memory, &self->drawn, bytes, lanes_crowded(self->owner));
    return self->drawn;
}

static bool is_needed(const pool *owner) {
    return owner->admitted > owner->cores || owner->long_solves + owner->lent > owner->cores;
}

/* A deadline that has passed recalls the loan. Each counts once, so no more go than are needed. */
static double await_turn(lc_host *host, double deadline) {
    loan *self = (loan *)host;
    pool *owner = self->owner;
    if (!self->recalled && is_needed(owner)) {
        pthread_mutex_lock(&owner->mutex);
        self->recalled = is_needed(owner);
        owner->lent -= self->recalled;
        pthread_mutex_unlock(&owner->mutex);
    }
    return self->recalled ? DBL_MIN : deadline;
}

static loan *find(pool *owner, const lc_workspace *workspace) {
    for (loan *each = owner->loans; each < owner->loans + owner->cores; each++)
        if (each->workspace == workspace)
            return each;
    return NULL;
}

lc_workspace *loans_borrow(void *lender) {
    pool *owner = lender;
    lc_workspace *workspace = NULL;
    pthread_mutex_lock(&owner->mutex);
    const pool_load *trials = &owner->lanes[POOL_TRIAL].load;
    const bool idle =
        owner->admitted + owner->lent < owner->cores && trials->running + trials->waiting == 0;
    loan *made = idle ? find(owner, NULL) : NULL;
    if (made) {
        *made = (loan){.host = {draw, await_turn}, .owner = owner};
        workspace = made->workspace = ledger_take_workspace(&owner->memory, &made->host);
        owner->lent += workspace != NULL;
    }
    pthread_mutex_unlock(&owner->mutex);
    return workspace;
}

void loans_give_back(void *lender, lc_workspace *workspace) {
    pool *owner = lender;
    lc_workspace_trim(workspace, owner->memory.most_kept); /* The slow part, outside the mutex. */
    pthread_mutex_lock(&owner->mutex);
    loan *ended = find(owner, workspace);
    ended->workspace = NULL;
    ledger_return_workspace(&owner->memory, workspace);
    ledger_repay(&owner->memory, &ended->drawn);
    owner->lent -= !ended->recalled;
    pthread_mutex_unlock(&owner->mutex);
}
