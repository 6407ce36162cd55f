/* The worker pool: one mutex, a first-come queue for each lane, and a stack of idle threads.
 *
 * Invariants:
 * - Shares of memory are fixed at start, because an answer may depend on its budget. Load decides
 *   only when a solve starts. A workspace stays in its lane, so idle ones lie within its shares.
 * - There is a thread for every place in every lane, so no lane can hold up another.
 *
 * Cost: a job that need not wait wakes one thread once, whatever its steps. Threads and workspaces
 * are reused last in, first out, so a light load stays in warm caches and touched pages. */
#include "server/pool.h"

#include "server/heap.h"

#include <stdlib.h>

#define MOST_KEPT ((size_t)64 << 20) /* What a workspace may hold between solves. */
#define STALLED_SECONDS 0.005        /* With no solve begun for this long, trials start. */
#define HEAVY_SECONDS 0.1            /* A step this long may have left much memory behind. */

typedef struct {
    pool_job *first, **end;
    pool_load load;
    size_t places, most_waiting;
    lc_workspace **workspaces; /* Solving lanes: a stack of the free ones, from `running` on. */
} lane_state;

struct pool {
    pthread_mutex_t mutex;
    lane_state lanes[POOL_END];
    double last_solve_began;
    uint64_t next_ticket;
    bool closed;
    worker *workers, *idle;
    size_t worker_count;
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
    lane->load.waiting--;
    return job;
}

/* Why a queued job should not start, or POOL_DONE. */
static pool_outcome objection(const pool *self, const pool_job *job, double now) {
    if (self->closed)
        return POOL_CLOSED;
    if (atomic_load(&job->cancel))
        return POOL_CANCELLED;
    return job->waited && job->deadline > 0 && now >= job->deadline ? POOL_EXPIRED : POOL_DONE;
}

/* The queue whose first job may take a place in the lane now, or NULL. */
static lane_state *source_for(pool *self, pool_lane index, double now) {
    lane_state *lane = &self->lanes[index];
    lane_state *untried = &self->lanes[POOL_TRIAL];
    if (lane->load.running == lane->places)
        return NULL;
    if (index == POOL_SOLVE && untried->first &&
        (!lane->first || untried->first->ticket < lane->first->ticket))
        return untried;
    /* A trial solves twice, which is a waste while only short solves are ahead. */
    if (index == POOL_TRIAL && !self->lanes[POOL_SOLVE].first &&
        now < self->last_solve_began + STALLED_SECONDS)
        return NULL;
    return lane->first ? lane : NULL;
}

static void start_job(pool *self, pool_job *job, pool_lane index, errands *todo) {
    lane_state *lane = &self->lanes[index];
    worker *chosen = self->idle;
    self->idle = chosen->next;
    chosen->job = job;
    chosen->lane = index;
    chosen->workspace = lane->workspaces ? lane->workspaces[lane->load.running] : NULL;
    atomic_store(&chosen->stop, false);
    lane->load.running++;
    chosen->next = todo->woken;
    todo->woken = chosen;
}

static void dispatch(pool *self, double now, errands *todo) {
    static const pool_lane order[] = {POOL_SOLVE, POOL_TRIAL, POOL_READ, POOL_READ_LARGE};
    for (size_t i = 0; i < POOL_END; i++) {
        for (lane_state *from; (from = source_for(self, order[i], now));) {
            pool_job *job = unlink_job(from, &from->first);
            const pool_outcome outcome = objection(self, job, now);
            if (outcome != POOL_DONE) {
                end_job(todo, job, outcome);
                continue;
            }
            start_job(self, job, order[i], todo);
            if (order[i] == POOL_SOLVE)
                self->last_solve_began = now;
        }
    }
}

/* Starts, queues or refuses the job, and starts whatever else can start. */
static void enter_lane(pool *self, pool_job *job, pool_lane next, double now, errands *todo) {
    if (next == POOL_END || self->closed) {
        if (job)
            end_job(todo, job, next == POOL_END ? POOL_DONE : POOL_CLOSED);
        dispatch(self, now, todo);
        return;
    }
    lane_state *lane = &self->lanes[next];
    job->next = NULL;
    *lane->end = job;
    lane->end = &job->next;
    lane->load.waiting++;
    dispatch(self, now, todo);
    if (lane->end != &job->next)
        return;
    job->waited = true;
    if (lane->load.waiting > lane->most_waiting) {
        pool_job **link = &lane->first;
        while (*link != job)
            link = &(*link)->next;
        end_job(todo, unlink_job(lane, link), POOL_FULL);
    }
}

static void make_idle(pool *self, worker *done) {
    done->job = NULL;
    done->next = self->idle;
    self->idle = done;
}

/* Hands a finished job back before the slow part of tidying up. Returns the job if it goes on. */
static pool_job *tidy_up(worker *me, pool_lane next, bool heavy) {
    pool_job *job = me->job;
    if (heavy && next == POOL_END) {
        pthread_mutex_lock(&me->owner->mutex);
        me->job = NULL;
        pthread_mutex_unlock(&me->owner->mutex);
        job->finish(job, POOL_DONE);
        job = NULL;
    }
    const size_t half = me->owner->lanes[me->lane].load.share / 2;
    if (me->workspace)
        lc_workspace_trim(me->workspace, half < MOST_KEPT ? half : MOST_KEPT);
    if (heavy || me->lane == POOL_READ_LARGE)
        heap_release();
    return job;
}

