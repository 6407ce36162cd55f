/* Without quantities, every family is solved to the reference's value, proven, and with the same
 * layout at every kernel level and in a fresh or a used workspace. */
#include "tests/property/recipes.h"
#include "tests/property/solving.h"
#include "tests/reference/reference.h"

static void equals_the_reference(sample *s) {
    const lc_pattern_problem problem = sample_problem(s);
    const lc_amount optimum = reference_best_value(&problem);
    const lc_limits limits = {0};
    lc_workspace *fresh = lc_workspace_new(LC_SIMD_AUTO);
    HOLDS(fresh);
    lc_pattern first;
    solve_sample(fresh, LC_SIMD_AUTO, s, &limits, &first);
    lc_workspace_free(fresh);
    EQUAL(first.value, optimum);
    EQUAL(first.upper_bound, optimum);
    for (lc_simd level = LC_SIMD_SCALAR; level <= lc_simd_best(); level++) {
        lc_pattern again;
        solve_sample(kept_workspace(level), level, s, &limits, &again);
        EQUAL(again.value, optimum);
        EQUAL(again.upper_bound, optimum);
        expect_same_layout(&first.layout, &again.layout);
        lc_pattern_free(&again);
    }
    lc_pattern_free(&first);
    if (s->seed % 10 == 0) {
        lc_workspace_trim(kept_workspace(some_level(s)), s->seed % 20 * 1000);
    }
}

static void on_tiny_and_small_sheets(void **state) {
    (void)state;
    for_samples(2100, &TINY_SHEETS, equals_the_reference);
    for_samples(700, &SMALL_SHEETS, equals_the_reference);
}

/* A sheet's total then lands on either side of 16, 32 and 64 bits. */
static void with_values_of_every_size(void **state) {
    (void)state;
    static const sample_range bits[] = {{1, 16}, {24, 33}, {34, 55}, {56, 65}, {66, 79}};
    sample_recipe recipe = SMALL_SHEETS;
    for (size_t i = 0; i < sizeof bits / sizeof *bits; i++) {
        recipe.value_bits = bits[i];
        for_samples(140, &recipe, equals_the_reference);
    }
}

static void with_a_divisor_common_to_the_parts(void **state) {
    (void)state;
    sample_recipe recipe = {
        .long_side = {40, 130}, .short_side = {30, 70}, .part_side = {6, 45}, .part_count = {1, 8}};
    for (recipe.part_step = 2; recipe.part_step <= 6; recipe.part_step += 2) {
        for_samples(70, &recipe, equals_the_reference);
    }
}

/* Rows of many vectors, with parts shorter than one vector and longer than several. */
static void on_long_sheets(void **state) {
    (void)state;
    const sample_recipe recipe = {.long_side = {120, 420},
                                  .short_side = {4, 24},
                                  .part_side = {1, 90},
                                  .part_count = {1, 10},
                                  .max_kerf = 2};
    for_samples(105, &recipe, equals_the_reference);
}

static void on_large_sheets(void **state) {
    (void)state;
    static const sample_range sides[] = {{5, 30}, {12, 120}, {50, 200}};
    sample_recipe recipe = {
        .long_side = {150, 330}, .short_side = {80, 200}, .part_count = {1, 40}, .max_kerf = 4};
    for (size_t i = 0; i < sizeof sides / sizeof *sides; i++) {
        recipe.part_side = sides[i];
        for_samples(21, &recipe, equals_the_reference);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(on_tiny_and_small_sheets),
        cmocka_unit_test(with_values_of_every_size),
        cmocka_unit_test(with_a_divisor_common_to_the_parts),
        cmocka_unit_test(on_long_sheets),
        cmocka_unit_test(on_large_sheets),
    };
    return cmocka_run_group_tests(tests, open_workspaces, close_workspaces);
}
