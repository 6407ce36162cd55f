/* How the pool shares its memory, and lends its idle cores. */
#include "tests/server/probe.h"

static void expect_ending(pool *of, probe *job, lc_ending ending) {
    job->held = false;
    expect_end(of, job, POOL_DONE);
    assert_int_equal(job->ended_by, ending);
}

static void a_solve_for_each_core_gets_its_whole_budget(void **state) {
    (void)state;
    for (size_t workers = 1; workers <= 3; workers++) {
        pool *of = open_pool(workers, 1);
        probe jobs[3] = {0};
        for (probe *each = jobs; each < jobs + workers; each++) {
            occupy(of, each);
            assert_true(take(of, each, pool_measure(of).budget - 1024));
            assert_false(take(of, each, 1024));
        }
        assert_in_range(pool_measure(of).drawn, MEMORY / 5 * 4 - workers, MEMORY / 5 * 4);
        for (probe *each = jobs; each < jobs + workers; each++)
            expect_ending(of, each, LC_ENDED_NO_GAIN);
        close_pool(of);
    }
}

static void a_solve_that_others_leave_too_little_ends_by_the_clock(void **state) {
    (void)state;
    pool *of = open_pool(1, 2);
    probe first = {0}, second = {0}, third = {0};
    occupy(of, &first);
    assert_true(take(of, &first, 80 * MIB));
    occupy(of, &second);
    occupy(of, &third);
    assert_false(take(of, &second, 40 * MIB));
    assert_true(take(of, &second, 20 * MIB));
    assert_true(take(of, &third, 10 * MIB));
    assert_true(pool_measure(of).drawn <= pool_measure(of).limit);
    expect_ending(of, &first, LC_ENDED_NO_GAIN);
    expect_ending(of, &second, LC_ENDED_CLOCK);
    expect_ending(of, &third, LC_ENDED_NO_GAIN);
    close_pool(of);
}

static void without_memory_only_small_requests_pass(void **state) {
    (void)state;
    pool *of = open_pool(1, 10);
    probe hoarder = {0};
    occupy(of, &hoarder);
    assert_true(take(of, &hoarder, pool_measure(of).budget - 1024));
    probe small = {.job.memory = MIB, .wanted = MEMORY / 20};
    submit(of, &small, POOL_TRIAL);
    expect_ending(of, &small, LC_ENDED_NO_GAIN);
    assert_int_equal(small.taken, MEMORY / 20);

    probe hungry = {.job.memory = MIB, .wanted = MEMORY / 10};
    probe slow = {.job.memory = MIB, .held = true}, body = {.job.memory = MIB};
    submit(of, &hungry, POOL_TRIAL);
    submit(of, &slow, POOL_TRIAL);
    submit(of, &body, POOL_READ_LARGE);
    expect_end(of, &hungry, POOL_NO_MEMORY);
    expect_end(of, &slow, POOL_NO_MEMORY);
    expect_end(of, &body, POOL_NO_MEMORY);
    assert_int_equal(hungry.taken, 0);
    close_pool(of);
}

static void a_solve_that_has_waited_is_not_refused_for_memory(void **state) {
    (void)state;
    pool *of = open_pool(1, 10);
    probe hoarder = {0}, tried = {.stuck = true};
    probe waiting = {.job.memory = MIB, .wanted = MEMORY / 20, .held = true};
    occupy(of, &hoarder);
    assert_true(take(of, &hoarder, pool_measure(of).budget - 4 * MIB));
    submit(of, &tried, POOL_TRIAL);
    submit(of, &waiting, POOL_TRIAL);
    const double waited = lc_now() + 0.15;
    AWAIT(of, lc_now() > waited)
    tried.stuck = false;
    AWAIT(of, waiting.finishes || pool_measure(of).lanes[POOL_SOLVE].waiting)
    expect_ending(of, &waiting, LC_ENDED_CLOCK);
    close_pool(of);
}

static void only_idle_cores_are_lent(void **state) {
    (void)state;
    pool *of = open_pool(3, 2);
    probe plan = {0}, others[3] = {0};
    occupy(of, &plan);
    const lc_limits *limits = &plan.limits;
    lc_workspace *lent[] = {limits->borrow(limits->lender), limits->borrow(limits->lender)};
    assert_true(lent[0] && lent[1] && lent[0] != lent[1] && lent[0] != plan.workspace);
    assert_null(limits->borrow(limits->lender));
    assert_int_equal(pool_measure(of).lent, 2);
    for (size_t i = 0; i < 2; i++) {
        lc_work_begin(lent[i], limits);
        assert_non_null(lc_take(lent[i], limits->memory - 1024, 1));
        assert_true(lc_look_at_clock(lent[i]));
    }
    assert_int_equal(pool_measure(of).drawn, 2 * limits->memory);

    /* A small request recalls no loan, and each long solve one. */
    probe small = {0};
    submit(of, &small, POOL_TRIAL);
    expect_end(of, &small, POOL_DONE);
    assert_true(lc_look_at_clock(lent[0]) && lc_look_at_clock(lent[1]));
    for (size_t i = 0; i < 2; i++) {
        occupy(of, &others[i]);
        AWAIT(of, !lc_look_at_clock(lent[i]))
        assert_true(i == 1 || lc_look_at_clock(lent[1]));
        limits->give_back(limits->lender, lent[i]);
        assert_null(limits->borrow(limits->lender));
    }
    occupy(of, &others[2]);
    expect_ending(of, &others[0], LC_ENDED_NO_GAIN);
    assert_null(limits->borrow(limits->lender));
    expect_ending(of, &others[1], LC_ENDED_NO_GAIN);
    AWAIT(of, (lent[0] = limits->borrow(limits->lender)))
    limits->give_back(limits->lender, lent[0]);
    close_pool(of);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_solve_for_each_core_gets_its_whole_budget),
        cmocka_unit_test(a_solve_that_others_leave_too_little_ends_by_the_clock),
        cmocka_unit_test(without_memory_only_small_requests_pass),
        cmocka_unit_test(a_solve_that_has_waited_is_not_refused_for_memory),
        cmocka_unit_test(only_idle_cores_are_lent),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
