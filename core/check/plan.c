/* The independent check of a plan. It calls nothing in the solvers.
 *
 * Each layout is checked on its own sheet, and every count and total is then made anew from the
 * placements. A pattern's count is compared with what the order needs before it enters any sum.
 * O(n log n) for n placements. In the families whose layers depend on the parts, the parts are
 * also sorted once. */
#include "core/check/complaint.h"
#include "core/check/layout.h"
#include "core/check/sawing.h"

#include <stdlib.h>

typedef struct {
    const lc_plan_problem *problem;
    const lc_plan *plan;
    lc_message *why;
    lc_checked_parts parts;
    int64_t *counts; /* By part, and after them by sheet type. */
    int64_t sheet_count;
    lc_amount part_area, sheet_area;
} audit;

static lc_error check_outline(const audit *a) {
    const lc_plan *plan = a->plan;
    if (!plan->counts || !plan->stock_counts || (plan->pattern_count && !plan->patterns) ||
        (plan->unplaced_count && !plan->unplaced)) {
        return LC_WRONG(a->why, "A list of the plan is missing.");
    }
    if (plan->pattern_count > LC_MAX_PLAN_PLACEMENTS) {
        return LC_WRONG(a->why, "The plan has too many patterns.");
    }
    return LC_OK;
}

static lc_error check_layout(audit *a, size_t n) {
    const lc_plan_pattern *pattern = &a->plan->patterns[n];
    const lc_pattern_problem sheet = {.family = a->problem->family,
                                      .machine = a->problem->machine,
                                      .sheet = a->problem->stock[pattern->stock].sheet,
                                      .parts = a->problem->parts,
                                      .part_count = a->problem->part_count};
    /* To share a blade setting, a layer may take its width from a part of another material. */
    const int32_t material = a->problem->costs.blade_setting ? LC_ANY_MATERIAL : pattern->material;
    lc_message cause;
    const lc_error error =
        lc_check_plan_layout(&sheet, &pattern->layout, &a->parts, material, &cause);
    if (error) {
        lc_complain(a->why, "Pattern %zu: %s", n, cause.text);
    }
    return error;
}

static lc_error add_parts(audit *a, size_t n) {
    const lc_plan_pattern *pattern = &a->plan->patterns[n];
    lc_amount area = 0;
    for (size_t i = 0; i < pattern->layout.placement_count; i++) {
        const int32_t index = pattern->layout.placements[i].part;
        const lc_part *part = &a->problem->parts[index];
        if (part->material != pattern->material) {
            return LC_WRONG(a->why, "Pattern %zu holds part %d of another material.", n, index);
        }
        const int64_t most =
            part->max_quantity > part->quantity ? part->max_quantity : part->quantity;
        if (pattern->count > most - a->counts[index]) {
            return LC_WRONG(a->why, "More of part %d are cut than the order allows.", index);
        }
        a->counts[index] += pattern->count;
        area += (lc_amount)part->length * part->width;
    }
    if (area != pattern->part_area) {
        return LC_WRONG(a->why, "Pattern %zu has the wrong part_area.", n);
    }
    a->part_area += area * pattern->count;
    return LC_OK;
}

static lc_error add_pattern(audit *a, size_t n) {
    const lc_plan_pattern *pattern = &a->plan->patterns[n];
    if (pattern->stock < 0 || (size_t)pattern->stock >= a->problem->stock_count) {
        return LC_WRONG(a->why, "Pattern %zu names no sheet type of the problem.", n);
    }
    const lc_stock *stock = &a->problem->stock[pattern->stock];
    if (pattern->material < 0 ||
        (stock->material != LC_ANY_MATERIAL && stock->material != pattern->material)) {
        return LC_WRONG(a->why, "Pattern %zu is on a sheet of another material.", n);
    }
    if (pattern->count < 1 || pattern->layout.placement_count == 0) {
        return LC_WRONG(a->why, "Pattern %zu cuts nothing.", n);
    }
    lc_error error = check_layout(a, n);
    error = error ? error : add_parts(a, n);
    if (!error) {
        a->counts[a->problem->part_count + (size_t)pattern->stock] += pattern->count;
        a->sheet_count += pattern->count;
        a->sheet_area += (lc_amount)stock->sheet.length * stock->sheet.width * pattern->count;
    }
    return error;
}

