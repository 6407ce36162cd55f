/* A program written against the header of release 1.0.0, and the results that it got there. It
 * names nothing newer and fills every struct by position, so it breaks if a field is put anywhere
 * but at the end, or if a new field's zero is not neutral. It is never brought up to date. */
#include "core/layercut.h"

#include <setjmp.h>
#include <stdarg.h>

#include <cmocka.h>

#pragma GCC diagnostic ignored "-Wmissing-field-initializers"

#define MM LC_LENGTH_SCALE
#define ONE ((lc_amount)LC_AMOUNT_SCALE)

static void constants_keep_their_values(void **state) {
    (void)state;
    static const char *const names[] = {"layer",       "free_layer",   "two_stage", "three_stage",
                                        "two_segment", "simple_block", "guillotine"};
    for (lc_family family = LC_FAMILY_LAYER; family <= LC_FAMILY_GUILLOTINE; family++) {
        assert_string_equal(lc_family_name(family), names[family]);
        assert_int_equal(lc_family_is_layered(family), family <= LC_FAMILY_THREE_STAGE);
    }
    assert_null(lc_family_name(LC_FAMILY_COUNT));
    /* Each row is an enum, which counts from 0. */
    static const int enums[][7] = {
        {LC_FAMILY_LAYER, LC_FAMILY_FREE_LAYER, LC_FAMILY_TWO_STAGE, LC_FAMILY_THREE_STAGE,
         LC_FAMILY_TWO_SEGMENT, LC_FAMILY_SIMPLE_BLOCK, LC_FAMILY_GUILLOTINE},
        {LC_OK, LC_ERROR_INVALID, LC_ERROR_MEMORY, LC_ERROR_CHECK, LC_ERROR_TOO_BIG},
        {LC_DIRECTION_ANY, LC_DIRECTION_LENGTH, LC_DIRECTION_WIDTH},
        {LC_FITS, LC_UNFIT_TOO_LARGE, LC_UNFIT_TRIM, LC_UNFIT_GRAIN, LC_UNFIT_LAYER_LIMIT},
        {LC_SIMD_AUTO, LC_SIMD_SCALAR, LC_SIMD_AVX2, LC_SIMD_AVX512},
        {LC_SHORT_NO_SHEET, LC_SHORT_UNFIT, LC_SHORT_STOCK, LC_SHORT_NOT_FOUND},
    };
    static const int counts[] = {7, 5, 3, 5, 4, 4};
    for (size_t row = 0; row < sizeof counts / sizeof *counts; row++)
        for (int i = 0; i < counts[row]; i++)
            assert_int_equal(enums[row][i], i);

    /* Scales stay, and limits may only rise. */
    const lc_amount scales[] = {LC_LENGTH_SCALE, LC_AMOUNT_SCALE, LC_UNLIMITED, LC_ANY_MATERIAL};
    assert_memory_equal(scales, ((lc_amount[]){1000000, 1000000000000, -1, -1}), sizeof scales);
    static const int64_t limits[][2] = {
        {LC_MAX_LENGTH, 1000000000000},   {LC_MAX_AMOUNT / ONE, 1000000000000},
        {LC_MAX_PART_TYPES, 5000},        {LC_MAX_SHEET_TYPES, 200},
        {LC_MAX_QUANTITY, 1000000},       {LC_MAX_PARTS_PER_SHEET, 100000},
        {LC_MAX_PLAN_PLACEMENTS, 500000},
    };
    for (size_t i = 0; i < sizeof limits / sizeof *limits; i++)
        assert_true(limits[i][0] >= limits[i][1]);
    assert_string_equal(lc_simd_name(LC_SIMD_SCALAR), "scalar");
    assert_true(LC_VERSION[0] == '1' && LC_VERSION[1] == '.');
}

static void keep_last(void *context, const lc_progress *progress) {
    *(lc_progress *)context = *progress;
}

static void a_pattern_is_worth_what_it_was(void **state) {
    static const int values[] = {897, 897, 897, 897, 912, 912, 912};
    static const lc_part parts[] = {{310 * MM, 190 * MM, 61 * ONE, LC_UNLIMITED, 0, true},
                                    {230 * MM, 140 * MM, 33 * ONE, LC_UNLIMITED, 0, false},
                                    {420 * MM, 110 * MM, 47 * ONE, LC_UNLIMITED, 0, true},
                                    {999 * MM, 999 * MM, 99 * ONE, 1, 0, true}};
    const lc_sheet sheet = {1200 * MM, 800 * MM, {10 * MM, 5 * MM, 8 * MM, 0}};
    const lc_machine plain = {4 * MM, 50 * MM};
    const lc_machine layered = {4 * MM, 50 * MM, LC_DIRECTION_WIDTH, 150 * MM, 320 * MM, 4};
    for (lc_family family = LC_FAMILY_LAYER; family <= LC_FAMILY_GUILLOTINE; family++) {
        const lc_pattern_problem problem = {family, lc_family_is_layered(family) ? layered : plain,
                                            sheet, parts, 4};
        atomic_bool cancel = false;
        lc_progress last = {0};
        const lc_limits limits = {lc_now() + 1000, 1, (size_t)64 << 20, &cancel, keep_last, &last};
        lc_pattern pattern;
        assert_int_equal(lc_solve_pattern(*state, &problem, &limits, &pattern, NULL), LC_OK);
        assert_int_equal(pattern.value / ONE, values[family]);
        assert_true(pattern.optimal && pattern.upper_bound == pattern.value);
        const lc_progress end = {pattern.value, pattern.value, 1};
        assert_true(last.best == end.best && last.bound == end.bound && last.sheet_count == 1);
        assert_in_range(lc_workspace_peak(*state), 1, limits.memory);
        lc_pattern_free(&pattern);

        lc_fit fits[4];
        int64_t room = 0;
        lc_parts_fit(&problem, fits);
        assert_true(fits[0] == LC_FITS && fits[3] == LC_UNFIT_TOO_LARGE);
        assert_int_equal(lc_sheet_room(&problem, &room), LC_OK);
        assert_int_equal(room, 29);
    }
}

