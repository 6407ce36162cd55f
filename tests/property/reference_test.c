/* The reference solvers and exhaustive search, held to each other and to known answers. */
#include "tests/property/priced_orders.h"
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

static lc_amount best_of(const sample *s) {
    const lc_pattern_problem problem = sample_problem(s);
    return exhaustive_best_value(&problem);
}

/* Limits that cannot bind, and a defect in the trim, take the search along its other paths. */
static void ignores_idle_limits(sample *s) {
    const lc_amount plain = best_of(s);
    s->machine.max_stages = 12;
    s->machine.has_first_kerf = s->family <= LC_FAMILY_THREE_STAGE;
    s->machine.first_kerf = s->machine.has_first_kerf ? s->machine.kerf : 0;
    s->defects[0] = (lc_rect){s->sheet.length, 0, s->unit, s->sheet.width};
    s->sheet.defect_count = 1;
    s->sheet.length += s->unit;
    s->sheet.trim.right += s->unit;
    EQUAL(best_of(s), plain);
}

/* Three stages hold every two-stage pattern with its trims, and two hold no other pattern. */
static void counts_stages(sample *s) {
    s->family = LC_FAMILY_TWO_STAGE;
    const lc_amount two_stage = best_of(s);
    s->machine.max_stages = 3;
    EQUAL(best_of(s), two_stage);
    s->machine.max_stages = 2;
    const lc_amount untrimmed = best_of(s);
    s->family = LC_FAMILY_GUILLOTINE;
    EQUAL(best_of(s), untrimmed);
    s->machine.max_stages = 3;
    AT_MOST(two_stage, best_of(s));
}

static void exhaustive_search_agrees_with_itself_under_saw_limits(void **state) {
    (void)state;
    for_samples(140, &TINY_SHEETS, ignores_idle_limits);
    sample_recipe recipe = TINY_SHEETS;
    recipe.no_layer_limits = true;
    for_samples(140, &recipe, counts_stages);
}

static void exhaustive_search_knows_kerfs_spacers_stages_and_defects(void **state) {
    (void)state;
    sample s = {.machine = {.kerf = 1, .first_cut = LC_DIRECTION_LENGTH},
                .sheet = {.length = 9, .width = 6},
                .parts = {{.length = 4, .width = 2, .value = 1, .quantity = LC_UNLIMITED}},
                .part_count = 1,
                .layer_widths = {3},
                .defects = {{0, 0, 1, 6}, {8, 0, 1, 2}}};
    assert_int_equal(best_of(&s), 4);
    s.machine.has_first_kerf = true;
    assert_int_equal(best_of(&s), 6);
    s.machine.layer_width_count = 1;
    assert_int_equal(best_of(&s), 4);
    s.machine.max_stages = 2;
    assert_int_equal(best_of(&s), 0);
    s.machine = (lc_machine){.first_cut = LC_DIRECTION_LENGTH};
    s.sheet.defect_count = 2;
    assert_int_equal(best_of(&s), 5);
}

static lc_amount cheapest(const lc_plan_problem *order) {
    lc_amount cost = 0;
    assert_true(exhaustive_cheapest_plan(order, &cost));
    return cost / LC_AMOUNT_SCALE;
}

/* A sheet holds two of the first part, or one of each and a strip of waste. */
static void exhaustive_plans_weigh_what_sawing_costs(void **state) {
    (void)state;
    const lc_amount one = LC_AMOUNT_SCALE;
    lc_stock stock = {
        .sheet = {.length = 4, .width = 6}, .cost = 120 * one, .quantity = LC_UNLIMITED};
    lc_part parts[] = {{.length = 4, .width = 3, .quantity = 3}, {.length = 4, .width = 2}};
    lc_plan_problem order = {.machine = {.first_cut = LC_DIRECTION_LENGTH},
                             .stock = &stock,
                             .stock_count = 1,
                             .parts = parts,
                             .part_count = 2,
                             .costs = {.pattern = 10 * one, .cycle = one}};
    assert_int_equal(cheapest(&order), 240 + 2 * 10 + 2);
    parts[0].max_quantity = 4;
    assert_int_equal(cheapest(&order), 240 + 10 + 2);
    stock.stack = 2;
    assert_int_equal(cheapest(&order), 240 + 10 + 1);
    order.costs = (lc_costs){.offcut_credit = one / 2, .cut = one};
    assert_int_equal(cheapest(&order), 240 - 30 + 2);
    parts[0].max_quantity = 0;
    parts[1].quantity = 1;
    order.costs = (lc_costs){.blade_setting = 10 * one};
    assert_int_equal(cheapest(&order), 240 + 10);
    stock.quantity = 1;
    assert_false(exhaustive_cheapest_plan(&order, &(lc_amount){0}));
}

/* Sawing that costs next to nothing leaves the number of sheets as it is. */
static void needs_as_many_sheets(sample *s) {
    int64_t wanted[EXHAUSTIVE_MAX_PARTS];
    for (size_t i = 0; i < s->part_count; i++) {
        wanted[i] = s->parts[i].quantity = 1 + (int64_t)((s->seed + i) % 4);
    }
    const lc_stock stock = {.sheet = s->sheet, .cost = LC_AMOUNT_SCALE, .quantity = LC_UNLIMITED};
    const lc_plan_problem order = {.family = s->family,
                                   .machine = sample_problem(s).machine,
                                   .stock = &stock,
                                   .stock_count = 1,
                                   .parts = s->parts,
                                   .part_count = s->part_count,
                                   .costs = {1, 1, 1, s->family <= LC_FAMILY_THREE_STAGE, 1}};
    lc_amount plain = 0;
    lc_amount priced = 0;
    const bool possible = exhaustive_least_cost(&order, 0, wanted, &plain);
    HOLDS(exhaustive_cheapest_plan(&order, &priced) == possible);
    HOLDS(!possible || (priced > plain && priced - plain < LC_CREDIT_STEP));
}

static void priced_plans_follow_plain_ones(void **state) {
    (void)state;
    sample_recipe recipe = PRICED_ORDERS;
    recipe.no_layer_limits = recipe.first_kerf = recipe.layer_widths = true;
    for_samples(210, &recipe, needs_as_many_sheets);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_reference_equals_exhaustive_search),
        cmocka_unit_test(exhaustive_plans_of_one_part_follow_the_reference),
        cmocka_unit_test(exhaustive_plans_weigh_costs_stock_and_materials),
        cmocka_unit_test(exhaustive_search_agrees_with_itself_under_saw_limits),
        cmocka_unit_test(exhaustive_search_knows_kerfs_spacers_stages_and_defects),
        cmocka_unit_test(exhaustive_plans_weigh_what_sawing_costs),
        cmocka_unit_test(priced_plans_follow_plain_ones),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
