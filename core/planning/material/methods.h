/* One turn of each method that improves an order. */
#ifndef LC_METHODS_H
#define LC_METHODS_H

#include "core/planning/material/portfolio.h"

/* The whole order without waste, where its area allows that (tiling.h). */
void lc_tile_all(lc_portfolio *portfolio);

/* The whole order in sequence, or some of its sheets anew (sequence.h). */
void lc_sequence_all(lc_portfolio *portfolio);
void lc_resequence(lc_portfolio *portfolio);

/* For one-offs and last sheets: repack.h, or goal.h where that suits. */
void lc_repack_once(lc_portfolio *portfolio);

/* Solves the linear program, for the bound. Returns whether the methods below, which build on it,
 * look worthwhile. */
bool lc_start_diving(lc_portfolio *portfolio);

void lc_dive_once(lc_portfolio *portfolio);     /* dive.h */
void lc_branch_once(lc_portfolio *portfolio);   /* integer.h */
void lc_complete_once(lc_portfolio *portfolio); /* exact.h */

#endif
