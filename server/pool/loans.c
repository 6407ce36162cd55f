/* A loan takes no place in a lane, so a request that arrives begins at once, and shares a core with
 * the borrower for the rest of one short task. */
#include "server/pool/loans.h"

static size_t draw(lc_host *host, size_t bytes) {
    loan *self = (loan *)host;
    ledger_draw(&self->owner->memory, &self->drawn, bytes, lanes_crowded(self->owner));
    return self->drawn;
}

static double await_turn(lc_host *host, double deadline) {
    (void)host;
    return deadline;
}

static loan *find(pool *owner, const lc_workspace *workspace) {
    loan *each = owner->loans;
    while (each->workspace != workspace)
        each++;
    return each;
}

lc_workspace *loans_borrow(void *lender) {
    pool *owner = lender;
    lc_workspace *workspace = NULL;
    pthread_mutex_lock(&owner->mutex);
    const pool_load *trials = &owner->lanes[POOL_TRIAL].load;
    if (owner->admitted + owner->lent < owner->cores && trials->running + trials->waiting == 0) {
        loan *made = find(owner, NULL);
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
    owner->lent--;
    pthread_mutex_unlock(&owner->mutex);
}
