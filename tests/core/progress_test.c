/* A pattern reports its progress while it is still searching. No clock is involved. */
#include "core/layercut.h"
#include "tests/support/rng.h"

#include <setjmp.h>
#include <stdarg.h>

#include <cmocka.h>

#define MM(n) ((lc_length)(n)*LC_LENGTH_SCALE)

enum { PART_TYPES = 12 };

typedef struct {
    lc_progress last;
    int gains, stop_after; /* The solve is cancelled at that gain. 0: never. */
    atomic_bool cancel;
} listener;

static void listen_to(void *context, const lc_progress *progress) {
    listener *self = context;
    assert_true(progress->best >= self->last.best && progress->best <= progress->bound);
    assert_true(self->gains == 0 || progress->bound <= self->last.bound);
    if (progress->best > self->last.best && ++self->gains == self->stop_after)
        atomic_store(&self->cancel, true);
    self->last = *progress;
}

static lc_pattern solve(lc_family family, listener *heard) {
    rng random = {11};
    lc_part parts[PART_TYPES];
    for (lc_part *part = parts; part < parts + PART_TYPES; part++) {
        *part = (lc_part){.length = MM(rng_between(&random, 200, 700)), .quantity = LC_UNLIMITED};
        part->width = MM(rng_between(&random, 150, 500));
        part->value = (lc_amount)part->length * part->width;
    }
    const lc_pattern_problem problem = {.family = family,
                                        .sheet = {.length = MM(2440), .width = MM(1220)},
                                        .parts = parts,
                                        .part_count = PART_TYPES};
    const lc_limits limits = {.cancel = &heard->cancel, .report = listen_to, .context = heard};
    lc_workspace *workspace = lc_workspace_new(LC_SIMD_AUTO);
    assert_non_null(workspace);
    lc_pattern pattern;
    assert_int_equal(lc_solve_pattern(workspace, &problem, &limits, &pattern, NULL), LC_OK);
    lc_workspace_free(workspace);
    assert_true(heard->last.best == pattern.value && heard->last.bound == pattern.upper_bound);
    return pattern;
}

/* A report that came only at the end could not stop the search short of the optimum. */
static void an_unlimited_pattern_reports_before_its_end(void **state) {
    (void)state;
    for (lc_family family = 0; family < LC_FAMILY_COUNT; family++) {
        listener patient = {0};
        listener hasty = {.stop_after = 1};
        lc_pattern whole = solve(family, &patient);
        lc_pattern early = solve(family, &hasty);
        assert_true(whole.optimal && patient.gains > 1);
        assert_int_equal(early.ended_by, LC_ENDED_CANCEL);
        assert_true(early.value > 0 && early.value < whole.value);
        lc_pattern_free(&whole);
        lc_pattern_free(&early);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(an_unlimited_pattern_reports_before_its_end),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
