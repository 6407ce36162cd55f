#include "tests/server/probe.h"

static pool_lane solve(pool_job *job, lc_workspace *workspace, const lc_limits *limits) {
    probe *self = (probe *)job;
    self->workspace = workspace;
    self->limits = *limits;
    self->limits.deadline = job->deadline;
    lc_work_begin(workspace, &self->limits);
    self->thread = pthread_self();
    self->began++;
    do {
        while (self->stuck)
            usleep(200);
        if (self->slow)
            usleep(1000);
        const size_t wanted = self->wanted;
        if (wanted) {
            self->taken += lc_take(workspace, wanted, 1) ? wanted : 0;
            self->wanted = 0;
        }
        self->looks++;
    } while (self->held && lc_look_at_clock(workspace));
    self->ended_by = lc_ending_of(workspace, false);
    return POOL_END;
}

static pool_lane read_body(pool_job *job, lc_workspace *workspace, const lc_limits *limits) {
    probe *self = (probe *)job;
    while (self->stuck)
        usleep(200);
    job->step = solve;
    job->memory = 0;
    return workspace || limits ? POOL_END : POOL_TRIAL;
}

static void finish(pool_job *job, pool_outcome outcome) {
    probe *self = (probe *)job;
    self->outcome = outcome;
    self->finishes++;
}

pool *open_pool(size_t workers, size_t queue) {
    pool *made = pool_new(&(pool_settings){workers, queue, MEMORY, LC_SIMD_SCALAR});
    assert_non_null(made);
    return made;
}

void submit(pool *to, probe *job, pool_lane lane) {
    job->job.step = lane == POOL_TRIAL ? solve : read_body;
    job->job.finish = finish;
    if (job->job.deadline <= 0)
        job->job.deadline = lc_now() + 1000;
    pool_submit(to, &job->job, lane);
}

void expect_end(pool *of, probe *job, pool_outcome outcome) {
    AWAIT(of, job->finishes)
    assert_int_equal(job->outcome, outcome);
}

static size_t long_solves(pool *of) {
    const pool_load load = pool_measure(of).lanes[POOL_SOLVE];
    return load.running + load.waiting;
}

void occupy(pool *of, probe *job) {
    const size_t before = long_solves(of);
    job->held = true;
    submit(of, job, POOL_TRIAL);
    AWAIT(of, job->began && long_solves(of) > before)
}

bool take(pool *of, probe *job, size_t bytes) {
    const size_t before = job->taken;
    job->wanted = bytes;
    AWAIT(of, !job->wanted)
    return job->taken > before;
}

void close_pool(pool *of) {
    pool_close(of);
    const pool_status status = pool_measure(of);
    for (pool_lane lane = POOL_READ; lane < POOL_END; lane++)
        assert_int_equal(status.lanes[lane].waiting + status.lanes[lane].running, 0);
    assert_int_equal(status.drawn + status.lent, 0);
    pool_free(of);
}
