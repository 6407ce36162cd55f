/* The saw's work for a plan and what it all costs, counted from the layouts alone. */
#ifndef LAYERCUT_CHECK_SAWING_H
#define LAYERCUT_CHECK_SAWING_H

#include "core/layercut.h"

/* Checks the plan's cost, the order of its blade settings, and what lc_recount_plan fills unless
 * totals.patterns is 0. The layouts must have passed their check. */
lc_error lc_check_sawing(const lc_plan_problem *problem, const lc_plan *plan, lc_message *why);

#endif
