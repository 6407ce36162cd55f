/* One turn of each method that improves an order. */
#ifndef LC_TURNS_H
#define LC_TURNS_H

#include "core/planning/campaign.h"

/* The whole order in sequence. */
void lc_sequence_all(lc_campaign *campaign);

/* Solves the linear program, for the bound. Returns whether diving through it looks worthwhile. */
bool lc_start_diving(lc_campaign *campaign);

void lc_dive_once(lc_campaign *campaign);
void lc_resequence(lc_campaign *campaign);
void lc_repack_once(lc_campaign *campaign);

#endif
