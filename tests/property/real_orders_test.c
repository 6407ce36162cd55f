/* Tiny orders with saw limits, groups and flawed sheets: no bound or cause is false. */
#include "tests/property/priced_orders.h"

static void plan_with_saw_limits(sample *s) {
    expect_true_plan(s, 0);
}

static void with_saw_limits(void **state) {
    (void)state;
    sample_recipe recipe = PRICED_ORDERS;
    recipe.first_kerf = recipe.layer_widths = recipe.max_stages = true;
    for_samples(210, &recipe, plan_with_saw_limits);
}

static void plan_with_groups(sample *s) {
    expect_true_plan(s, ORDER_GROUPS);
}

static void with_groups(void **state) {
    (void)state;
    for_samples(210, &PRICED_ORDERS, plan_with_groups);
}

static void plan_with_defects(sample *s) {
    expect_true_plan(s, ORDER_DEFECTS);
}

static void with_defects(void **state) {
    (void)state;
    for_samples(210, &PRICED_ORDERS, plan_with_defects);
}

static void plan_with_everything(sample *s) {
    expect_true_plan(s, ~0U);
}

static void with_everything(void **state) {
    (void)state;
    sample_recipe recipe = PRICED_ORDERS;
    recipe.first_kerf = recipe.layer_widths = recipe.max_stages = true;
    for_samples(210, &recipe, plan_with_everything);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(with_saw_limits),
        cmocka_unit_test(with_groups),
        cmocka_unit_test(with_defects),
        cmocka_unit_test(with_everything),
    };
    return cmocka_run_group_tests(tests, open_workspaces, close_workspaces);
}
