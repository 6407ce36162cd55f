/* Idle cores, lent to a plan for its own threads. */
#ifndef SERVER_POOL_LOANS_H
#define SERVER_POOL_LOANS_H

#include "server/pool/lanes.h"

typedef struct loan {
    lc_host host; /* First, so that the solver's pointer is also the loan's. */
    pool *owner;
    lc_workspace *workspace; /* NULL unless it is out. */
    size_t drawn;
    bool recalled;
} loan;

/* lc_limits.borrow and give_back, with the pool as their lender. */
lc_workspace *loans_borrow(void *lender);
void loans_give_back(void *lender, lc_workspace *workspace);

#endif
