/* The worker pool: one mutex, a first-come queue for each lane, and a stack of idle workers.
 *
 * Invariants:
 * - A lane's memory budget is fixed at start, because an answer may depend on its budget. Load
 *   decides only when a solve starts: the running budgets never add up to more than the total.
 * - A full long lane leaves the memory and the workspace for one quick solve, and there is one
 *   thread more than there are workspaces, so reading always goes on.
 * - Whenever the mutex is free, no waiting job could start.
 *
 * Cost: a job that need not wait wakes one thread once, whatever its steps. Workers and workspaces
 * are reused last in, first out, so a light load stays in warm caches and touched pages. */
#include "server/pool.h"

#include <pthread.h>
#include <semaphore.h>
#include <stdlib.h>

#define MOST_KEPT ((size_t)64 << 20)

typedef struct worker {
    pool *owner;
    pthread_t thread;
    sem_t wake;
    pool_job *job; /* Woken without one, the worker exits. */
    lc_workspace *workspace;
    struct worker *next; /* In the idle stack, or among those about to be woken. */
} worker;

typedef struct {
    pool_job *first, **end;
    size_t waiting, running;
    size_t most_running;
    size_t budget; /* 0 in lanes that do not solve. */
} lane_state;

struct pool {
    pthread_mutex_t mutex;
    pthread_cond_t became_idle;
    pool_settings settings;
    lane_state lanes[POOL_END];
    size_t memory_used;
    size_t kept; /* What a workspace may hold between solves. */
    uint64_t next_ticket;
    bool closed;
    worker *workers, *idle;
    size_t worker_count, idle_count;
    lc_workspace **spare;
    size_t spare_count;
};

/* What was decided under the mutex, to be carried out once it is free. */
typedef struct {
    worker *woken;
    pool_job *ended;
} errands;

static void end_job(errands *todo, pool_job *job, pool_outcome outcome) {
    job->outcome = outcome;
    job->next = todo->ended;
    todo->ended = job;
}

