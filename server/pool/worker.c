/* Threads are reused last in, first out, so a light load stays in warm caches. A job that need not
 * wait wakes one thread once, whatever its steps. */
#include "server/pool/worker.h"

#include "server/heap.h"
#include "server/pool/loans.h"
#include "server/pool/turns.h"

#include <stdlib.h>

#define HEAVY_SECONDS 0.1 /* A step this long may have left much memory behind. */

/* Returns the next lane, and in `workspace` the one that a solve used. */
static pool_lane run_step(worker *self, lc_workspace **workspace) {
    pool_job *job = self->job;
    if (self->lane < POOL_TRIAL)
        return job->step(job, NULL, NULL);
    *workspace = ledger_take_workspace(&self->owner->memory, turns_begin(self));
    if (!*workspace) {
        job->outcome = POOL_NO_MEMORY;
        return POOL_END;
    }
    const lc_limits limits = {.memory = self->owner->memory.budget,
                              .cancel = &self->stop,
                              .borrow = loans_borrow,
                              .give_back = loans_give_back,
                              .lender = self->owner};
    return job->step(job, *workspace, &limits);
}

/* Takes the job off the worker. Under the mutex. */
static pool_claim let_go(worker *self) {
    const pool_claim claim = self->job->claim;
    self->job->claim = (pool_claim){0};
    self->job->worker = NULL;
    self->job = NULL;
    return claim;
}

static void serve(worker *self) {
    pool *owner = self->owner;
    pool_job *job = self->job;
    lc_workspace *workspace = NULL;
    pool_claim claim = {0};
    const double began = lc_now();
    const pool_lane next = run_step(self, &workspace);

    /* An answer does not wait for the slow part of tidying up. */
    const bool heavy = lc_now() - began > HEAVY_SECONDS;
    if (heavy && next == POOL_END) {
        pthread_mutex_lock(&owner->mutex);
        claim = let_go(self);
        pthread_mutex_unlock(&owner->mutex);
        job->finish(job, job->outcome);
        job = NULL;
    }
    ledger_return_workspace(&owner->memory, workspace);
    if (heavy || self->lane == POOL_READ_LARGE)
        heap_release();

    errands todo = {0};
    const double now = lc_now();
    pthread_mutex_lock(&owner->mutex);
    if (job)
        claim = let_go(self);
    if (workspace && self->is_long)
        owner->long_solves--;
    else if (workspace) /* One that waited its time away was not small: it only ended early. */
        lanes_observe(owner, self->ran_out);
    lanes_release(owner, &claim);
    lanes_leave(owner, self, now);
    /* On top of the stack before the job goes on or finishes: its next step, or its caller's next
     * job, comes to this thread, and a post to oneself costs no system call. */
    self->next = owner->idle;
    owner->idle = self;
    owner->idle_count++;
    if (job)
        lanes_enter(owner, job, next, now, &todo);
    lanes_dispatch(owner, now, &todo);
    lanes_unlock(owner, todo);
}

void *worker_run(void *argument) {
    worker *self = argument;
    for (;;) {
        if (sem_wait(&self->wake) != 0)
            continue;
        if (!self->job)
            return NULL;
        serve(self);
    }
}

/* Takes the idle workers after the first `kept` out of both lists, and returns them. */
static worker *take_surplus(pool *owner, size_t kept) {
    if (owner->idle_count <= kept)
        return NULL;
    worker **link = &owner->idle;
    for (size_t i = 0; i < kept; i++)
        link = &(*link)->next;
    worker *surplus = *link;
    *link = NULL;
    owner->idle_count = kept;
    for (const worker *each = surplus; each; each = each->next) {
        for (link = &owner->hired; *link != each;)
            link = &(*link)->next_hired;
        *link = each->next_hired;
    }
    return surplus;
}

void workers_dismiss(pool *owner, size_t kept) {
    pthread_mutex_lock(&owner->mutex);
    worker *surplus = take_surplus(owner, kept);
    pthread_mutex_unlock(&owner->mutex);
    for (worker *each = surplus; each; each = each->next)
        sem_post(&each->wake);
    while (surplus) {
        worker *gone = surplus;
        surplus = gone->next;
        pthread_join(gone->thread, NULL);
        sem_destroy(&gone->wake);
        free(gone);
    }
}
