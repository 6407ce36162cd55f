/* The pool's state, and who gets a place next. All of it is guarded by the one mutex, which the
 * caller of each function here holds. */
#ifndef SERVER_POOL_LANES_H
#define SERVER_POOL_LANES_H

#include "server/pool/job.h"
#include "server/pool/ledger.h"

#include <semaphore.h>

/* How long a solve may wait for its trial and still be refused: more lets more small requests pass
 * a full service, and makes its refusals later. */
#define GUEST_SECONDS 0.1

typedef struct pool pool;

/* A thread. A solve keeps its own from start to end, whether it has a place or waits for one. */
typedef struct worker {
    lc_host host; /* First, so that the solver's pointer is also the worker's. */
    pool *owner;
    pthread_t thread;
    sem_t wake; /* Posted when it has a place. Woken without a job, it exits. */
    pool_job *job;
    pool_lane lane;
    double since; /* When it got the place. */
    atomic_bool stop;
    struct worker *next;       /* In the idle stack, or among those about to be woken. */
    struct worker *next_hired; /* Among all. */

    /* The thread's own. */
    double turn_ends;
    double cpu_since;   /* The thread's CPU clock when it got its place. */
    double margin;      /* The seconds by which its deadlines come earlier. */
    bool is_long;       /* Its solve has outlasted its first turn. */
    bool ran_out;       /* Its solve has met a deadline. */
    size_t allowed;     /* The bytes that its solve may hold. */
    size_t trial_share; /* Those that it may hold in its first turn without drawing them. */
} worker;

typedef struct {
    pool_job *first, **end;
    pool_load load;
    size_t places;
} lane_state;

struct pool {
    pthread_mutex_t mutex;
    lane_state lanes[POOL_END];
    size_t cores, most_admitted;
    atomic_size_t admitted, long_solves, lent; /* These may be read without the mutex. */
    double long_share;                         /* Of recent solves, those that were long. */
    double speed; /* Of recent turns that others waited for, CPU time over wall time. */
    bool closed;
    ledger memory;
    struct loan *loans; /* One for each core. */
    void *(*work)(void *worker);
    worker *hired, *idle;
    size_t idle_count;
};

/* What was decided under the mutex, to be carried out once it is free. */
typedef struct {
    worker *woken;
    pool_job *ended;
} errands;

void lanes_unlock(pool *self, errands todo);

/* Promises a solve its answer, or returns why not. */
pool_outcome lanes_admit(pool *self, pool_job *job);

/* Notes whether a solve wanted more than its first turn. */
void lanes_observe(pool *self, bool is_long);

/* Notes how much of a core a turn really had. */
void lanes_observe_turn(pool *self, double cpu_seconds, double seconds);

void lanes_release(pool *self, pool_claim *claim);

/* Queues a job for its next step, or ends it. A dispatch must follow. */
void lanes_enter(pool *self, pool_job *job, pool_lane next, double now, errands *todo);

/* Frees a worker's place. A dispatch must follow. */
void lanes_leave(pool *self, const worker *leaving, double now);

/* Gives the free places to waiting jobs. */
void lanes_dispatch(pool *self, double now, errands *todo);

/* Ends the waiting jobs that should not begin, and moves those that are due to the front. */
void lanes_sweep(pool *self, double now, errands *todo);

/* Whether solves and loans outnumber the cores. Needs no mutex. */
static inline bool lanes_crowded(const pool *self) {
    return atomic_load(&self->admitted) + atomic_load(&self->lent) > self->cores;
}

#endif
