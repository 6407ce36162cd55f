/* The account of bodies, jobs and answers. */
#include "server/buffers.h"

#include <setjmp.h>
#include <stdarg.h>
#include <stdint.h>

#include <cmocka.h>

#define MIB ((size_t)1 << 20)

static void one_answer_may_pass_the_limit_but_crowds_out_no_small_one(void **state) {
    (void)state;
    buffers account = {.limit = 4 * MIB};
    size_t huge = 0, large = 0, small = 0;
    assert_true(buffers_hold(&account, &huge, 100));
    assert_true(buffers_hold(&account, &huge, 50 * MIB));
    assert_true(buffers_hold(&account, &small, BUFFERS_SMALL));
    assert_false(account.refused);
    assert_false(buffers_hold(&account, &large, MIB));
    assert_false(buffers_hold(&account, &small, BUFFERS_SMALL + 1));
    assert_true(account.refused);
    assert_int_equal(buffers_total(&account), 50 * MIB + BUFFERS_SMALL);
    assert_true(buffers_hold(&account, &huge, 10));
    assert_true(buffers_hold(&account, &large, MIB));
    assert_int_equal(buffers_total(&account), MIB + BUFFERS_SMALL + 10);
}

static void small_holdings_are_bounded_too(void **state) {
    (void)state;
    buffers account = {.limit = 4 * MIB};
    size_t held[9] = {0};
    for (size_t i = 0; i < 9; i++)
        assert_int_equal(buffers_hold(&account, &held[i], BUFFERS_SMALL), i < 8);
    for (size_t i = 0; i < 9; i++)
        assert_true(buffers_hold(&account, &held[i], 0));
    assert_int_equal(buffers_total(&account), 0);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(one_answer_may_pass_the_limit_but_crowds_out_no_small_one),
        cmocka_unit_test(small_holdings_are_bounded_too),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
