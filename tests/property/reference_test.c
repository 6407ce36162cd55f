/* The reference solvers and exhaustive search, held to each other and to known answers. */
#include "tests/property/recipes.h"
#include "tests/property/rounds.h"
#include "tests/reference/exhaustive.h"
#include "tests/reference/reference.h"

static void equals_exhaustive_search(sample *s) {
    const lc_pattern_problem problem = sample_problem(s);
    EQUAL(reference_best_value(&problem), exhaustive_best_value(&problem));
}

static void the_reference_equals_exhaustive_search(void **state) {
    (void)state;
    for_samples(7000, &TINY_SHEETS, equals_exhaustive_search);
    const sample_recipe roomier = {.long_side = {14, 22},
                                   .short_side = {11, 18},
                                   .part_side = {3, 9},
                                   .part_count = {3, 4},
                                   .max_kerf = 1};
    for_samples(210, &roomier, equals_exhaustive_search);
}

/* With one part type, an order takes as many of the fullest sheets as its quantity needs. */
static void plans_by_division(sample *s) {
    s->part_count = 1;
    s->parts[0].value = 1;
    const lc_pattern_problem problem = sample_problem(s);
    const int64_t each = (int64_t)reference_best_value(&problem);
    const int64_t wanted = 1 + (int64_t)(s->seed % 30);
    lc_stock stock = {
        .sheet = s->sheet, .cost = 3, .quantity = LC_UNLIMITED, .material = LC_ANY_MATERIAL};
    const lc_plan_problem order = {.family = s->family,
                                   .machine = s->machine,
                                   .stock = &stock,
                                   .stock_count = 1,
                                   .parts = s->parts,
                                   .part_count = 1};
    lc_amount cost = 0;
    HOLDS(exhaustive_least_cost(&order, 0, &wanted, &cost) == (each > 0));
    if (each > 0) {
        stock.quantity = (wanted + each - 1) / each;
        EQUAL(cost, stock.cost * stock.quantity);
        HOLDS(exhaustive_least_cost(&order, 0, &wanted, &cost));
        stock.quantity--;
        HOLDS(!exhaustive_least_cost(&order, 0, &wanted, &cost));
    }
}

static void exhaustive_plans_of_one_part_follow_the_reference(void **state) {
    (void)state;
    for_samples(700, &TINY_SHEETS, plans_by_division);
}

static void exhaustive_plans_weigh_costs_stock_and_materials(void **state) {
    (void)state;
    lc_stock stock[] = {
        {.sheet = {.length = 10, .width = 4}, .cost = 10, .quantity = LC_UNLIMITED},
        {.sheet = {.length = 6, .width = 4}, .cost = 4, .quantity = 1},
        {.sheet = {.length = 20, .width = 4}, .cost = 1, .quantity = LC_UNLIMITED, .material = 1}};
    const lc_part parts[] = {{.length = 6, .width = 4, .quantity = 3},
                             {.length = 4, .width = 4, .quantity = 1},
                             {.length = 7, .width = 4, .quantity = 5, .material = 1}};
    const lc_plan_problem order = {
        .stock = stock, .stock_count = 3, .parts = parts, .part_count = 3};
    const int64_t wanted[] = {3, 1, 5};
    lc_amount cost = 0;
    assert_true(exhaustive_least_cost(&order, 0, wanted, &cost) && cost == 24);
    assert_true(exhaustive_least_cost(&order, 1, wanted, &cost) && cost == 3);
    stock[1].quantity = LC_UNLIMITED;
    assert_true(exhaustive_least_cost(&order, 0, wanted, &cost) && cost == 16);
    stock[0].quantity = stock[1].quantity = 1;
    assert_false(exhaustive_least_cost(&order, 0, wanted, &cost));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_reference_equals_exhaustive_search),
        cmocka_unit_test(exhaustive_plans_of_one_part_follow_the_reference),
        cmocka_unit_test(exhaustive_plans_weigh_costs_stock_and_materials),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
