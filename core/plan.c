/* A whole order: from the public problem to a checked plan. */
#include "core/base/numbers.h"
#include "core/model/problem.h"
#include "core/planning/bound.h"
#include "core/planning/materials.h"
#include "core/planning/result.h"
#include "core/planning/schedule.h"
#include "core/planning/shelves.h"

static const char *stock_fault(const lc_stock *stock, bool several_materials) {
    if (stock->cost < 0 || stock->cost > LC_MAX_AMOUNT || stock->quantity < LC_UNLIMITED ||
        stock->quantity > LC_MAX_QUANTITY || stock->material < LC_ANY_MATERIAL) {
        return "A sheet's cost, quantity or material is out of range.";
    }
    if (several_materials && stock->material == LC_ANY_MATERIAL &&
        stock->quantity != LC_UNLIMITED) {
        return "A sheet that stands for several materials cannot have a quantity.";
    }
    return lc_sheet_fault(&stock->sheet);
}

static const char *problem_fault(const lc_plan_problem *problem) {
    const char *fault = lc_machine_fault(problem->family, &problem->machine);
    fault = fault ? fault : lc_parts_fault(problem->parts, problem->part_count);
    bool several_materials = false;
    for (size_t i = 0; !fault && i < problem->part_count; i++) {
        several_materials |= problem->parts[i].material != problem->parts->material;
        if (problem->parts[i].quantity < 0 || problem->parts[i].material < 0) {
            fault = "A part's quantity or material is out of range.";
        }
    }
    if (!problem->stock || problem->stock_count < 1 || problem->stock_count > LC_MAX_SHEET_TYPES) {
        return "The number of sheet types is out of range.";
    }
    for (size_t k = 0; !fault && k < problem->stock_count; k++) {
        fault = stock_fault(&problem->stock[k], several_materials);
    }
    return fault;
}

/* Gives every material a plan and its area bound, whatever the clock says. */
static lc_error start_orders(lc_materials *m, lc_message *why) {
    int64_t placements = 0;
    for (lc_search *search = m->searches; search < m->searches + m->count; search++) {
        const lc_mark mark = lc_mark_now(search->work);
        lc_residual residual;
        if (!lc_residual_open(&residual, search) || !lc_shelve(search, &residual, &search->best)) {
            return lc_fail(why, LC_ERROR_MEMORY, "The memory budget cannot hold a first plan.");
        }
        lc_release(search->work, mark);
        placements += search->best.placements;
        if (placements > LC_MAX_PLAN_PLACEMENTS) {
            return lc_fail(why, LC_ERROR_TOO_BIG, "The plan would list too many placements.");
        }
        lc_prove(search, NULL);
        lc_search_changed(search);
        m->doomed |= search->impossible;
    }
    for (lc_search *search = m->searches; search < m->searches + m->count; search++) {
        search->most_placements =
            search->best.placements + (LC_MAX_PLAN_PLACEMENTS - placements) / m->count;
        search->reports = true;
    }
    return LC_OK;
}

lc_error lc_solve_plan(lc_workspace *workspace, const lc_plan_problem *problem,
                       const lc_limits *limits, lc_plan *plan, lc_message *why) {
    *plan = (lc_plan){0};
    const char *fault = problem_fault(problem);
    if (fault) {
        return lc_fail(why, LC_ERROR_INVALID, fault);
    }
    lc_work_begin(workspace, limits);
    lc_materials materials;
    lc_error error = lc_materials_open(&materials, workspace, problem, why);
    error = error ? error : start_orders(&materials, why);
    if (error == LC_OK) {
        lc_improve_all(workspace, &materials, problem->allow_unplaced);
        if (workspace->failed || !lc_write_plan(workspace, problem, &materials, plan)) {
            error = lc_fail(why, LC_ERROR_MEMORY, "Out of memory.");
        } else if (problem->allow_unplaced || plan->unplaced_count == 0) {
            lc_message ignored;
            error = lc_check_plan(problem, plan, why ? why : &ignored);
        }
    }
    plan->ended_by = lc_ending_of(workspace, plan->optimal);
    lc_materials_free(&materials);
    if (error != LC_OK) {
        lc_plan_free(plan);
    }
    return error;
}
