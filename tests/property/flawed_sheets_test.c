/* Tiny sheets with defects in every family, against exhaustive search: no bound is false, so
 * nothing is called optimal that is not. */
#include "tests/property/recipes.h"
#include "tests/property/solving.h"

static void without_other_limits(void **state) {
    (void)state;
    sample_recipe recipe = TINY_SHEETS;
    recipe.defects = true;
    for_samples(700, &recipe, expect_true_bound);
}

static void with_quantities(void **state) {
    (void)state;
    sample_recipe recipe = TINY_SHEETS;
    recipe.defects = true;
    recipe.max_quantity = 4;
    for_samples(350, &recipe, expect_true_bound);
}

static void with_saw_limits(void **state) {
    (void)state;
    sample_recipe recipe = TINY_SHEETS;
    recipe.defects = recipe.first_kerf = recipe.layer_widths = recipe.max_stages = true;
    for_samples(350, &recipe, expect_true_bound);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(without_other_limits),
        cmocka_unit_test(with_quantities),
        cmocka_unit_test(with_saw_limits),
    };
    return cmocka_run_group_tests(tests, open_workspaces, close_workspaces);
}
