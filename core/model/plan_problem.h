/* The rules that the public header sets for a plan's problem. */
#ifndef LC_PLAN_PROBLEM_H
#define LC_PLAN_PROBLEM_H

#include "core/layercut.h"

/* The first rule that is broken, or NULL. The room on the sheets is not looked at. */
const char *lc_plan_fault(const lc_plan_problem *problem);

#endif
