/* The pool, driven by jobs that the test holds and releases. Nothing here depends on speed. */
#include "server/pool.h"

#include <setjmp.h>
#include <stdarg.h>
#include <stdlib.h>
#include <unistd.h>

#include <cmocka.h>

#define MEMORY ((size_t)512 << 20)

typedef struct {
    pool_job job;
    atomic_int began[WORKER_ATTEMPT + 1], finishes;
    size_t memory[WORKER_ATTEMPT + 1];
    lc_workspace *workspace;
    pthread_t thread;
    int order; /* Among all final steps. */
    pool_outcome outcome;
    atomic_bool held; /* Its steps spin until this is cleared or they are stopped. */
    bool unsound;     /* Its rehearsal fails. */
    bool stopped;
} probe;

static atomic_int final_steps;

static pool_lane step(pool_job *job, const worker_lease *lease) {
    probe *self = (probe *)job;
    self->memory[lease->role] = lease->memory;
    self->workspace = lease->workspace;
    self->thread = pthread_self();
    if (lease->role == WORKER_FINAL)
        self->order = final_steps++;
    self->began[lease->role]++;
    while (self->held && !*lease->stop)
        if (lease->role == WORKER_FINAL)
            usleep(200);
    self->stopped = *lease->stop;
    if (lease->role == WORKER_REHEARSAL)
        return self->unsound ? POOL_SOLVE : POOL_TRIAL;
    return lease->role == WORKER_ATTEMPT && self->stopped ? POOL_SOLVE : POOL_END;
}

static pool_lane read_then_solve(pool_job *job, const worker_lease *lease) {
    job->step = step;
    return lease->workspace ? POOL_END : POOL_TRIAL;
}

static void finish(pool_job *job, pool_outcome outcome) {
    probe *self = (probe *)job;
    self->outcome = outcome;
    self->finishes++;
}

static pool *open_pool(size_t workers, size_t queue) {
    pool *made = pool_new(&(pool_settings){workers, queue, MEMORY, LC_SIMD_SCALAR});
    assert_non_null(made);
    return made;
}

static void submit(pool *to, probe *job, pool_lane lane) {
    job->job.step = job->job.step ? job->job.step : step;
    job->job.finish = finish;
    pool_submit(to, &job->job, lane);
}

/* Keeps the pool's clock going meanwhile. */
#define AWAIT(of, condition)                                                                       \
    for (const double limit = lc_now() + 60; !(condition); usleep(200)) {                          \
        assert_true(lc_now() < limit);                                                             \
        pool_sweep(of, lc_now());                                                                  \
    }

static void expect_end(pool *of, probe *job, pool_outcome outcome) {
    AWAIT(of, job->finishes)
    assert_int_equal(job->outcome, outcome);
}

static void occupy(pool *of, probe *job, pool_lane lane) {
    job->held = true;
    submit(of, job, lane);
    AWAIT(of, job->began[WORKER_FINAL])
}

static void a_light_load_reuses_one_thread_and_workspace(void **state) {
    (void)state;
    pool *of = open_pool(4, 0);
    probe jobs[20] = {0};
    for (size_t i = 0; i < 20; i++) {
        jobs[i].job.step = read_then_solve;
        submit(of, &jobs[i], POOL_READ);
        expect_end(of, &jobs[i], POOL_DONE);
        assert_int_equal(jobs[i].began[WORKER_FINAL], 1);
        assert_int_equal(jobs[i].began[WORKER_REHEARSAL], 0);
        assert_false(pthread_equal(jobs[i].thread, pthread_self()));
    }
    pool_free(of);
    /* Only a step that the machine held up for long hands its job back before its thread. */
    int reused = 0;
    for (size_t i = 1; i < 20; i++)
        reused += pthread_equal(jobs[i].thread, jobs[i - 1].thread) &&
                  jobs[i].workspace == jobs[i - 1].workspace;
    assert_in_range(reused, 15, 19);
}

