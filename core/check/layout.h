/* The layout check, as the plan check calls it. */
#ifndef LAYERCUT_CHECK_LAYOUT_H
#define LAYERCUT_CHECK_LAYOUT_H

#include "core/check/main_parts.h"

/* As lc_check_layout, but only parts of the pattern's material, which must be at least 0, may set
 * a layer's width. `mains` starts zeroed and is kept for every pattern of one order. */
lc_error lc_check_plan_layout(const lc_pattern_problem *problem, const lc_plan_pattern *pattern,
                              lc_main_parts *mains, lc_message *why);

#endif
