/* How close plans of each kind come to their proven bounds, within a counted amount of work. No
 * clock is involved: there is no deadline, and a solve is cancelled once it is close enough. */
#include "core/layercut.h"
#include "tests/support/rng.h"

#include <setjmp.h>
#include <stdarg.h>

#include <cmocka.h>

#define MM(n) ((lc_length)(n)*LC_LENGTH_SCALE)

typedef struct {
    int per_ten_thousand; /* By which the cost may exceed the bound. */
    atomic_bool reached;
} goal;

static lc_part parts[600];

static bool is_within(lc_amount cost, lc_amount bound, int per_ten_thousand) {
    return cost * 10000 <= bound * (10000 + per_ten_thousand);
}

static void watch(void *context, const lc_progress *progress) {
    goal *g = context;
    if (is_within(progress->best, progress->bound, g->per_ten_thousand)) {
        atomic_store(&g->reached, true);
    }
}

static void expect_gap(const lc_plan_problem *problem, double effort, int per_ten_thousand) {
    goal g = {per_ten_thousand, false};
    const lc_limits limits = {
        .effort = effort, .cancel = &g.reached, .report = watch, .context = &g};
    lc_workspace *workspace = lc_workspace_new(LC_SIMD_AUTO);
    assert_non_null(workspace);
    lc_plan plan;
    assert_int_equal(lc_solve_plan(workspace, problem, &limits, &plan, NULL), LC_OK);
    assert_int_equal(plan.unplaced_count, 0);
    if (!is_within(plan.cost, plan.lower_bound, per_ten_thousand)) {
        fail_msg("%d sheets are %.3f%% above the bound", (int)plan.sheet_count,
                 ((double)plan.cost / (double)plan.lower_bound - 1) * 100);
    }
    lc_plan_free(&plan);
    lc_workspace_free(workspace);
}

static lc_plan_problem cabinets(int types, int64_t most, int materials) {
    static const lc_stock sheet = {
        .sheet = {.length = MM(2800), .width = MM(2070), .trim = {MM(10), MM(10), MM(10), MM(10)}},
        .cost = 1,
        .quantity = LC_UNLIMITED,
        .material = LC_ANY_MATERIAL};
    rng r = {(uint64_t)types};
    for (int i = 0; i < types; i++) {
        parts[i] = (lc_part){.material = i % materials};
        parts[i].length = MM(rng_between(&r, 400, 2000)) / 2;
        parts[i].width = MM(rng_between(&r, 160, 1200)) / 2;
        parts[i].quantity = rng_between(&r, 1, most);
        parts[i].rotate = rng_one_in(&r, 2);
    }
    return (lc_plan_problem){
        .machine = {.kerf = MM(44) / 10, .min_layer_width = MM(80), .max_layers = 8},
        .stock = &sheet,
        .stock_count = 1,
        .parts = parts,
        .part_count = (size_t)types};
}

static void many_part_types_in_small_numbers(void **state) {
    (void)state;
    const lc_plan_problem problem = cabinets(600, 10, 1);
    expect_gap(&problem, 2, 100);
}

static void many_part_types_in_large_numbers(void **state) {
    (void)state;
    const lc_plan_problem problem = cabinets(200, 200, 1);
    expect_gap(&problem, 2, 100);
}

static void many_materials(void **state) {
    (void)state;
    const lc_plan_problem problem = cabinets(600, 20, 12);
    expect_gap(&problem, 1, 200);
}

static void sheet_sizes_of_like_cost(void **state) {
    (void)state;
    const lc_stock stock[] = {
        {.sheet = {.length = MM(1000), .width = MM(1000)}, .cost = 100, .quantity = LC_UNLIMITED},
        {.sheet = {.length = MM(1300), .width = MM(750)}, .cost = 97, .quantity = LC_UNLIMITED},
        {.sheet = {.length = MM(1150), .width = MM(860)}, .cost = 99, .quantity = LC_UNLIMITED}};
    rng r = {7};
    for (int i = 0; i < 40; i++) {
        parts[i] = (lc_part){.rotate = true};
        parts[i].length = MM(rng_between(&r, 250, 700));
        parts[i].width = MM(rng_between(&r, 250, 700));
        parts[i].quantity = rng_between(&r, 1, 100);
    }
    const lc_plan_problem problem = {.family = LC_FAMILY_TWO_STAGE,
                                     .stock = stock,
                                     .stock_count = 3,
                                     .parts = parts,
                                     .part_count = 40};
    expect_gap(&problem, 1, 4);
}

static void expect_priced_gap(lc_plan_problem problem, lc_costs costs, double effort,
                              int per_ten_thousand) {
    lc_stock sheet = *problem.stock;
    sheet.cost = 60;
    sheet.stack = costs.cycle ? 4 : 1;
    problem.stock = &sheet;
    problem.costs = costs;
    expect_gap(&problem, effort, per_ten_thousand);
}

/* Plans of least material are 14% above this bound, and 19% above the next. */
static void costly_set_ups(void **state) {
    (void)state;
    expect_priced_gap(cabinets(30, 200, 1), (lc_costs){.pattern = 20}, 1, 600);
}

static void costly_cycles_of_four_sheets(void **state) {
    (void)state;
    expect_priced_gap(cabinets(30, 200, 1), (lc_costs){.cycle = 60}, 1, 300);
}

static void full_books_with_no_time_to_cut_run_by_run(void **state) {
    (void)state;
    expect_priced_gap(cabinets(600, 20, 1), (lc_costs){.cycle = 60}, 0.02, 1000);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(many_part_types_in_small_numbers),
        cmocka_unit_test(many_part_types_in_large_numbers),
        cmocka_unit_test(many_materials),
        cmocka_unit_test(sheet_sizes_of_like_cost),
        cmocka_unit_test(costly_set_ups),
        cmocka_unit_test(costly_cycles_of_four_sheets),
        cmocka_unit_test(full_books_with_no_time_to_cut_run_by_run),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
