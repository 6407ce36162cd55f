/* Tiny orders with random costs, stacks and ranges: lower_bound <= the optimum <= cost. */
#include "tests/property/priced_orders.h"

static void plan_with_set_ups_and_ranges(sample *s) {
    expect_true_plan(s, ORDER_RANGES | ORDER_SET_UPS);
}

static void with_set_ups_and_ranges(void **state) {
    (void)state;
    for_samples(350, &PRICED_ORDERS, plan_with_set_ups_and_ranges);
}

static void plan_with_cuts_and_credit(sample *s) {
    expect_true_plan(s, ORDER_RANGES | ORDER_SET_UPS | ORDER_CUTS);
}

static void with_cuts_and_credit(void **state) {
    (void)state;
    for_samples(210, &PRICED_ORDERS, plan_with_cuts_and_credit);
}

static void plan_with_blade_settings(sample *s) {
    expect_true_plan(s, ORDER_RANGES | ORDER_SET_UPS | ORDER_BLADE_SETTINGS);
}

static void with_blade_settings(void **state) {
    (void)state;
    for_samples(210, &PRICED_ORDERS, plan_with_blade_settings);
}

static void plan_with_all_costs_and_saw_limits(sample *s) {
    expect_true_plan(s, ORDER_RANGES | ORDER_SET_UPS | ORDER_CUTS | ORDER_BLADE_SETTINGS);
}

static void with_all_costs_and_saw_limits(void **state) {
    (void)state;
    sample_recipe recipe = PRICED_ORDERS;
    recipe.first_kerf = recipe.layer_widths = recipe.max_stages = true;
    for_samples(210, &recipe, plan_with_all_costs_and_saw_limits);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(with_set_ups_and_ranges),
        cmocka_unit_test(with_cuts_and_credit),
        cmocka_unit_test(with_blade_settings),
        cmocka_unit_test(with_all_costs_and_saw_limits),
    };
    return cmocka_run_group_tests(tests, open_workspaces, close_workspaces);
}
