/* Worker threads that share the cores and the memory among all admitted solves. The pool knows
 * nothing of HTTP. Any thread may submit and measure; one thread sweeps, closes and frees. */
#ifndef SERVER_POOL_H
#define SERVER_POOL_H

#include "server/pool/job.h"

typedef struct {
    size_t workers; /* The cores for long solves; at least 1. */
    size_t queue;   /* How many more solves are admitted. */
    size_t memory;  /* Bytes for all solves together. */
    lc_simd simd;
} pool_settings;

typedef struct {
    pool_load lanes[POOL_END];
    size_t lent;   /* Idle cores that plans have borrowed. */
    size_t budget; /* The bytes that one solve may use. */
    size_t limit;  /* The bytes that jobs may draw together, */
    size_t drawn;  /* and those that they have drawn. */
} pool_status;

typedef struct pool pool;

/* Returns NULL without memory. */
pool *pool_new(const pool_settings *settings);

/* Never blocks. The job may be finished before this returns, as one for POOL_END is. */
void pool_submit(pool *self, pool_job *job, pool_lane lane);

/* The pool's clock, to be called every few milliseconds. Ends or stops the jobs that are called
 * off, refuses the guests that have waited, and hurries the solves that are due. */
void pool_sweep(pool *self, double now);

pool_status pool_measure(pool *self);

/* Refuses the steps that have not begun, stops the others and waits until they have finished. */
void pool_close(pool *self);

/* Closes the pool if it is open. Accepts NULL. */
void pool_free(pool *self);

#endif
