/* How the pool shares its cores, and whom it refuses. Nothing here depends on speed. */
#include "tests/server/probe.h"

static void a_light_load_reuses_one_thread_and_workspace(void **state) {
    (void)state;
    pool *of = open_pool(4, 0);
    probe jobs[20] = {0};
    for (size_t i = 0; i < 20; i++) {
        submit(of, &jobs[i], POOL_READ);
        expect_end(of, &jobs[i], POOL_DONE);
        assert_int_equal(jobs[i].began, 1);
        assert_false(pthread_equal(jobs[i].thread, pthread_self()));
    }
    close_pool(of);
    /* Only a step that the machine held up for long hands its job back before its thread. */
    int reused = 0;
    for (size_t i = 1; i < 20; i++)
        reused += pthread_equal(jobs[i].thread, jobs[i - 1].thread) &&
                  jobs[i].workspace == jobs[i - 1].workspace;
    assert_in_range(reused, 15, 19);
}

static void long_solves_take_turns_on_the_cores_and_begin_once(void **state) {
    (void)state;
    enum { SOLVES = 6 };
    pool *of = open_pool(2, SOLVES);
    probe jobs[SOLVES] = {0};
    for (probe *each = jobs; each < jobs + SOLVES; each++)
        occupy(of, each);
    for (probe *each = jobs; each < jobs + SOLVES; each++) {
        const int looks = each->looks;
        AWAIT(of, each->looks > looks)
        assert_int_equal(pool_measure(of).lanes[POOL_SOLVE].running, 2);
        assert_int_equal(pool_measure(of).lanes[POOL_SOLVE].waiting, SOLVES - 2);
    }
    for (probe *each = jobs; each < jobs + SOLVES; each++) {
        each->held = false;
        expect_end(of, each, POOL_DONE);
        assert_int_equal(each->began, 1);
        assert_int_equal(each->ended_by, LC_ENDED_NO_GAIN);
        assert_int_equal(each->limits.memory, MEMORY / 5 * 4 / 2);
    }
    close_pool(of);
}

static void a_solve_that_is_due_does_not_wait_for_a_core(void **state) {
    (void)state;
    pool *of = open_pool(1, 1);
    probe writing = {.stuck = true}, due = {.held = true, .job.deadline = lc_now() + 0.3};
    occupy(of, &writing);
    submit(of, &due, POOL_TRIAL);
    expect_end(of, &due, POOL_DONE);
    assert_int_equal(due.ended_by, LC_ENDED_CLOCK);
    writing.stuck = false;
    close_pool(of);
}

static void a_solve_that_has_not_begun_goes_ahead_when_it_is_due(void **state) {
    (void)state;
    pool *of = open_pool(1, 3);
    probe running = {.stuck = true}, tried = {.stuck = true};
    probe patient = {.stuck = true}, due = {.job.deadline = lc_now() + 10};
    occupy(of, &running);
    submit(of, &tried, POOL_TRIAL);
    submit(of, &patient, POOL_TRIAL);
    submit(of, &due, POOL_TRIAL);
    pool_sweep(of, due.job.deadline + 1);
    assert_int_equal(due.finishes, 0);
    tried.stuck = false;
    expect_end(of, &due, POOL_DONE);
    running.stuck = patient.stuck = false;
    close_pool(of);
}

static void a_full_queue_refuses_long_solves_and_lets_small_ones_pass(void **state) {
    (void)state;
    pool *of = open_pool(1, 1);
    probe admitted[2] = {0}, refused = {.held = true}, small = {0};
    occupy(of, &admitted[0]);
    occupy(of, &admitted[1]);
    submit(of, &refused, POOL_TRIAL);
    expect_end(of, &refused, POOL_FULL);
    submit(of, &small, POOL_TRIAL);
    expect_end(of, &small, POOL_DONE);
    assert_int_equal(small.began, 1);
    assert_int_equal(small.limits.memory, admitted[0].limits.memory);
    assert_int_equal(admitted[0].finishes + admitted[1].finishes, 0);
    close_pool(of);
}

