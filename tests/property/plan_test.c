/* Tiny orders against exhaustive search: lower_bound <= the optimum <= cost, and each cause given
 * for an unplaced part is true. */
#include "tests/property/solving.h"
#include "tests/reference/exhaustive.h"

enum { MAX_STOCK = 4, MATERIALS = 2 };

static const sample_recipe TINY_ORDERS = {.long_side = {7, 13},
                                          .short_side = {5, 10},
                                          .part_side = {2, 7},
                                          .part_count = {1, 4},
                                          .max_kerf = 1};

static const lc_limits BRIEF = {.effort = 0.02};

typedef struct {
    lc_plan_problem problem;
    lc_stock stock[MAX_STOCK];
} order;

/* Areas, small prices that tie and may be nothing, or prices with six decimals. */
static lc_amount draw_cost(rng *r, const lc_sheet *sheet, int64_t pricing) {
    if (pricing == 0) {
        return (lc_amount)sheet->length * sheet->width;
    }
    return pricing == 1 ? (lc_amount)rng_between(r, 0, 9) * LC_AMOUNT_SCALE
                        : (lc_amount)rng_between(r, 20000000, 60000000) * 1000000;
}

/* Gives the sample's parts quantities and materials, and adds stock to its sheet. */
static void draw_order(order *o, sample *s) {
    rng r = {~s->seed};
    const int64_t materials = rng_one_in(&r, 4) ? MATERIALS : 1;
    const int64_t most = s->part_count <= 2 ? 30 : 5;
    for (size_t i = 0; i < s->part_count; i++) {
        s->parts[i].quantity = rng_one_in(&r, 20) ? 0 : rng_between(&r, 1, most);
        s->parts[i].material = (int32_t)rng_between(&r, 0, materials - 1);
    }
    o->problem = (lc_plan_problem){.family = s->family,
                                   .machine = s->machine,
                                   .stock = o->stock,
                                   .parts = s->parts,
                                   .part_count = s->part_count};
    o->problem.allow_unplaced = rng_one_in(&r, 2);
    const int64_t pricing = rng_between(&r, 0, 2);
    const bool scarce = rng_one_in(&r, 2);
    for (int64_t left = rng_between(&r, 1, MAX_STOCK); left > 0; left--) {
        lc_stock stock = {.quantity = LC_UNLIMITED};
        stock.sheet = o->problem.stock_count ? sample_sheet(&r, s->unit, &TINY_ORDERS) : s->sheet;
        stock.cost = draw_cost(&r, &stock.sheet, pricing);
        stock.material = (int32_t)rng_between(&r, LC_ANY_MATERIAL, materials - 1);
        if (scarce && !rng_one_in(&r, 5) && (materials == 1 || stock.material != LC_ANY_MATERIAL)) {
            stock.quantity = rng_between(&r, 0, 3);
        }
        o->stock[o->problem.stock_count++] = stock;
    }
    blame_plan(&o->problem);
}

static bool can_cut(const lc_plan_problem *problem, int32_t material, const int64_t *wanted) {
    lc_amount cost = 0;
    return exhaustive_least_cost(problem, material, wanted, &cost);
}

/* Whether any sheet type yields the part, in stock or not. */
static bool fits_a_sheet(const order *o, size_t part) {
    order plenty = *o;
    plenty.problem.stock = plenty.stock;
    for (size_t i = 0; i < o->problem.stock_count; i++) {
        plenty.stock[i].quantity = LC_UNLIMITED;
    }
    int64_t wanted[EXHAUSTIVE_MAX_PARTS] = {0};
    wanted[part] = 1;
    return can_cut(&plenty.problem, o->problem.parts[part].material, wanted);
}

static void expect_true_cause(const order *o, const lc_unplaced *unplaced) {
    const lc_plan_problem *problem = &o->problem;
    const int32_t material = problem->parts[unplaced->part].material;
    bool has_sheet = false;
    bool stock_is_limited = false;
    for (const lc_stock *stock = o->stock; stock < o->stock + problem->stock_count; stock++) {
        if (stock->material == material || stock->material == LC_ANY_MATERIAL) {
            has_sheet = true;
            stock_is_limited |= stock->quantity != LC_UNLIMITED;
        }
    }
    int64_t fitting[EXHAUSTIVE_MAX_PARTS] = {0};
    for (size_t i = 0; i < problem->part_count; i++) {
        fitting[i] = fits_a_sheet(o, i) ? problem->parts[i].quantity : 0;
    }
    if (!has_sheet) {
        HOLDS(unplaced->cause == LC_SHORT_NO_SHEET);
    } else if (!fitting[unplaced->part]) {
        HOLDS(unplaced->cause == LC_SHORT_UNFIT && unplaced->fit != LC_FITS);
    } else if (unplaced->cause == LC_SHORT_STOCK) {
        HOLDS(!can_cut(problem, material, fitting));
    } else {
        HOLDS(unplaced->cause == LC_SHORT_NOT_FOUND && stock_is_limited);
    }
}

