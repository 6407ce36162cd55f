#include "core/planning/result.h"

#include "core/base/numbers.h"
#include "core/layout/layout.h"
#include "core/planning/bound.h"

#include <stdlib.h>

static int by_material(const void *a, const void *b) {
    return LC_COMPARE(((const lc_search *)a)->order->material,
                      ((const lc_search *)b)->order->material);
}

/* Sawing order: one sheet type after another, long runs first and the emptiest sheet last. */
static int by_sawing_order(const void *first, const void *second) {
    const lc_run *a = first;
    const lc_run *b = second;
    int order = LC_COMPARE(a->type, b->type);
    order = order ? order : LC_COMPARE(b->count, a->count);
    order = order ? order : LC_COMPARE(b->area, a->area);
    return order ? order : LC_COMPARE(a->hash, b->hash);
}

static bool write_run(const lc_plan_problem *problem, const lc_search *search, lc_run *run,
                      lc_plan *plan) {
    const lc_order *order = search->order;
    const int32_t stock = order->types[run->type].stock;
    const lc_pattern_problem sheet = {problem->family, problem->machine,
                                      problem->stock[stock].sheet, problem->parts,
                                      problem->part_count};
    lc_plan_pattern *pattern = &plan->patterns[plan->pattern_count++];
    *pattern = (lc_plan_pattern){.stock = stock, order->material, run->count, run->area, {0}};
    plan->stock_counts[stock] += run->count;
    plan->sheet_area += (lc_amount)sheet.sheet.length * sheet.sheet.width * run->count;
    for (const lc_use *use = run->uses; use < run->uses + run->use_count; use++) {
        plan->counts[order->parts[use->item]] += use->count * run->count;
    }
    lc_tree_arrange(&run->tree, problem->family);
    return lc_lay_out(search->work, &sheet, &run->tree, order->parts, &pattern->layout);
}

/* Notes what the order leaves over, and returns a bound on the cost of what it does cut. */
static lc_amount settle(const lc_search *search, const lc_plan *plan, int64_t *placed,
                        lc_unplaced *unplaced) {
    const lc_order *order = search->order;
    if (lc_is_complete(search, &search->best)) {
        return search->bound;
    }
    for (int32_t i = 0; i < order->item_count; i++) {
        const int32_t part = order->parts[i];
        placed[i] = plan->counts[part];
        if (placed[i] < order->items[i].quantity) {
            unplaced[part] =
                (lc_unplaced){part, order->items[i].quantity - placed[i],
                              search->impossible ? LC_SHORT_STOCK : LC_SHORT_NOT_FOUND, LC_FITS};
        }
    }
    lc_amount by_area = 0;
    lc_amount by_prices = 0;
    lc_bound_of(search, NULL, placed, &by_area);
    lc_bound_of(search, &search->proof, placed, &by_prices);
    return LC_MAX(by_area, by_prices);
}

bool lc_write_plan(lc_workspace *work, const lc_plan_problem *problem, lc_materials *materials,
                   lc_plan *plan) {
    size_t patterns = 0;
    for (int32_t m = 0; m < materials->count; m++) {
        patterns += (size_t)materials->searches[m].best.count;
    }
    plan->counts = lc_heap(work, problem->part_count, sizeof *plan->counts);
    plan->stock_counts = lc_heap(work, problem->stock_count, sizeof *plan->stock_counts);
    plan->patterns = lc_heap(work, patterns, sizeof *plan->patterns);
    plan->unplaced = materials->misfits;
    materials->misfits = NULL;
    int64_t *placed = lc_heap(work, problem->part_count, sizeof *placed);
    qsort(materials->searches, (size_t)materials->count, sizeof *materials->searches, by_material);
    for (int32_t m = 0; m < materials->count && !work->failed; m++) {
        const lc_search *search = &materials->searches[m];
        const lc_solution *best = &search->best;
        if (best->count > 1) {
            qsort(best->runs, (size_t)best->count, sizeof *best->runs, by_sawing_order);
        }
        for (int32_t i = 0; i < best->count && write_run(problem, search, &best->runs[i], plan);) {
            i++;
        }
        plan->cost += best->cost;
        plan->sheet_count += best->sheets;
        plan->part_area += best->area;
        plan->lower_bound += settle(search, plan, placed, plan->unplaced);
    }
    free(placed);
    for (size_t i = 0; i < problem->part_count; i++) {
        plan->unplaced[plan->unplaced_count] = plan->unplaced[i];
        plan->unplaced_count += plan->unplaced[i].quantity > 0;
    }
    plan->optimal = plan->lower_bound == plan->cost && plan->unplaced_count == 0;
    return !work->failed;
}

void lc_plan_free(lc_plan *plan) {
    for (size_t i = 0; i < plan->pattern_count; i++) {
        lc_layout_free(&plan->patterns[i].layout);
    }
    free(plan->counts);
    free(plan->stock_counts);
    free(plan->patterns);
    free(plan->unplaced);
    *plan = (lc_plan){0};
}
