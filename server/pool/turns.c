/* Long solves take turns on the cores, round robin. One whose turn is over waits inside the
 * solver's look at the clock, so nothing is solved twice, and its result does not depend on the
 * others.
 *
 * Thread priorities could not do this. They do not keep threads within --workers, so under a
 * container's CPU quota a burst would spend each period's quota early and stall all requests. */
#include "server/pool/turns.h"

#include <math.h>
#include <time.h>

/* A longer turn keeps caches warmer, and makes a solve that is due wait longer. */
#define TURN_SECONDS 0.02

/* A request that needs no more is small: it never waits for long ones. It is CPU time, so that a
 * crowded machine does not make a request long. */
#define TRIAL_SECONDS 0.025

/* A waiting solve is due this long before its deadline: a sweep and another's turn come first. */
#define NOTICE_SECONDS 0.03

/* Answers that are due together are written in turn. So while solves outnumber the cores, deadlines
 * come earlier by these seconds, or this share of a short time limit, for each solve on a core. */
#define WRITING_SECONDS 0.05
#define WRITING_SHARE 0.02
#define MOST_WRITING_SHARE 0.25

static double cpu_seconds(void) {
    struct timespec used = {0};
    clock_gettime(CLOCK_THREAD_CPUTIME_ID, &used);
    return (double)used.tv_sec + (double)used.tv_nsec / 1e9;
}

static double margin_for(const worker *self) {
    const double crowd = (double)self->owner->admitted / (double)self->owner->cores;
    const double limit = self->job->time_limit;
    const double each = fmin(WRITING_SECONDS, WRITING_SHARE * limit);
    return crowd > 1 ? fmin(crowd * each, MOST_WRITING_SHARE * limit) : 0;
}

/* Admits the solve with all that it holds, or else stops it for a refusal. Under the mutex. */
static bool pass_trial(worker *self) {
    pool_job *job = self->job;
    job->memory = job->memory > self->allowed ? job->memory : self->allowed;
    job->outcome = lanes_admit(self->owner, job);
    if (job->outcome == POOL_DONE &&
        !ledger_reserve(&self->owner->memory, &job->claim.drawn, self->allowed))
        job->outcome = POOL_NO_MEMORY;
    if (job->outcome != POOL_DONE)
        self->stop = true;
    return job->outcome == POOL_DONE;
}

/* Gives the place up if that is of use to another, and waits for the next. */
static void yield(worker *self, double deadline) {
    pool *owner = self->owner;
    pool_job *job = self->job;
    errands todo = {0};
    const double now = lc_now();
    const double used = cpu_seconds() - self->cpu_since;
    pthread_mutex_lock(&owner->mutex);
    if (!self->is_long) {
        owner->long_solves++;
        lanes_observe(owner, true);
    }
    self->is_long = true;
    const bool wanted =
        self->lane == POOL_TRIAL ? pass_trial(self) : owner->lanes[POOL_SOLVE].first != NULL;
    const double notice = deadline > 0 ? deadline - NOTICE_SECONDS : INFINITY;
    if (now < notice - self->margin) /* Once due, it stays so while the crowd thins out. */
        self->margin = margin_for(self);
    job->due = notice - self->margin;
    const bool yielding = wanted && now < job->due;
    if (yielding) {
        lanes_observe_turn(owner, used, now - self->since);
        lanes_leave(owner, self, now);
        lanes_enter(owner, job, POOL_SOLVE, now, &todo);
        lanes_dispatch(owner, now, &todo);
    }
    lanes_unlock(owner, todo);
    if (!yielding)
        return;
    while (sem_wait(&self->wake) != 0)
        continue;
    self->cpu_since = cpu_seconds();
}

static double await_turn(lc_host *host, double deadline) {
    worker *self = (worker *)host;
    if (lc_now() >= self->turn_ends && !self->stop) {
        const double left =
            self->lane == POOL_TRIAL ? self->cpu_since + TRIAL_SECONDS - cpu_seconds() : 0;
        if (left <= 0)
            yield(self, deadline);
        self->turn_ends = lc_now() + (left > 0 ? left : TURN_SECONDS);
    }
    self->ran_out = self->ran_out || (deadline > 0 && lc_now() >= deadline - self->margin);
    return deadline > 0 ? deadline - self->margin : 0;
}

static size_t draw(lc_host *host, size_t bytes) {
    worker *self = (worker *)host;
    pool *owner = self->owner;
    pool_claim *claim = &self->job->claim;
    if (bytes <= self->allowed)
        return self->allowed;
    const size_t own = self->is_long ? 0 : self->trial_share;
    if (!claim->admitted && bytes > own && !self->stop) {
        pthread_mutex_lock(&owner->mutex);
        pass_trial(self);
        pthread_mutex_unlock(&owner->mutex);
    }
    if (claim->admitted)
        ledger_draw(&owner->memory, &claim->drawn, bytes, lanes_crowded(owner));
    if (claim->drawn > self->allowed)
        self->allowed = claim->drawn;
    if (bytes > self->allowed && bytes <= own)
        self->allowed = bytes;
    return self->allowed;
}

/* A solve that turns out long must draw what it holds, and is refused if it cannot. So one that was
 * admitted and has waited gets no share: it draws from the start, and goes on with what it gets. */
static size_t trial_share_for(const worker *self) {
    const pool_job *job = self->job;
    const bool promised = job->claim.admitted && self->since - job->entered > GUEST_SECONDS;
    return self->lane == POOL_TRIAL && !promised ? self->owner->memory.trial_share : 0;
}

lc_host *turns_begin(worker *self) {
    self->host = (lc_host){draw, await_turn};
    self->turn_ends = lc_now() + TURN_SECONDS;
    self->margin = margin_for(self);
    self->is_long = self->ran_out = false;
    self->cpu_since = cpu_seconds();
    self->allowed = self->job->claim.drawn;
    self->trial_share = trial_share_for(self);
    return &self->host;
}
