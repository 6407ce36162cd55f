/* Where a solve need not be exact (quantities, fine grids, little memory or time), its layout is
 * still valid and the optimum lies between its value and its bound. */
#include "tests/property/recipes.h"
#include "tests/property/solving.h"
#include "tests/reference/exhaustive.h"
#include "tests/reference/reference.h"

static const lc_limits BRIEF = {.effort = 0.02};

/* Returns the value, or -1 if a small budget was refused. */
static lc_amount expect_brackets(const sample *s, const lc_limits *limits, lc_amount optimum) {
    const lc_simd level = some_level(s);
    lc_pattern pattern;
    if (!solve_sample(kept_workspace(level), level, s, limits, &pattern)) {
        return -1;
    }
    AT_MOST(pattern.value, optimum);
    AT_MOST(optimum, pattern.upper_bound);
    const lc_amount value = pattern.value;
    lc_pattern_free(&pattern);
    return value;
}

enum { HARDSHIPS = 4 };

/* A budget from one byte to a few MiB, a past deadline, a set flag, or a deadline in mid-solve. */
static lc_limits hardship(const sample *s, int kind) {
    static const atomic_bool cancelled = true;
    rng r = {s->seed};
    lc_limits limits = BRIEF;
    if (kind == 0) {
        const int64_t scale = INT64_C(1) << rng_between(&r, 8, 22);
        limits.memory = (size_t)rng_between(&r, 1, scale);
    } else if (kind == 1) {
        limits.deadline = lc_now() / 2;
    } else if (kind == 2) {
        limits.cancel = &cancelled;
    } else {
        limits.deadline = lc_now() + (double)rng_between(&r, 1, 300) / 1e6;
    }
    return limits;
}

static void expect_brackets_in_hardship(const sample *s, lc_amount optimum) {
    for (int kind = 0; kind < HARDSHIPS; kind++) {
        const lc_limits limits = hardship(s, kind);
        expect_brackets(s, &limits, optimum);
    }
}

static void brackets_exhaustive_search(sample *s) {
    const lc_pattern_problem problem = sample_problem(s);
    const lc_amount optimum = exhaustive_best_value(&problem);
    expect_brackets(s, &BRIEF, optimum);
    expect_brackets_in_hardship(s, optimum);
}

static void with_quantities(void **state) {
    (void)state;
    sample_recipe recipe = TINY_SHEETS;
    recipe.max_quantity = 4;
    for_samples(1400, &recipe, brackets_exhaustive_search);
    recipe = (sample_recipe){.long_side = {12, 20},
                             .short_side = {8, 16},
                             .part_side = {3, 9},
                             .part_count = {3, 6},
                             .value_bits = {0, 79},
                             .max_kerf = 1,
                             .max_quantity = 3};
    for_samples(105, &recipe, brackets_exhaustive_search);
}

static void repeats_at_every_level(sample *s) {
    lc_pattern first;
    solve_sample(kept_workspace(LC_SIMD_SCALAR), LC_SIMD_SCALAR, s, &BRIEF, &first);
    for (lc_simd level = LC_SIMD_SCALAR; level <= lc_simd_best(); level++) {
        lc_pattern again;
        solve_sample(kept_workspace(level), level, s, &BRIEF, &again);
        EQUAL(again.upper_bound, first.upper_bound);
        expect_same_layout(&first.layout, &again.layout);
        lc_pattern_free(&again);
    }
    lc_pattern_free(&first);
}

static void a_search_under_quantities_repeats_exactly(void **state) {
    (void)state;
    sample_recipe recipe = SMALL_SHEETS;
    recipe.max_quantity = 5;
    for_samples(42, &recipe, repeats_at_every_level);
}

static void brackets_the_reference(sample *s) {
    const lc_pattern_problem problem = sample_problem(s);
    const lc_amount optimum = reference_best_value(&problem);
    expect_brackets_in_hardship(s, optimum);
    const sample fine = sample_refined(s);
    expect_brackets(&fine, &BRIEF, optimum);
    expect_brackets_in_hardship(&fine, optimum);
}

static void on_fine_grids_and_with_little_memory_or_time(void **state) {
    (void)state;
    for_samples(210, &SMALL_SHEETS, brackets_the_reference);
}

static void reaches_two_stage(sample *s) {
    const sample fine = sample_refined(s);
    lc_pattern_problem problem = sample_problem(s);
    const lc_amount optimum = reference_best_value(&problem);
    problem.family = LC_FAMILY_TWO_STAGE;
    const lc_limits limits = {.effort = 0.2, .memory = (size_t)32 << 20};
    const lc_amount value = expect_brackets(&fine, &limits, optimum);
    AT_MOST(reference_best_value(&problem), value);
}

static void no_family_falls_below_two_stage_on_a_fine_grid(void **state) {
    (void)state;
    sample_recipe recipe = SMALL_SHEETS;
    recipe.no_layer_limits = true;
    for_samples(28, &recipe, reaches_two_stage);
}

/* The sheet becomes an exact grid of the first part, whose sides have no useful divisor. */
static void keeps_an_exact_fit(sample *s) {
    rng r = {~s->seed};
    const int64_t columns = rng_between(&r, 1, 4);
    const int64_t rows = rng_between(&r, 1, 3);
    lc_part *part = &s->parts[0];
    part->length += rng_between(&r, 1, LC_LENGTH_SCALE);
    part->width += rng_between(&r, 1, LC_LENGTH_SCALE);
    part->value = (lc_amount)part->length * part->width;
    s->part_count = 1;
    const lc_length kerf = s->machine.kerf;
    s->sheet.length += columns * (part->length + kerf) - kerf - sample_usable(s, 0);
    s->sheet.width += rows * (part->width + kerf) - kerf - sample_usable(s, 1);
    const lc_amount full = part->value * columns * rows;
    for (int kind = 0; kind <= HARDSHIPS; kind++) {
        const lc_limits limits = kind < HARDSHIPS ? hardship(s, kind) : BRIEF;
        const lc_amount value = expect_brackets(s, &limits, full);
        if (value >= 0) {
            EQUAL(value, full);
        }
    }
}

static void a_part_that_fits_exactly_is_never_lost(void **state) {
    (void)state;
    sample_recipe recipe = SMALL_SHEETS;
    recipe.no_layer_limits = true;
    for_samples(350, &recipe, keeps_an_exact_fit);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(with_quantities),
        cmocka_unit_test(a_search_under_quantities_repeats_exactly),
        cmocka_unit_test(on_fine_grids_and_with_little_memory_or_time),
        cmocka_unit_test(no_family_falls_below_two_stage_on_a_fine_grid),
        cmocka_unit_test(a_part_that_fits_exactly_is_never_lost),
    };
    return cmocka_run_group_tests(tests, open_workspaces, close_workspaces);
}
