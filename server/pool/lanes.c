/* Whether a solve will get its answer is decided when it enters. One that is admitted is never
 * refused for waiting. The others are guests: neither the route nor the body tells how long a solve
 * will take, so each still has a trial, and only a long one is refused. */
#include "server/pool/lanes.h"

#include <math.h>
#include <stdlib.h>

/* Long solves are admitted while each can expect this much of a core, or this share of a time limit
 * that is short. With less, its layout would waste material, and another replica serves better. */
#define LEAST_SECONDS 0.1
#define LEAST_SHARE 0.125

/* Solves that have not begun are expected to be long as often as about this many before them. */
#define RECENT_SOLVES 8

/* A turn is expected to get as much of its core as about this many before it did. Guests on trial,
 * other processes and a container's quota all take from it. */
#define RECENT_TURNS 16

/* The share of its time limit after which a solve that has not begun goes ahead of the others. */
#define LATEST_START 0.5

void lanes_unlock(pool *self, errands todo) {
    pthread_mutex_unlock(&self->mutex);
    while (todo.woken) {
        worker *woken = todo.woken;
        todo.woken = woken->next;
        sem_post(&woken->wake);
    }
    while (todo.ended) {
        pool_job *job = todo.ended;
        todo.ended = job->next;
        job->finish(job, job->outcome);
    }
}

pool_outcome lanes_admit(pool *self, pool_job *job) {
    if (job->claim.admitted)
        return POOL_DONE;
    const pool_load *solves = &self->lanes[POOL_SOLVE].load;
    const double known = (double)(solves->running + solves->waiting);
    const double untried = fmax((double)self->admitted - known, 0);
    const double share = (double)self->cores / (known + self->long_share * untried + 1);
    if (self->admitted >= self->most_admitted ||
        (share < LEAST_SHARE && share * self->speed * job->time_limit < LEAST_SECONDS))
        return POOL_FULL;
    const size_t budget = self->memory.budget;
    if (!ledger_reserve(&self->memory, &job->claim.drawn,
                        job->memory < budget ? job->memory : budget))
        return POOL_NO_MEMORY;
    self->admitted++;
    job->claim.admitted = true;
    job->guest = false;
    job->due = job->deadline - (1 - LATEST_START) * job->time_limit;
    return POOL_DONE;
}

void lanes_observe(pool *self, bool is_long) {
    self->long_share += ((is_long ? 1 : 0) - self->long_share) / RECENT_SOLVES;
}

void lanes_observe_turn(pool *self, double cpu_seconds, double seconds) {
    self->speed +=
        ((cpu_seconds < seconds ? cpu_seconds / seconds : 1) - self->speed) / RECENT_TURNS;
}

void lanes_release(pool *self, pool_claim *claim) {
    self->admitted -= claim->admitted;
    claim->admitted = false;
    ledger_repay(&self->memory, &claim->drawn);
}

static void end_job(pool *self, pool_job *job, pool_outcome outcome, errands *todo) {
    lanes_release(self, &job->claim);
    job->outcome = outcome;
    job->next = todo->ended;
    todo->ended = job;
}

static void insert(lane_state *lane, pool_job **link, pool_job *job) {
    job->next = *link;
    *link = job;
    if (!job->next)
        lane->end = &job->next;
    lane->load.waiting++;
}

static pool_job *extract(lane_state *lane, pool_job **link) {
    pool_job *job = *link;
    *link = job->next;
    if (!*link)
        lane->end = link;
    lane->load.waiting--;
    return job;
}

void lanes_enter(pool *self, pool_job *job, pool_lane next, double now, errands *todo) {
    if (next == POOL_END) {
        end_job(self, job, job->outcome, todo);
        return;
    }
    if (next == POOL_TRIAL) {
        job->entered = now;
        job->time_limit = fmax(job->deadline - now, 0);
        job->due = now + GUEST_SECONDS;
        job->guest = lanes_admit(self, job) != POOL_DONE;
    }
    insert(&self->lanes[next], self->lanes[next].end, job);
}

void lanes_leave(pool *self, const worker *leaving, double now) {
    pool_load *load = &self->lanes[leaving->lane].load;
    load->running--;
    load->busy += now - leaving->since;
}