static void shares_follow_from_the_settings_and_fit_the_total(void **state) {
    (void)state;
    for (size_t workers = 1; workers <= 5; workers++) {
        pool *of = open_pool(workers, 1);
        probe jobs[5] = {0};
        for (size_t i = 0; i < workers; i++) {
            occupy(of, &jobs[i], POOL_TRIAL);
            assert_int_equal(jobs[i].memory[WORKER_FINAL], MEMORY / 5 * 4 / workers);
            for (size_t j = 0; j < i; j++)
                assert_ptr_not_equal(jobs[i].workspace, jobs[j].workspace);
        }
        const size_t trials = pool_measure(of, POOL_TRIAL).share * (workers + 1);
        assert_true(pool_measure(of, POOL_SOLVE).share * workers + trials <= MEMORY);
        pool_free(of);
    }
}

static void a_small_job_passes_a_full_queue_with_a_full_budget(void **state) {
    (void)state;
    pool *of = open_pool(1, 1);
    probe running = {0}, waiting = {.held = true}, refused = {.held = true}, small = {0};
    occupy(of, &running, POOL_TRIAL);
    submit(of, &waiting, POOL_TRIAL);
    AWAIT(of, pool_measure(of, POOL_SOLVE).waiting == 1)
    submit(of, &refused, POOL_TRIAL);
    expect_end(of, &refused, POOL_FULL);
    assert_int_equal(refused.began[WORKER_ATTEMPT], 0);

    submit(of, &small, POOL_TRIAL);
    expect_end(of, &small, POOL_DONE);
    assert_int_equal(small.memory[WORKER_REHEARSAL], pool_measure(of, POOL_TRIAL).share);
    assert_int_equal(small.memory[WORKER_ATTEMPT], running.memory[WORKER_FINAL]);
    assert_int_equal(running.finishes + waiting.finishes, 0);

    running.held = false;
    AWAIT(of, waiting.began[WORKER_FINAL])
    waiting.held = false;
    expect_end(of, &waiting, POOL_DONE);
    assert_false(waiting.stopped);
    assert_int_equal(waiting.memory[WORKER_FINAL], running.memory[WORKER_FINAL]);
    pool_free(of);
}

static void jobs_that_fail_their_trial_are_solved_in_order(void **state) {
    (void)state;
    pool *of = open_pool(1, 4);
    probe running = {0}, jobs[4] = {0};
    occupy(of, &running, POOL_TRIAL);
    for (size_t i = 0; i < 4; i++) {
        jobs[i].unsound = true;
        submit(of, &jobs[i], POOL_TRIAL);
        AWAIT(of, pool_measure(of, POOL_SOLVE).waiting == i + 1)
    }
    running.held = false;
    for (int i = 0; i < 4; i++) {
        expect_end(of, &jobs[i], POOL_DONE);
        assert_int_equal(jobs[i].began[WORKER_ATTEMPT], 0);
        assert_int_equal(jobs[i].order, running.order + 1 + i);
    }
    pool_free(of);
}

static void only_waiting_jobs_expire(void **state) {
    (void)state;
    pool *of = open_pool(1, 2);
    probe running = {.job.deadline = 1e-9}, waiting = {.job.deadline = lc_now() + 1000};
    occupy(of, &running, POOL_SOLVE);
    submit(of, &waiting, POOL_SOLVE);
    pool_sweep(of, waiting.job.deadline - 1);
    assert_int_equal(waiting.finishes, 0);
    pool_sweep(of, waiting.job.deadline);
    assert_int_equal(waiting.finishes, 1);
    assert_int_equal(waiting.outcome, POOL_EXPIRED);
    running.held = false;
    expect_end(of, &running, POOL_DONE);
    assert_false(running.stopped);
    pool_free(of);
}

static void cancelling_ends_a_waiting_job_and_stops_a_running_one(void **state) {
    (void)state;
    pool *of = open_pool(1, 2);
    probe running = {0}, waiting = {0};
    occupy(of, &running, POOL_SOLVE);
    submit(of, &waiting, POOL_SOLVE);
    waiting.job.cancel = true;
    expect_end(of, &waiting, POOL_CANCELLED);
    assert_int_equal(waiting.began[WORKER_FINAL], 0);
    running.job.cancel = true;
    expect_end(of, &running, POOL_DONE);
    assert_true(running.stopped);
    pool_free(of);
}

