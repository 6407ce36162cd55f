/* Worker threads behind bounded queues. A job moves through lanes, a step in each. The pool knows
 * nothing of HTTP, and any thread may call it. */
#ifndef SERVER_POOL_H
#define SERVER_POOL_H

#include "server/worker.h"

typedef enum {
    POOL_DONE,      /* Its last step ran, though perhaps cut short. */
    POOL_FULL,      /* It had to wait, and the lane's queue was full. */
    POOL_EXPIRED,   /* Its deadline passed while it waited. */
    POOL_CANCELLED, /* It was cancelled before a step began. */
    POOL_CLOSED,    /* The pool closed before a step began. */
} pool_outcome;

struct pool_job {
    /* Runs on a worker and returns the next lane. See worker_lease for the steps of a trial. */
    pool_lane (*step)(pool_job *job, const worker_lease *lease);
    /* Called exactly once, on any thread, with no lock held; the pool then forgets the job. */
    void (*finish)(pool_job *job, pool_outcome outcome);
    double deadline;    /* The lc_now() at which to stop waiting; 0: never. A step may change it. */
    atomic_bool cancel; /* Anyone may set it. The next sweep ends the job or stops its step. */
    atomic_bool conclude; /* Anyone may set it. It stops a step in POOL_SOLVE, now or later. */

    /* The pool's own. */
    pool_outcome outcome;
    bool waited;
    uint64_t ticket;
    pool_job *next;
};

typedef struct {
    size_t workers; /* The most jobs that run in POOL_SOLVE; at least 1. */
    size_t queue;   /* The most jobs that wait in each of the two solving lanes. */
    size_t memory;  /* Bytes for all solves together. */
    lc_simd simd;
} pool_settings;

typedef struct {
    size_t waiting, running;
    size_t share; /* The bytes that each running job has to itself. */
    double busy;  /* The seconds that finished steps have taken. */
} pool_load;

typedef struct pool pool;

/* Returns NULL without memory or threads. */
pool *pool_new(const pool_settings *settings);

/* Never blocks. A job that is refused is finished before this returns. */
void pool_submit(pool *self, pool_job *job, pool_lane lane);

/* The pool's clock, to be called every few milliseconds. Finishes the waiting jobs that are
 * cancelled or past their deadline, stops cancelled steps, and starts and stops trials. */
void pool_sweep(pool *self, double now);

pool_load pool_measure(pool *self, pool_lane lane);

/* Refuses waiting and later jobs, stops the running ones and waits until they have finished.
 * Only the pool's owner calls it, and only once. */
void pool_close(pool *self);

/* Closes the pool if it is open. Accepts NULL. */
void pool_free(pool *self);

#endif