static lc_error check_stock(const audit *a) {
    for (size_t i = 0; i < a->problem->stock_count; i++) {
        const int64_t used = a->counts[a->problem->part_count + i];
        const int64_t held = a->problem->stock[i].quantity;
        if (held != LC_UNLIMITED && used > held) {
            return LC_WRONG(a->why, "More of sheet type %zu are used than are in stock.", i);
        }
        if (used != a->plan->stock_counts[i]) {
            return LC_WRONG(a->why, "Sheet type %zu has the wrong count.", i);
        }
    }
    return LC_OK;
}

static bool has_sheet(const lc_plan_problem *problem, int32_t material) {
    for (size_t i = 0; i < problem->stock_count; i++) {
        const int32_t own = problem->stock[i].material;
        if (own == material || own == LC_ANY_MATERIAL) {
            return true;
        }
    }
    return false;
}

static lc_error check_unplaced(const audit *a, size_t part, size_t n) {
    const lc_part *ordered = &a->problem->parts[part];
    const lc_unplaced *entry = n < a->plan->unplaced_count ? &a->plan->unplaced[n] : NULL;
    if (!entry || entry->part != (int32_t)part ||
        entry->quantity != ordered->quantity - a->counts[part]) {
        return LC_WRONG(a->why, "What is missing of part %zu is not listed as unplaced.", part);
    }
    const bool never_cut = entry->cause == LC_SHORT_NO_SHEET || entry->cause == LC_SHORT_UNFIT;
    if ((unsigned)entry->cause > LC_SHORT_NOT_FOUND || (never_cut && a->counts[part]) ||
        (entry->cause == LC_SHORT_NO_SHEET) == has_sheet(a->problem, ordered->material)) {
        return LC_WRONG(a->why, "Part %zu is unplaced for a cause that does not hold.", part);
    }
    return LC_OK;
}

static lc_error check_parts(const audit *a) {
    size_t listed = 0;
    for (size_t i = 0; i < a->problem->part_count; i++) {
        if (a->counts[i] != a->plan->counts[i]) {
            return LC_WRONG(a->why, "Part %zu has the wrong count.", i);
        }
        if (a->counts[i] < a->problem->parts[i].quantity && check_unplaced(a, i, listed++)) {
            return LC_ERROR_CHECK;
        }
    }
    if (listed != a->plan->unplaced_count) {
        return LC_WRONG(a->why, "A part that is not missing is listed as unplaced.");
    }
    if (listed && !a->problem->allow_unplaced) {
        return LC_WRONG(a->why, "Parts are unplaced, which the order does not allow.");
    }
    return LC_OK;
}

static lc_error check_totals(const audit *a) {
    const lc_plan *plan = a->plan;
    if (plan->sheet_count != a->sheet_count) {
        return LC_WRONG(a->why, "sheet_count is not the patterns' total count.");
    }
    if (plan->part_area != a->part_area || plan->sheet_area != a->sheet_area) {
        return LC_WRONG(a->why, "part_area or sheet_area is not the patterns' total.");
    }
    if (plan->lower_bound < 0 || plan->lower_bound > plan->cost) {
        return LC_WRONG(a->why, "lower_bound is not between 0 and the cost.");
    }
    if (plan->optimal != (plan->cost == plan->lower_bound && !plan->unplaced_count)) {
        return LC_WRONG(a->why, "optimal does not agree with the bound and the unplaced parts.");
    }
    return LC_OK;
}

lc_error lc_check_plan(const lc_plan_problem *problem, const lc_plan *plan, lc_message *why) {
    audit a = {.problem = problem, .plan = plan, .why = why};
    a.counts = calloc(problem->part_count + problem->stock_count, sizeof *a.counts);
    lc_error error = LC_ERROR_MEMORY;
    if (a.counts && lc_checked_groups_list(&a.parts.groups, problem)) {
        error = check_outline(&a);
    } else {
        lc_complain(why, "There is no memory to check the plan.");
    }
    for (size_t n = 0; !error && n < plan->pattern_count; n++) {
        error = add_pattern(&a, n);
    }
    error = error ? error : check_stock(&a);
    error = error ? error : check_parts(&a);
    error = error ? error : lc_check_sawing(problem, plan, why);
    error = error ? error : check_totals(&a);
    lc_main_parts_free(&a.parts.mains);
    lc_checked_groups_free(&a.parts.groups);
    free(a.counts);
    return error;
}