static void expect_sound_plan(const order *o, const lc_plan *plan) {
    const lc_plan_problem *problem = &o->problem;
    for (size_t n = 0; n < plan->unplaced_count; n++) {
        expect_true_cause(o, &plan->unplaced[n]);
    }
    if (plan->unplaced_count && !problem->allow_unplaced) {
        return;
    }
    lc_message why = {{0}};
    HOLDS_OR(lc_check_plan(problem, plan, &why) == LC_OK, why.text);
    lc_amount optimum = 0;
    for (int32_t material = 0; material < MATERIALS; material++) {
        lc_amount cost = 0;
        HOLDS(exhaustive_least_cost(problem, material, plan->counts, &cost));
        optimum += cost;
    }
    AT_MOST(plan->lower_bound, optimum);
    AT_MOST(optimum, plan->cost);
    for (const lc_plan_pattern *p = plan->patterns; p < plan->patterns + plan->pattern_count; p++) {
        expect_no_cut_through_waste(&o->stock[p->stock].sheet, &problem->machine, &p->layout);
    }
}

static lc_plan solve_order(const order *o, lc_simd level, const lc_limits *limits) {
    blame_limits(level, limits);
    reports seen;
    const lc_limits heard = listening(limits, &seen);
    lc_plan plan;
    lc_message why = {{0}};
    HOLDS_OR(lc_solve_plan(kept_workspace(level), &o->problem, &heard, &plan, &why) == LC_OK,
             why.text);
    expect_sound_plan(o, &plan);
    if (seen.any && !plan.unplaced_count) {
        AT_MOST(seen.most_bound, plan.lower_bound);
    }
    return plan;
}

static void brackets_the_optimum(sample *s) {
    order o;
    draw_order(&o, s);
    lc_plan plan = solve_order(&o, some_level(s), &BRIEF);
    lc_plan_free(&plan);
}

static void the_optimum_lies_between_bound_and_cost(void **state) {
    (void)state;
    for_samples(700, &TINY_ORDERS, brackets_the_optimum);
}

/* The exact search has its turn only where the first plans and bounds do not meet. */
static void ends_at_the_optimum(sample *s) {
    order o;
    draw_order(&o, s);
    for (size_t i = 0; i < s->part_count; i++) {
        s->parts[i].material = 0;
    }
    lc_plan plan = solve_order(&o, some_level(s), &(lc_limits){.effort = 0.2});
    lc_amount optimum = 0;
    if (plan.unplaced_count == 0 && exhaustive_least_cost(&o.problem, 0, plan.counts, &optimum)) {
        EQUAL(plan.cost, optimum);
    }
    lc_plan_free(&plan);
}

static void with_more_effort_the_cost_is_the_optimum(void **state) {
    (void)state;
    for_samples(140, &TINY_ORDERS, ends_at_the_optimum);
}

static void survives_haste(sample *s) {
    static const atomic_bool cancelled = true;
    const lc_limits hasty[] = {{.deadline = lc_now() / 2},
                               {.cancel = &cancelled},
                               {.effort = BRIEF.effort, .memory = (size_t)4 << 20}};
    order o;
    draw_order(&o, s);
    for (size_t i = 0; i < sizeof hasty / sizeof *hasty; i++) {
        lc_plan plan = solve_order(&o, some_level(s), &hasty[i]);
        lc_plan_free(&plan);
    }
}

static void so_it_does_with_little_time_or_memory(void **state) {
    (void)state;
    for_samples(140, &TINY_ORDERS, survives_haste);
}

static void repeats(sample *s) {
    order o;
    draw_order(&o, s);
    lc_plan first = solve_order(&o, LC_SIMD_SCALAR, &BRIEF);
    lc_plan again = solve_order(&o, lc_simd_best(), &BRIEF);
    EQUAL(again.lower_bound, first.lower_bound);
    HOLDS(again.pattern_count == first.pattern_count);
    for (size_t n = 0; n < first.pattern_count; n++) {
        HOLDS(again.patterns[n].stock == first.patterns[n].stock &&
              again.patterns[n].count == first.patterns[n].count);
        expect_same_layout(&first.patterns[n].layout, &again.patterns[n].layout);
    }
    lc_plan_free(&first);
    lc_plan_free(&again);
}

static void a_plan_is_the_same_at_the_lowest_and_highest_level(void **state) {
    (void)state;
    for_samples(140, &TINY_ORDERS, repeats);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_optimum_lies_between_bound_and_cost),
        cmocka_unit_test(with_more_effort_the_cost_is_the_optimum),
        cmocka_unit_test(so_it_does_with_little_time_or_memory),
        cmocka_unit_test(a_plan_is_the_same_at_the_lowest_and_highest_level),
    };
    return cmocka_run_group_tests(tests, open_workspaces, close_workspaces);
}
