/* A whole order: from the public problem to a checked plan. */
#include "core/base/work.h"

lc_error lc_solve_plan(lc_workspace *workspace, const lc_plan_problem *problem,
                       const lc_limits *limits, lc_plan *plan, lc_message *why) {
    (void)problem;
    lc_work_begin(workspace, limits);
    *plan = (lc_plan){0};
    return lc_fail(why, LC_ERROR_INVALID, "Planning is not built yet.");
}

void lc_plan_free(lc_plan *plan) {
    *plan = (lc_plan){0};
}