static void *work(void *argument) {
    worker *me = argument;
    pool *self = me->owner;
    for (;;) {
        if (sem_wait(&me->wake) != 0)
            continue;
        if (!me->job)
            return NULL;
        const double began = lc_now();
        const pool_lane next =
            worker_run(me, self->lanes[POOL_TRIAL].load.share, self->lanes[POOL_SOLVE].load.share);
        pool_job *job = tidy_up(me, next, lc_now() - began > HEAVY_SECONDS);

        errands todo = {0};
        const double now = lc_now();
        lane_state *lane = &self->lanes[me->lane];
        pthread_mutex_lock(&self->mutex);
        lane->load.running--;
        lane->load.busy += now - began;
        if (me->workspace)
            lane->workspaces[lane->load.running] = me->workspace;
        if (job && me->lane == POOL_TRIAL)
            job->waited = true;
        /* On top of the stack before the job goes on or finishes: its next step, or its caller's
         * next job, comes to this thread, and a post to oneself costs no system call. */
        make_idle(self, me);
        enter_lane(self, job, next, now, &todo);
        unlock_and_run(self, todo);
    }
}

static bool open_lane(lane_state *lane, pool_lane index, const pool_settings *settings) {
    lane->end = &lane->first;
    /* A place more for trials, so that a long request for every worker still leaves one. */
    lane->places = index == POOL_READ_LARGE ? 1 : settings->workers + (index == POOL_TRIAL);
    lane->most_waiting = SIZE_MAX;
    if (lane->places == 0)
        return false;
    if (index < POOL_TRIAL)
        return true;
    /* What the two lanes leave over is for results, which no budget counts. */
    lane->load.share =
        (index == POOL_SOLVE ? settings->memory / 5 * 4 : settings->memory / 8) / lane->places;
    lane->most_waiting = settings->queue;
    lane->workspaces = calloc(lane->places, sizeof(lc_workspace *));
    bool ready = lane->workspaces;
    for (size_t i = 0; ready && i < lane->places; i++)
        ready = (lane->workspaces[i] = lc_workspace_new(settings->simd));
    return ready;
}

pool *pool_new(const pool_settings *settings) {
    pool *self = malloc(sizeof *self);
    if (!self)
        return NULL;
    *self = (pool){.mutex = PTHREAD_MUTEX_INITIALIZER};
    size_t places = 0;
    for (pool_lane lane = POOL_READ; lane < POOL_END; lane++) {
        if (!open_lane(&self->lanes[lane], lane, settings))
            goto fail;
        places += self->lanes[lane].places;
    }
    self->workers = calloc(places, sizeof *self->workers);
    if (!self->workers)
        goto fail;
    for (; self->worker_count < places; self->worker_count++) {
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
    job->waited = false;
    enter_lane(self, job, lane, lc_now(), &todo);
    unlock_and_run(self, todo);
}

static bool is_called_off(const worker *busy) {
    return atomic_load(&busy->job->cancel) ||
           (busy->lane == POOL_SOLVE && atomic_load(&busy->job->conclude));
}

void pool_sweep(pool *self, double now) {
    errands todo = {0};
    pthread_mutex_lock(&self->mutex);
    for (lane_state *lane = self->lanes; lane < self->lanes + POOL_END; lane++) {
        for (pool_job **link = &lane->first; *link;) {
            const pool_outcome outcome = objection(self, *link, now);
            if (outcome == POOL_DONE)
                link = &(*link)->next;
            else
                end_job(&todo, unlink_job(lane, link), outcome);
        }
    }
    /* Hurry if someone waits for a trial, or if failing one means a refusal, which is due soon. */
    const lane_state *solves = &self->lanes[POOL_SOLVE];
    const bool hurried =
        self->lanes[POOL_TRIAL].first || solves->load.waiting >= solves->most_waiting;
    for (worker *each = self->workers; each < self->workers + self->worker_count; each++)
        if (each->job && (self->closed || is_called_off(each) || worker_is_overdue(each, hurried)))
            atomic_store(&each->stop, true);
    dispatch(self, now, &todo);
    unlock_and_run(self, todo);
}

pool_load pool_measure(pool *self, pool_lane lane) {
    pthread_mutex_lock(&self->mutex);
    const pool_load load = self->lanes[lane].load;
    pthread_mutex_unlock(&self->mutex);
    return load;
}

void pool_close(pool *self) {
    pthread_mutex_lock(&self->mutex);
    self->closed = true;
    pthread_mutex_unlock(&self->mutex);
    pool_sweep(self, lc_now());
    /* A closed pool starts nothing, so each thread's last waking finds it without a job. */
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
    for (lane_state *lane = self->lanes; lane < self->lanes + POOL_END; lane++) {
        for (size_t i = 0; lane->workspaces && i < lane->places; i++)
            lc_workspace_free(lane->workspaces[i]);
        free(lane->workspaces);
    }
    pthread_mutex_destroy(&self->mutex);
    free(self->workers);
    free(self);
}