/* The thread that was idle last, or a new one. NULL if none can start. */
static worker *hire(pool *self) {
    worker *chosen = self->idle;
    if (chosen) {
        self->idle = chosen->next;
        self->idle_count--;
        return chosen;
    }
    chosen = malloc(sizeof *chosen);
    if (!chosen)
        return NULL;
    *chosen = (worker){.owner = self, .next_hired = self->hired};
    if (sem_init(&chosen->wake, 0, 0) != 0 ||
        pthread_create(&chosen->thread, NULL, self->work, chosen) != 0) {
        free(chosen);
        return NULL;
    }
    self->hired = chosen;
    return chosen;
}

/* Why a job's step should not begin, or POOL_DONE. */
static pool_outcome objection(const pool *self, const pool_job *job) {
    if (self->closed)
        return POOL_CLOSED;
    return job->cancel ? POOL_CANCELLED : POOL_DONE;
}

static pool_outcome begin_step(pool *self, pool_job *job, pool_lane index) {
    const pool_outcome outcome = objection(self, job);
    if (outcome != POOL_DONE)
        return outcome;
    if (index < POOL_TRIAL && !ledger_reserve(&self->memory, &job->claim.drawn, job->memory))
        return POOL_NO_MEMORY;
    job->worker = hire(self);
    if (!job->worker)
        return POOL_NO_MEMORY;
    job->worker->job = job;
    job->worker->stop = false;
    return POOL_DONE;
}

static bool is_due(const pool_job *job, double now) {
    return now >= job->due || job->conclude || (job->worker && job->worker->stop);
}

/* The queue whose first job may take a place in the lane, or NULL. */
static lane_state *source_for(pool *self, pool_lane index, double now) {
    lane_state *lane = &self->lanes[index];
    lane_state *fresh = &self->lanes[POOL_TRIAL];
    lane_state *begun = &self->lanes[POOL_SOLVE];
    if (lane->load.running == lane->places)
        return NULL;
    if (index == POOL_SOLVE && !begun->first && fresh->first &&
        lanes_admit(self, fresh->first) == POOL_DONE)
        return fresh;
    /* An answer must not be late because the cores are held by others that are being written. */
    if (index == POOL_TRIAL && begun->first && is_due(begun->first, now))
        return begun;
    return lane->first ? lane : NULL;
}

void lanes_dispatch(pool *self, double now, errands *todo) {
    static const pool_lane order[] = {POOL_SOLVE, POOL_TRIAL, POOL_READ, POOL_READ_LARGE};
    for (const pool_lane *index = order; index < order + POOL_END; index++) {
        for (lane_state *from; (from = source_for(self, *index, now));) {
            pool_job *job = extract(from, &from->first);
            const pool_outcome outcome = job->worker ? POOL_DONE : begin_step(self, job, *index);
            if (outcome != POOL_DONE) {
                end_job(self, job, outcome, todo);
                continue;
            }
            self->lanes[*index].load.running++;
            job->worker->lane = *index;
            job->worker->since = now;
            job->worker->next = todo->woken;
            todo->woken = job->worker;
        }
    }
}

/* Why a job should wait no longer, or POOL_DONE. A solve that has begun must run to its end. */
static pool_outcome verdict(pool *self, pool_job *job, pool_lane index, double now) {
    const pool_outcome outcome = job->worker ? POOL_DONE : objection(self, job);
    if (outcome != POOL_DONE)
        return outcome;
    if (index < POOL_TRIAL)
        return now >= job->deadline ? POOL_EXPIRED : POOL_DONE;
    return now >= job->due ? lanes_admit(self, job) : POOL_DONE;
}

void lanes_sweep(pool *self, double now, errands *todo) {
    for (pool_lane index = POOL_READ; index < POOL_END; index++) {
        lane_state *lane = &self->lanes[index];
        pool_job **front = &lane->first; /* Behind the jobs that are due. */
        for (pool_job **link = front; *link;) {
            pool_job *job = *link;
            const pool_outcome outcome = verdict(self, job, index, now);
            if (outcome != POOL_DONE) {
                end_job(self, extract(lane, link), outcome, todo);
                continue;
            }
            if (index >= POOL_TRIAL && is_due(job, now)) {
                insert(lane, front, extract(lane, link));
                front = &job->next;
            }
            if (*link == job)
                link = &job->next;
        }
    }
}
