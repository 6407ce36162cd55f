/* Seeded cabinet orders on a multi-blade line: a few settings, and a cost near the bound. */
#include "core/layercut.h"
#include "tests/support/rng.h"

#include <setjmp.h>
#include <stdarg.h>

#include <cmocka.h>

#define MM(n) ((lc_length)(n)*LC_LENGTH_SCALE)
#define MONEY(n) ((lc_amount)(n)*LC_AMOUNT_SCALE)

static lc_part parts[400];
static lc_stock stock[3];

static lc_stock sheets(int length, int width, int cost, int64_t quantity) {
    return (lc_stock){.sheet = {.length = MM(length),
                                .width = MM(width),
                                .trim = {MM(10), MM(10), MM(10), MM(10)}},
                      .cost = MONEY(cost),
                      .quantity = quantity,
                      .material = LC_ANY_MATERIAL};
}

static lc_plan_problem cabinets(size_t types, int64_t least, int64_t most) {
    static const int depths[] = {100, 290, 320, 396, 496, 530, 560, 596};
    rng r = {types};
    for (size_t i = 0; i < types; i++) {
        parts[i] = (lc_part){.length = MM(rng_between(&r, 300, 1200))};
        parts[i].width = MM(depths[rng_between(&r, 0, 7)]);
        parts[i].width -= MM(rng_between(&r, 0, 8));
        parts[i].quantity = rng_between(&r, least, most);
        parts[i].rotate = rng_one_in(&r, 2);
    }
    stock[0] = sheets(2800, 2070, 60, LC_UNLIMITED);
    return (lc_plan_problem){
        .machine = {.kerf = MM(44) / 10, .min_layer_width = MM(60), .max_layers = 8},
        .stock = stock,
        .stock_count = 1,
        .parts = parts,
        .part_count = types,
        .costs = {.blade_setting = MONEY(40)}};
}

/* Returns the totals of a true plan that costs at most `percent` more than its bound. */
static lc_totals expect_plan(const lc_plan_problem *problem, int settings, int percent) {
    lc_workspace *workspace = lc_workspace_new(LC_SIMD_AUTO);
    assert_non_null(workspace);
    lc_plan plan;
    lc_message why = {{0}};
    assert_int_equal(lc_solve_plan(workspace, problem, &(lc_limits){.effort = 0.6}, &plan, NULL),
                     LC_OK);
    assert_int_equal(plan.unplaced_count, 0);
    if (lc_check_plan(problem, &plan, &why) != LC_OK) {
        fail_msg("%s", why.text);
    }
    const lc_totals totals = plan.totals;
    if (totals.blade_settings > settings || plan.cost * 100 > plan.lower_bound * (100 + percent)) {
        fail_msg("%d settings, %.1f%% above the bound", (int)totals.blade_settings,
                 ((double)plan.cost / (double)plan.lower_bound - 1) * 100);
    }
    lc_plan_free(&plan);
    lc_workspace_free(workspace);
    return totals;
}

static void in_every_layered_family(void **state) {
    (void)state;
    lc_plan_problem problem = cabinets(24, 10, 60);
    for (int family = 0; family < LC_FAMILY_COUNT; family++) {
        problem.family = (lc_family)family;
        if (lc_family_is_layered(problem.family)) {
            expect_plan(&problem, 4, 11);
        }
    }
}

static void within_the_saws_limits(void **state) {
    (void)state;
    static const lc_length spacers[] = {MM(100), MM(290), MM(320), MM(400),
                                        MM(500), MM(530), MM(560), MM(600)};
    lc_plan_problem problem = cabinets(24, 10, 60);
    problem.machine.has_first_kerf = true;
    problem.machine.first_kerf = MM(22) / 10;
    problem.machine.layer_widths = spacers;
    problem.machine.layer_width_count = sizeof spacers / sizeof *spacers;
    problem.machine.max_stages = 3;
    expect_plan(&problem, 4, 11);
}

static void from_short_and_flawed_stock(void **state) {
    (void)state;
    static const lc_rect knot = {MM(900), MM(900), MM(50), MM(50)};
    lc_plan_problem problem = cabinets(24, 10, 60);
    stock[0].quantity = 20;
    stock[1] = sheets(2440, 1220, 34, LC_UNLIMITED);
    stock[2] = sheets(2800, 2070, 55, 2);
    stock[2].sheet.defects = &knot;
    stock[2].sheet.defect_count = 1;
    problem.stock_count = 3;
    expect_plan(&problem, 6, 12);
}

static void with_too_many_part_types_for_an_lp(void **state) {
    (void)state;
    const lc_plan_problem problem = cabinets(400, 1, 3);
    expect_plan(&problem, 6, 12);
}

static void in_long_runs_of_whole_books(void **state) {
    (void)state;
    lc_plan_problem problem = cabinets(24, 40, 120);
    stock[0].stack = 4;
    problem.costs.pattern = MONEY(30);
    problem.costs.cycle = MONEY(10);
    assert_in_range(expect_plan(&problem, 6, 15).patterns, 1, 14);
}

/* Each decor needs blades, so planned apart they would have six settings or more. */
static void across_materials(void **state) {
    (void)state;
    lc_plan_problem problem = cabinets(36, 3, 10);
    for (size_t i = 0; i < problem.part_count; i++) {
        parts[i].material = (int32_t)(i % 6);
    }
    expect_plan(&problem, 3, 15);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(in_every_layered_family),
        cmocka_unit_test(within_the_saws_limits),
        cmocka_unit_test(from_short_and_flawed_stock),
        cmocka_unit_test(with_too_many_part_types_for_an_lp),
        cmocka_unit_test(in_long_runs_of_whole_books),
        cmocka_unit_test(across_materials),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
