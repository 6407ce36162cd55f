#include "server/pool/pool.h"

#include "server/pool/loans.h"
#include "server/pool/worker.h"

#include <poll.h>
#include <stdlib.h>

pool *pool_new(const pool_settings *settings) {
    pool *self = malloc(sizeof *self);
    if (!self)
        return NULL;
    *self = (pool){.mutex = PTHREAD_MUTEX_INITIALIZER,
                   .cores = settings->workers,
                   .most_admitted = settings->workers + settings->queue,
                   .speed = 1,
                   .loans = calloc(settings->workers, sizeof(loan)),
                   .work = worker_run};
    for (pool_lane index = POOL_READ; index < POOL_END; index++)
        self->lanes[index] = (lane_state){.end = &self->lanes[index].first,
                                          .places = index == POOL_READ_LARGE ? 1 : self->cores};
    if (ledger_open(&self->memory, settings->memory, self->cores, settings->simd) && self->loans)
        return self;
    pool_free(self);
    return NULL;
}

void pool_submit(pool *self, pool_job *job, pool_lane lane) {
    errands todo = {0};
    const double now = lc_now();
    pthread_mutex_lock(&self->mutex);
    job->outcome = self->closed ? POOL_CLOSED : POOL_DONE;
    lanes_enter(self, job, self->closed ? POOL_END : lane, now, &todo);
    lanes_dispatch(self, now, &todo);
    lanes_unlock(self, todo);
}

void pool_sweep(pool *self, double now) {
    errands todo = {0};
    pthread_mutex_lock(&self->mutex);
    for (worker *each = self->hired; each; each = each->next_hired)
        if (each->job && (self->closed || each->job->cancel || each->job->conclude))
            each->stop = true;
    lanes_sweep(self, now, &todo);
    lanes_dispatch(self, now, &todo);
    const size_t kept = self->closed ? 0 : 3 * self->cores + 1; /* A thread for every place. */
    lanes_unlock(self, todo);
    workers_dismiss(self, kept);
}

pool_status pool_measure(pool *self) {
    pthread_mutex_lock(&self->mutex);
    pool_status status = {.lent = self->lent,
                          .budget = self->memory.budget,
                          .limit = self->memory.limit,
                          .drawn = self->memory.drawn};
    for (pool_lane index = POOL_READ; index < POOL_END; index++)
        status.lanes[index] = self->lanes[index].load;
    pthread_mutex_unlock(&self->mutex);
    return status;
}

void pool_close(pool *self) {
    pthread_mutex_lock(&self->mutex);
    self->closed = true;
    pthread_mutex_unlock(&self->mutex);
    /* A closed pool hires nobody, so only these sweeps change the list. */
    for (pool_sweep(self, lc_now()); self->hired; pool_sweep(self, lc_now()))
        poll(NULL, 0, 1);
}

void pool_free(pool *self) {
    if (!self)
        return;
    pool_close(self);
    ledger_close(&self->memory);
    pthread_mutex_destroy(&self->mutex);
    free(self->loans);
    free(self);
}
