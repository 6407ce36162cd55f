/* Jobs for the pool that a test holds and releases. They use their workspace as a solver does. */
#ifndef TESTS_SERVER_PROBE_H
#define TESTS_SERVER_PROBE_H

#include "core/base/work.h"
#include "server/pool/pool.h"

#include <pthread.h>
#include <setjmp.h>
#include <stdarg.h>
#include <unistd.h>

#include <cmocka.h>

#define MIB ((size_t)1 << 20)
#define MEMORY (160 * MIB)

typedef struct {
    pool_job job;
    atomic_size_t wanted; /* Bytes to take. The step resets it once it has tried. */

    atomic_size_t taken;
    lc_limits limits;
    lc_workspace *workspace;
    pthread_t thread;
    lc_ending ended_by;
    pool_outcome outcome;
    atomic_int began, looks, finishes;

    atomic_bool held;  /* Its step goes on until this is cleared or it is stopped. */
    atomic_bool stuck; /* Meanwhile it does not look at the clock. */
    atomic_bool slow;  /* It sleeps between looks, as if other processes had its core. */
} probe;

pool *open_pool(size_t workers, size_t queue);

/* A job without a deadline gets a far one. From a reading lane it goes on to be solved. */
void submit(pool *to, probe *job, pool_lane lane);

/* Keeps the pool's clock going meanwhile. */
#define AWAIT(of, condition)                                                                       \
    for (const double limit = lc_now() + 60; !(condition); usleep(200)) {                          \
        assert_true(lc_now() < limit);                                                             \
        pool_sweep(of, lc_now());                                                                  \
    }

void expect_end(pool *of, probe *job, pool_outcome outcome);

/* Submits a held solve, and waits until it has a core or waits for one. */
void occupy(pool *of, probe *job);

/* Has a held solve ask for more memory. Returns whether it got it. */
bool take(pool *of, probe *job, size_t bytes);

/* Expects that no job holds anything, and frees the pool. */
void close_pool(pool *of);

#endif
