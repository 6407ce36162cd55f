/* Splits a plan's problem into one order for each material. They share no sheet. */
#ifndef LC_MATERIALS_H
#define LC_MATERIALS_H

#include "core/planning/search.h"

typedef struct {
    lc_order *orders;    /* Those with fewer part types first. */
    lc_search *searches; /* One for each order. */
    int32_t count;
    lc_unplaced
        *misfits; /* For each part: why no sheet type yields it, if `quantity` is above 0. */
    bool doomed;  /* Some part is certain to be left over. */
    lc_progress totals;
} lc_materials;

/* The problem must be valid but for the room on its sheets, which is checked here. */
lc_error lc_materials_open(lc_materials *materials, lc_workspace *work,
                           const lc_plan_problem *problem, lc_message *why);

/* Accepts what a failed lc_materials_open left. */
void lc_materials_free(lc_materials *materials);

#endif
