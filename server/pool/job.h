/* What the pool runs. A job moves through lanes, each with its own places and queue. */
#ifndef SERVER_POOL_JOB_H
#define SERVER_POOL_JOB_H

#include "core/layercut.h"

typedef enum {
    POOL_READ,       /* Short work without a workspace. Solves never hold it up. */
    POOL_READ_LARGE, /* The same, one at a time, for work that takes much memory. */
    POOL_TRIAL,      /* Where a solve enters. While no core is free, it has its first turn here. */
    POOL_SOLVE,      /* A place for each core. Only the pool moves a solve here. */
    POOL_END,        /* No lane: the job is done. */
} pool_lane;

typedef enum {
    POOL_DONE,      /* Its last step ran, though perhaps cut short. */
    POOL_FULL,      /* It is a long solve, and there are too many already. */
    POOL_NO_MEMORY, /* Other jobs hold the memory that it needs, or no thread could start. */
    POOL_EXPIRED,   /* Its deadline passed while it waited to be read. */
    POOL_CANCELLED, /* It was cancelled before a step began. */
    POOL_CLOSED,    /* The pool closed before a step began. */
} pool_outcome;

/* What a job holds of the pool. */
typedef struct {
    bool admitted; /* It counts among the solves that the pool has promised an answer. */
    size_t drawn;  /* From the ledger. */
} pool_claim;

typedef struct pool_job pool_job;

struct pool_job {
    /* Runs on a worker and returns the next lane, which after a solve is POOL_END. `limits` has
     * the memory, the cancel flag and the lender. Both pointers are NULL in the reading lanes. */
    pool_lane (*step)(pool_job *job, lc_workspace *workspace, const lc_limits *limits);
    /* Called exactly once, on any thread, with no lock held; the pool then forgets the job. Unless
     * the outcome is POOL_DONE, whatever a solve made is to be dropped. */
    void (*finish)(pool_job *job, pool_outcome outcome);

    /* A step may change these for the next one. */
    double deadline; /* The lc_now() by which a solve's answer is due, or reading must begin. */
    size_t memory;   /* The bytes without which the step is not worth beginning. */

    /* Anyone may set these two. The next sweep stops the job's solve. */
    atomic_bool cancel;   /* A job that has not begun ends at once. */
    atomic_bool conclude; /* A solve that has not begun runs first, for a result. */

    /* Anyone may read this. The solve found the pool full, and is refused unless it is quick. */
    atomic_bool guest;

    /* The pool's own. */
    pool_claim claim;
    pool_outcome outcome;
    double entered;        /* When the solve did, */
    double time_limit;     /* and what was then left of its time. */
    double due;            /* When a waiting solve goes ahead of the others, or a guest gives up. */
    struct worker *worker; /* The thread on which its step has begun, or NULL. */
    pool_job *next;
};

typedef struct {
    size_t waiting, running;
    double busy; /* The seconds that finished turns have taken. */
} pool_load;

#endif
