/* The best pattern when parts may be cut only so many times. */
#ifndef LC_LIMITED_H
#define LC_LIMITED_H

#include "core/families/solver.h"

/* Whether the sheet has room, by area, for more of some item than its quantity. */
bool lc_quantities_bind(const lc_solver *solver);

/* Improves the solver's pattern, which keeps to the quantities, and its bound. */
void lc_solve_limited(lc_solver *solver);

#endif