static void unlock_and_run(pool *self, errands todo) {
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

static pool_job *unlink_job(lane_state *lane, pool_job **link) {
    pool_job *job = *link;
    *link = job->next;
    if (!*link)
        lane->end = link;
    lane->waiting--;
    return job;
}

static bool has_room(const pool *self, const lane_state *lane) {
    return self->idle && lane->running < lane->most_running &&
           (!lane->budget ||
            (self->spare_count && self->memory_used + lane->budget <= self->settings.memory));
}

static void start_job(pool *self, pool_job *job, errands *todo) {
    lane_state *lane = &self->lanes[job->lane];
    worker *chosen = self->idle;
    self->idle = chosen->next;
    self->idle_count--;
    lane->running++;
    self->memory_used += lane->budget;
    chosen->workspace = lane->budget ? self->spare[--self->spare_count] : NULL;
    chosen->job = job;
    chosen->next = todo->woken;
    todo->woken = chosen;
}

/* Starts waiting jobs, oldest first among the lanes that have room. */
static void dispatch(pool *self, errands *todo) {
    for (;;) {
        lane_state *oldest = NULL;
        for (lane_state *lane = self->lanes; lane < self->lanes + POOL_END; lane++)
            if (lane->first && has_room(self, lane) &&
                (!oldest || lane->first->ticket < oldest->first->ticket))
                oldest = lane;
        if (!oldest)
            return;
        pool_job *job = unlink_job(oldest, &oldest->first);
        if (atomic_load(&job->cancel))
            end_job(todo, job, POOL_CANCELLED);
        else if (job->deadline > 0 && lc_now() >= job->deadline)
            end_job(todo, job, POOL_EXPIRED);
        else
            start_job(self, job, todo);
    }
}

static void enter_lane(pool *self, pool_job *job, pool_lane next, errands *todo) {
    if (next == POOL_END) {
        end_job(todo, job, POOL_DONE);
        return;
    }
    lane_state *lane = &self->lanes[next];
    job->lane = next;
    if (self->closed) {
        end_job(todo, job, POOL_CLOSED);
    } else if (atomic_load(&job->cancel)) {
        end_job(todo, job, POOL_CANCELLED);
    } else if (!lane->first && has_room(self, lane)) {
        start_job(self, job, todo);
    } else if (lane->waiting >= self->settings.queue) {
        end_job(todo, job, POOL_FULL);
    } else {
        job->next = NULL;
        *lane->end = job;
        lane->end = &job->next;
        lane->waiting++;
    }
}

static void make_idle(pool *self, worker *done) {
    done->job = NULL;
    done->workspace = NULL;
    done->next = self->idle;
    self->idle = done;
    self->idle_count++;
}

static void *work(void *argument) {
    worker *me = argument;
    pool *self = me->owner;
    for (;;) {
        if (sem_wait(&me->wake) != 0)
            continue;
        pool_job *job = me->job;
        if (!job)
            return NULL;
        lane_state *lane = &self->lanes[job->lane];
        const pool_lane next = job->step(job, me->workspace, lane->budget);
        if (me->workspace)
            lc_workspace_trim(me->workspace, self->kept);

        errands todo = {0};
        pthread_mutex_lock(&self->mutex);
        lane->running--;
        self->memory_used -= lane->budget;
        if (me->workspace)
            self->spare[self->spare_count++] = me->workspace;
        /* On top of the stack before the job goes on or finishes: its next step, or its caller's
         * next job, comes to this thread, and a post to oneself costs no system call. */
        make_idle(self, me);
        enter_lane(self, job, next, &todo);
        dispatch(self, &todo);
        pthread_cond_signal(&self->became_idle);
        unlock_and_run(self, todo);
    }
}

static void plan_lanes(pool *self) {
    const size_t workers = self->settings.workers;
    const size_t memory = self->settings.memory;
    const size_t quick = memory / (workers < 2 ? 2 : workers);
    const size_t lasting = (memory - quick) / workers;
    self->lanes[POOL_READ] = (lane_state){.most_running = SIZE_MAX};
    self->lanes[POOL_READ_LARGE] = (lane_state){.most_running = 1};
    self->lanes[POOL_QUICK] = (lane_state){.most_running = workers, .budget = quick};
    self->lanes[POOL_LONG] = (lane_state){.most_running = workers, .budget = lasting};
    for (size_t i = 0; i < POOL_END; i++)
        self->lanes[i].end = &self->lanes[i].first;
    self->kept = lasting / 4 < MOST_KEPT ? lasting / 4 : MOST_KEPT;
}

pool *pool_new(const pool_settings *settings) {
    pool *self = malloc(sizeof *self);
    if (!self)
        return NULL;
    *self = (pool){.mutex = PTHREAD_MUTEX_INITIALIZER,
                   .became_idle = PTHREAD_COND_INITIALIZER,
                   .settings = *settings};
    plan_lanes(self);
    const size_t solves = settings->workers + 1;
    self->spare = calloc(solves, sizeof(lc_workspace *));
    self->workers = calloc(solves + 1, sizeof *self->workers);
    if (!self->spare || !self->workers)
        goto fail;
    for (; self->spare_count < solves; self->spare_count++) {
        self->spare[self->spare_count] = lc_workspace_new(settings->simd);
        if (!self->spare[self->spare_count])
            goto fail;
    }
    for (; self->worker_count < solves + 1; self->worker_count++) {
        worker *added = &self->workers[self->worker_count];
        added->owner = self;
        if (sem_init(&added->wake, 0, 0) != 0 ||
            pthread_create(&added->thread, NULL, work, added) != 0)
            goto fail;
        make_idle(self, added);
    }
    return self;
fail:
    pool_free(self);
    return NULL;
}

void pool_submit(pool *self, pool_job *job, pool_lane lane) {
    errands todo = {0};
    pthread_mutex_lock(&self->mutex);
    job->ticket = self->next_ticket++;
    enter_lane(self, job, lane, &todo);
    unlock_and_run(self, todo);
}

void pool_sweep(pool *self, double now) {
    errands todo = {0};
    pthread_mutex_lock(&self->mutex);
    for (lane_state *lane = self->lanes; lane < self->lanes + POOL_END; lane++) {
        for (pool_job **link = &lane->first; *link;) {
            const pool_job *job = *link;
            if (atomic_load(&job->cancel))
                end_job(&todo, unlink_job(lane, link), POOL_CANCELLED);
            else if (job->deadline > 0 && now >= job->deadline)
                end_job(&todo, unlink_job(lane, link), POOL_EXPIRED);
            else
                link = &(*link)->next;
        }
    }
    unlock_and_run(self, todo);
}

pool_load pool_measure(pool *self) {
    pthread_mutex_lock(&self->mutex);
    pool_load load = {.memory = self->memory_used};
    for (size_t i = 0; i < POOL_END; i++) {
        load.waiting[i] = self->lanes[i].waiting;
        load.running[i] = self->lanes[i].running;
    }
    pthread_mutex_unlock(&self->mutex);
    return load;
}

void pool_close(pool *self) {
    errands todo = {0};
    pthread_mutex_lock(&self->mutex);
    self->closed = true;
    for (lane_state *lane = self->lanes; lane < self->lanes + POOL_END; lane++)
        while (lane->first)
            end_job(&todo, unlink_job(lane, &lane->first), POOL_CLOSED);
    for (size_t i = 0; i < self->worker_count; i++)
        if (self->workers[i].job)
            atomic_store(&self->workers[i].job->cancel, true);
    unlock_and_run(self, todo);

    pthread_mutex_lock(&self->mutex);
    while (self->idle_count < self->worker_count)
        pthread_cond_wait(&self->became_idle, &self->mutex);
    pthread_mutex_unlock(&self->mutex);
    for (size_t i = 0; i < self->worker_count; i++)
        sem_post(&self->workers[i].wake);
    for (size_t i = 0; i < self->worker_count; i++)
        pthread_join(self->workers[i].thread, NULL);
}

void pool_free(pool *self) {
    if (!self)
        return;
    if (!self->closed)
        pool_close(self);
    for (size_t i = 0; i < self->worker_count; i++)
        sem_destroy(&self->workers[i].wake);
    for (size_t i = 0; i < self->spare_count; i++)
        lc_workspace_free(self->spare[i]);
    pthread_cond_destroy(&self->became_idle);
    pthread_mutex_destroy(&self->mutex);
    free(self->spare);
    free(self->workers);
    free(self);
}