static void large_reads_go_one_at_a_time_and_hold_up_no_others(void **state) {
    (void)state;
    pool *of = open_pool(2, 0);
    probe solves[2] = {0}, first = {0}, second = {0}, small = {0};
    occupy(of, &solves[0], POOL_SOLVE);
    occupy(of, &solves[1], POOL_SOLVE);
    occupy(of, &first, POOL_READ_LARGE);
    submit(of, &second, POOL_READ_LARGE);
    submit(of, &small, POOL_READ);
    expect_end(of, &small, POOL_DONE);
    assert_int_equal(pool_measure(of, POOL_READ_LARGE).waiting, 1);
    first.held = false;
    expect_end(of, &second, POOL_DONE);
    pool_free(of);
}

static void closing_stops_running_jobs_and_refuses_the_rest(void **state) {
    (void)state;
    pool *of = open_pool(1, 2);
    probe running = {0}, waiting = {0}, late = {0};
    occupy(of, &running, POOL_SOLVE);
    submit(of, &waiting, POOL_SOLVE);
    pool_close(of);
    submit(of, &late, POOL_READ);
    assert_int_equal(running.finishes + waiting.finishes + late.finishes, 3);
    assert_true(running.stopped);
    assert_int_equal(running.outcome, POOL_DONE);
    assert_int_equal(waiting.outcome, POOL_CLOSED);
    assert_int_equal(late.outcome, POOL_CLOSED);
    pool_free(of);
}

enum { CALLERS = 4, JOBS_EACH = 1000 };

typedef struct {
    pool *to;
    pthread_t thread;
    atomic_int sent;
    probe jobs[JOBS_EACH];
} caller;

static void *call(void *argument) {
    caller *self = argument;
    for (int i = 0; i < JOBS_EACH; i++, self->sent++) {
        probe *job = &self->jobs[i];
        job->job.step = read_then_solve;
        job->job.deadline = i % 7 ? 0 : lc_now();
        job->unsound = i % 3 == 0;
        submit(self->to, job, i % 5 ? POOL_READ : POOL_READ_LARGE);
        job->job.cancel = i % 11 == 0;
        if (i % 8 == 0)
            usleep(100);
    }
    return NULL;
}

static void every_job_finishes_once_when_closed_in_a_rush(void **state) {
    (void)state;
    pool *of = open_pool(2, 3);
    probe running = {0};
    occupy(of, &running, POOL_SOLVE);
    caller *callers = test_calloc(CALLERS, sizeof *callers);
    for (caller *each = callers; each < callers + CALLERS; each++) {
        each->to = of;
        assert_int_equal(pthread_create(&each->thread, NULL, call, each), 0);
    }
    AWAIT(of, callers[0].sent >= JOBS_EACH * 3 / 4)
    pool_close(of);
    for (caller *each = callers; each < callers + CALLERS; each++)
        pthread_join(each->thread, NULL);
    for (caller *each = callers; each < callers + CALLERS; each++)
        for (size_t i = 0; i < JOBS_EACH; i++)
            assert_int_equal(each->jobs[i].finishes, 1);
    for (pool_lane lane = POOL_READ; lane < POOL_END; lane++)
        assert_int_equal(pool_measure(of, lane).waiting + pool_measure(of, lane).running, 0);
    pool_free(of);
    test_free(callers);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_light_load_reuses_one_thread_and_workspace),
        cmocka_unit_test(shares_follow_from_the_settings_and_fit_the_total),
        cmocka_unit_test(a_small_job_passes_a_full_queue_with_a_full_budget),
        cmocka_unit_test(jobs_that_fail_their_trial_are_solved_in_order),
        cmocka_unit_test(only_waiting_jobs_expire),
        cmocka_unit_test(cancelling_ends_a_waiting_job_and_stops_a_running_one),
        cmocka_unit_test(large_reads_go_one_at_a_time_and_hold_up_no_others),
        cmocka_unit_test(closing_stops_running_jobs_and_refuses_the_rest),
        cmocka_unit_test(every_job_finishes_once_when_closed_in_a_rush),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