static void a_guest_is_admitted_if_a_place_opens_and_else_waits_only_briefly(void **state) {
    (void)state;
    pool *of = open_pool(1, 0);
    probe running = {0}, lucky = {.held = true, .stuck = true}, late = {0};
    occupy(of, &running);
    submit(of, &lucky, POOL_TRIAL);
    submit(of, &late, POOL_TRIAL);
    assert_true(lucky.job.guest && late.job.guest);
    pool_sweep(of, lc_now() + 0.2);
    assert_int_equal(late.outcome, POOL_FULL);
    running.held = false;
    AWAIT(of, pool_measure(of).lanes[POOL_SOLVE].running == 0)
    lucky.stuck = false;
    AWAIT(of, pool_measure(of).lanes[POOL_SOLVE].running == 1)
    assert_false(lucky.job.guest);
    close_pool(of);
    assert_int_equal(lucky.outcome, POOL_DONE);
}

static void a_solve_is_not_admitted_for_a_useless_share_of_a_core(void **state) {
    (void)state;
    pool *of = open_pool(1, 100);
    probe crowd[9] = {0}, hurried = {0};
    for (size_t i = 0; i < 9; i++)
        occupy(of, &crowd[i]);
    hurried.job.deadline = lc_now() + 0.9;
    submit(of, &hurried, POOL_TRIAL);
    assert_true(hurried.job.guest);
    close_pool(of);
}

static void a_core_that_others_take_counts_for_less(void **state) {
    (void)state;
    pool *of = open_pool(1, 100);
    probe crowd[9] = {0}, hurried = {0};
    for (size_t i = 0; i < 9; i++)
        occupy(of, &crowd[i]);
    for (size_t i = 0; i < 9; i++)
        crowd[i].slow = true;
    const int looks = crowd[0].looks;
    AWAIT(of, crowd[0].looks > looks + 100) /* Some five rounds of turns. */
    hurried.job.deadline = lc_now() + 2;
    submit(of, &hurried, POOL_TRIAL);
    assert_true(hurried.job.guest);
    close_pool(of);
}

/* Whether the last of a burst is admitted, after solves that all ended in their first turn. */
static bool admits_burst_after(bool ran_out_of_time) {
    enum { EARLIER = 24, BURST = 12 };
    pool *of = open_pool(1, 100);
    probe earlier[EARLIER] = {0}, burst[BURST] = {0};
    for (probe *each = earlier; each < earlier + EARLIER; each++) {
        each->held = ran_out_of_time;
        each->job.deadline = lc_now();
        submit(of, each, POOL_TRIAL);
        expect_end(of, each, POOL_DONE);
    }
    for (probe *each = burst; each < burst + BURST; each++) {
        each->stuck = true;
        each->job.deadline = lc_now() + 0.5;
        submit(of, each, POOL_TRIAL);
    }
    const bool admitted = !burst[BURST - 1].job.guest;
    for (probe *each = burst; each < burst + BURST; each++)
        each->stuck = false;
    close_pool(of);
    return admitted;
}

/* Or an overload would make its requests look small, and admit ever more of them. */
static void a_solve_that_ran_out_of_time_is_not_taken_for_small(void **state) {
    (void)state;
    assert_true(admits_burst_after(false));
    assert_false(admits_burst_after(true));
}

static void cancelling_ends_a_job_that_has_not_begun_and_stops_the_others(void **state) {
    (void)state;
    pool *of = open_pool(1, 3);
    probe running = {.stuck = true}, waiting = {0}, tried = {.stuck = true}, fresh = {0};
    occupy(of, &running);
    occupy(of, &waiting);
    submit(of, &tried, POOL_TRIAL);
    submit(of, &fresh, POOL_TRIAL);
    fresh.job.cancel = true;
    expect_end(of, &fresh, POOL_CANCELLED);
    assert_int_equal(fresh.began, 0);
    tried.stuck = false;
    waiting.job.conclude = true;
    expect_end(of, &waiting, POOL_DONE);
    assert_int_equal(waiting.ended_by, LC_ENDED_CANCEL);
    running.stuck = false;
    running.job.cancel = true;
    expect_end(of, &running, POOL_DONE);
    assert_int_equal(running.ended_by, LC_ENDED_CANCEL);
    close_pool(of);
}

