/* Worker threads behind bounded queues. A job moves through lanes, a step in each. The pool knows
 * nothing of HTTP, and any thread may call it. */
#ifndef SERVER_POOL_H
#define SERVER_POOL_H

#include "core/layercut.h"

typedef enum {
    POOL_READ,       /* Short work without a workspace. Solves never hold it up. */
    POOL_READ_LARGE, /* The same, one at a time, for work that takes much memory. */
    POOL_QUICK,      /* Solves that usually take milliseconds. Long ones never hold them up. */
    POOL_LONG,       /* Solves that usually take seconds. */
    POOL_END,        /* No lane: the job is done. */
} pool_lane;

typedef enum {
    POOL_DONE,      /* Its last step ran, though perhaps cut short by `cancel`. */
    POOL_FULL,      /* It had to wait, and the lane's queue was full. */
    POOL_EXPIRED,   /* Its deadline passed while it waited. */
    POOL_CANCELLED, /* It was cancelled before a step began. */
    POOL_CLOSED,    /* The pool closed before a step began. */
} pool_outcome;

typedef struct pool_job pool_job;
struct pool_job {
    /* Runs on a worker and returns the next lane. Solving lanes lend a workspace and a budget. */
    pool_lane (*step)(pool_job *job, lc_workspace *workspace, size_t memory);
    /* Called exactly once, on any thread, with no lock held; the pool then forgets the job. */
    void (*finish)(pool_job *job, pool_outcome outcome);
    double deadline;    /* The lc_now() at which to stop waiting; 0: never. A step may change it. */
    atomic_bool cancel; /* Anyone may set it. A running step should watch it. */

    /* The pool's own. */
    pool_lane lane;
    pool_outcome outcome;
    uint64_t ticket;
    pool_job *next;
};

typedef struct {
    size_t workers; /* The most jobs that run in each solving lane; at least 1. */
    size_t queue;   /* The most jobs that wait in each lane. */
    size_t memory;  /* Bytes for all running solves together. */
    lc_simd simd;
} pool_settings;

typedef struct {
    size_t waiting[POOL_END], running[POOL_END];
    size_t memory; /* The budgets of the running solves. */
} pool_load;

typedef struct pool pool;

/* Returns NULL without memory or threads. */
pool *pool_new(const pool_settings *settings);

/* Never blocks. A job that is refused is finished before this returns. */
void pool_submit(pool *self, pool_job *job, pool_lane lane);

/* Finishes the waiting jobs that are cancelled or past their deadline. */
void pool_sweep(pool *self, double now);

pool_load pool_measure(pool *self);

/* Refuses waiting and later jobs, cancels the running ones and waits until they have finished.
 * Only the pool's owner calls it, and only once. */
void pool_close(pool *self);

/* Closes the pool if it is open. Accepts NULL. */
void pool_free(pool *self);

#endif
