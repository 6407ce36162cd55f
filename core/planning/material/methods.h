/* One turn of each method that improves an order. */
#ifndef LC_METHODS_H
#define LC_METHODS_H

#include "core/planning/material/portfolio.h"

/* The whole order without waste, where its area allows that. */
void lc_tile_all(lc_portfolio *portfolio);

/* The whole order in sequence. */
void lc_sequence_all(lc_portfolio *portfolio);

/* Solves the linear program, for the bound. Returns whether diving through it looks worthwhile. */
bool lc_start_diving(lc_portfolio *portfolio);

void lc_dive_once(lc_portfolio *portfolio);
void lc_resequence(lc_portfolio *portfolio);
void lc_repack_once(lc_portfolio *portfolio);

#endif