static void a_plan_costs_what_it_did(void **state) {
    static const lc_stock stock[] = {
        {{2800 * MM, 2070 * MM, {10 * MM, 10 * MM, 10 * MM, 10 * MM}}, 58 * ONE, LC_UNLIMITED, 3},
        {{1000 * MM, 600 * MM}, 2 * ONE, 1, 5}};
    static const lc_part parts[] = {{720 * MM, 560 * MM, 0, 8, 3, true},
                                    {562 * MM, 520 * MM, 0, 12, 3, true},
                                    {716 * MM, 596 * MM, 0, 4, 3, false},
                                    {900 * MM, 500 * MM, 0, 2, 5, true}};
    const lc_plan_problem problem = {LC_FAMILY_LAYER, {4400000}, stock, 2, parts, 4, true};
    lc_plan plan;
    lc_message why = {""};
    assert_int_equal(lc_solve_plan(*state, &problem, &(lc_limits){0, 1}, &plan, &why), LC_OK);
    assert_true(plan.cost == 118 * ONE && plan.lower_bound == plan.cost && !plan.optimal);
    assert_int_equal(plan.sheet_count, 3);
    assert_memory_equal(plan.counts, ((int64_t[]){8, 12, 4, 1}), 4 * sizeof(int64_t));
    assert_memory_equal(plan.stock_counts, ((int64_t[]){2, 1}), 2 * sizeof(int64_t));
    const lc_unplaced left = {3, 1, LC_SHORT_STOCK, LC_FITS};
    assert_int_equal(plan.unplaced_count, 1);
    assert_true(plan.unplaced->part == left.part && plan.unplaced->quantity == left.quantity &&
                plan.unplaced->cause == left.cause);
    lc_plan_free(&plan);
}

/* Three sheets of 100 x 50, each with a part of 60 x 20, and a piece of another part left over. */
static void results_that_the_program_kept_still_pass_the_check(void **state) {
    (void)state;
    static const lc_part parts[] = {{60 * MM, 20 * MM, 0, 3, 7, false},
                                    {200 * MM, 9 * MM, 0, 1, 7, true}};
    const lc_stock stock = {{100 * MM, 50 * MM}, 9 * ONE, LC_UNLIMITED, LC_ANY_MATERIAL};
    const lc_machine machine = {2 * MM, 25 * MM};
    lc_layer layer = {0, 20 * MM};
    lc_placement placement = {{0, 0, 60 * MM, 20 * MM}, 0, false};
    lc_cut cuts[] = {{0, 20 * MM, 100 * MM, 20 * MM, 1}, {60 * MM, 0, 60 * MM, 20 * MM, 2}};
    lc_rect offcut = {0, 22 * MM, 100 * MM, 28 * MM};
    const lc_layout layout = {
        100 * MM, 50 * MM, LC_DIRECTION_LENGTH, &layer, 1, &placement, 1, cuts, 2, &offcut,
        1,        120 * MM};
    int64_t counts[] = {3, 0};
    lc_message why = {""};

    const lc_pattern pattern = {ONE, 2 * ONE, false, 1200 * ONE, counts, layout};
    assert_true(pattern.value == ONE && pattern.upper_bound == 2 * ONE &&
                pattern.part_area == 1200 * ONE);
    const lc_pattern_problem one_sheet = {LC_FAMILY_LAYER, machine, stock.sheet, parts, 2};
    assert_int_equal(lc_check_layout(&one_sheet, &pattern.layout, &why), LC_OK);

    const lc_plan_problem order = {LC_FAMILY_LAYER, machine, &stock, 1, parts, 2, true};
    lc_plan_pattern run = {0, 7, 3, 1200 * ONE, layout};
    lc_unplaced left = {1, 1, LC_SHORT_UNFIT, LC_UNFIT_TOO_LARGE};
    lc_plan plan = {27 * ONE, 18 * ONE,      false, 3, 3600 * ONE, 15000 * ONE,
                    counts,   &(int64_t){3}, &run,  1, &left,      1};
    assert_int_equal(lc_check_plan(&order, &plan, &why), LC_OK);
    plan.cost += 1;
    assert_int_equal(lc_check_plan(&order, &plan, &why), LC_ERROR_CHECK);
    assert_true(why.text[0]);
}

static int open_workspace(void **state) {
    *state = lc_workspace_new(lc_simd_best());
    return !*state;
}

static int close_workspace(void **state) {
    lc_workspace_trim(*state, 0);
    lc_workspace_free(*state);
    return 0;
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(constants_keep_their_values),
        cmocka_unit_test(a_pattern_is_worth_what_it_was),
        cmocka_unit_test(a_plan_costs_what_it_did),
        cmocka_unit_test(results_that_the_program_kept_still_pass_the_check),
    };
    return cmocka_run_group_tests(tests, open_workspace, close_workspace);
}
