/* first_kerf, layer_widths and max_stages on tiny sheets, against exhaustive search. */
#include "tests/property/recipes.h"
#include "tests/property/solving.h"
#include "tests/reference/exhaustive.h"

static void is_exact(sample *s) {
    const lc_pattern_problem problem = sample_problem(s);
    EQUAL(proven_value(s), exhaustive_best_value(&problem));
}

static void first_kerf_and_layer_widths_are_exact(void **state) {
    (void)state;
    sample_recipe recipe = TINY_SHEETS;
    recipe.first_kerf = recipe.layer_widths = true;
    for_samples(2100, &recipe, is_exact);
}

static void is_exact_or_bounded(sample *s) {
    if (s->family == LC_FAMILY_GUILLOTINE || s->family == LC_FAMILY_TWO_STAGE ||
        s->family == LC_FAMILY_THREE_STAGE) {
        is_exact(s);
    } else {
        expect_true_bound(s);
    }
}

static void max_stages_is_exact_or_honestly_bounded(void **state) {
    (void)state;
    sample_recipe recipe = TINY_SHEETS;
    recipe.first_kerf = recipe.layer_widths = recipe.max_stages = true;
    for_samples(1400, &recipe, is_exact_or_bounded);
}

static void bounds_hold_under_quantities_too(void **state) {
    (void)state;
    sample_recipe recipe = TINY_SHEETS;
    recipe.first_kerf = recipe.layer_widths = recipe.max_stages = true;
    recipe.max_quantity = 4;
    for_samples(700, &recipe, expect_true_bound);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(first_kerf_and_layer_widths_are_exact),
        cmocka_unit_test(max_stages_is_exact_or_honestly_bounded),
        cmocka_unit_test(bounds_hold_under_quantities_too),
    };
    return cmocka_run_group_tests(tests, open_workspaces, close_workspaces);
}
