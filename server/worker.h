/* One thread of the pool, and how it runs a job's step. */
#ifndef SERVER_WORKER_H
#define SERVER_WORKER_H

#include "core/layercut.h"

#include <pthread.h>
#include <semaphore.h>

typedef enum {
    POOL_READ,       /* Short work without a workspace. Solves never hold it up. */
    POOL_READ_LARGE, /* The same, one at a time, for work that takes much memory. */
    POOL_TRIAL,      /* A new solve: it takes a place in POOL_SOLVE, or else gets a short trial. */
    POOL_SOLVE,      /* A solve that runs for as long as it likes. */
    POOL_END,        /* No lane: the job is done. */
} pool_lane;

typedef enum {
    /* The step's result stands, even if it was stopped. */
    WORKER_FINAL,
    /* A trial's first step, with little memory. It drops its result, and returns POOL_TRIAL if that
     * was a sound one, else POOL_SOLVE. */
    WORKER_REHEARSAL,
    /* A trial's second step, with a full solve's limits. If it is stopped, it drops its result and
     * returns POOL_SOLVE. */
    WORKER_ATTEMPT,
} worker_role;

/* What a step may use while it runs. */
typedef struct {
    worker_role role;
    lc_workspace *workspace; /* NULL in the reading lanes. */
    size_t memory;           /* The solver's budget. */
    const atomic_bool *stop;
} worker_lease;

typedef struct pool_job pool_job;

typedef struct worker {
    struct pool *owner;
    pthread_t thread;
    sem_t wake;
    pool_job *job; /* Woken without one, the worker exits. */
    pool_lane lane;
    lc_workspace *workspace;
    atomic_bool stop;
    _Atomic double trial_began; /* On the thread's CPU clock. 0 outside a trial. */
    struct worker *next;        /* In the idle stack, or among those about to be woken. */
} worker;

/* Runs the job's step, or its trial, on the worker's own thread. Returns the next lane. */
pool_lane worker_run(worker *self, size_t trial_share, size_t solve_share);

/* Whether a trial has used up its time, of which a hurried one has less. Any thread may ask. */
bool worker_is_overdue(worker *self, bool hurried);

#endif