static void large_reads_go_one_at_a_time_and_hold_up_no_others(void **state) {
    (void)state;
    pool *of = open_pool(2, 0);
    probe solves[2] = {0}, first = {.stuck = true}, second = {0}, small = {0};
    probe expiring = {.job.deadline = lc_now()};
    occupy(of, &solves[0]);
    occupy(of, &solves[1]);
    submit(of, &first, POOL_READ_LARGE);
    submit(of, &second, POOL_READ_LARGE);
    submit(of, &expiring, POOL_READ_LARGE);
    submit(of, &small, POOL_READ);
    expect_end(of, &small, POOL_DONE);
    expect_end(of, &expiring, POOL_EXPIRED);
    assert_int_equal(pool_measure(of).lanes[POOL_READ_LARGE].waiting, 1);
    first.stuck = false;
    expect_end(of, &second, POOL_DONE);
    close_pool(of);
}

static void closing_stops_the_solves_that_have_begun_and_refuses_the_rest(void **state) {
    (void)state;
    pool *of = open_pool(1, 2);
    probe solves[3] = {0}, late = {0};
    for (size_t i = 0; i < 3; i++)
        occupy(of, &solves[i]);
    pool_close(of);
    submit(of, &late, POOL_READ);
    assert_int_equal(late.outcome, POOL_CLOSED);
    for (size_t i = 0; i < 3; i++) {
        assert_int_equal(solves[i].finishes, 1);
        assert_int_equal(solves[i].outcome, POOL_DONE);
        assert_int_equal(solves[i].ended_by, LC_ENDED_CANCEL);
    }
    close_pool(of);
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
        job->job.deadline = i % 7 ? 0 : lc_now() + 0.01;
        job->held = i % 97 == 0;
        job->wanted = (size_t)(i % 13) * MIB;
        submit(self->to, job, i % 5 ? POOL_READ : POOL_READ_LARGE);
        job->job.cancel = i % 11 == 0;
        if (i % 2 == 0)
            usleep(300);
    }
    return NULL;
}

static void every_job_finishes_once_when_closed_in_a_rush(void **state) {
    (void)state;
    pool *of = open_pool(2, 3);
    probe running = {0};
    occupy(of, &running);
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
    close_pool(of);
    test_free(callers);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_light_load_reuses_one_thread_and_workspace),
        cmocka_unit_test(long_solves_take_turns_on_the_cores_and_begin_once),
        cmocka_unit_test(a_solve_that_is_due_does_not_wait_for_a_core),
        cmocka_unit_test(a_solve_that_has_not_begun_goes_ahead_when_it_is_due),
        cmocka_unit_test(a_full_queue_refuses_long_solves_and_lets_small_ones_pass),
        cmocka_unit_test(a_guest_is_admitted_if_a_place_opens_and_else_waits_only_briefly),
        cmocka_unit_test(a_solve_is_not_admitted_for_a_useless_share_of_a_core),
        cmocka_unit_test(a_core_that_others_take_counts_for_less),
        cmocka_unit_test(a_solve_that_ran_out_of_time_is_not_taken_for_small),
        cmocka_unit_test(cancelling_ends_a_job_that_has_not_begun_and_stops_the_others),
        cmocka_unit_test(large_reads_go_one_at_a_time_and_hold_up_no_others),
        cmocka_unit_test(closing_stops_the_solves_that_have_begun_and_refuses_the_rest),
        cmocka_unit_test(every_job_finishes_once_when_closed_in_a_rush),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
