/* The search for the settings that cut the demand for least, counting sheets and settings only. */
#ifndef LC_BLADES_SETTINGS_H
#define LC_BLADES_SETTINGS_H

#include "core/planning/blades/anneal.h"
#include "core/planning/blades/program.h"

/* The best scheme with some number of passes. */
typedef struct {
    lc_scheme scheme; /* Empty if there is none yet. */
    double need;      /* What its sheets are expected to cost. */
    bool priced;      /* By the LP. */
    int32_t tries;    /* To beat it. */
} lc_champion;

typedef struct {
    const lc_line *line;
    lc_pool pool;
    lc_batch layers; /* Of the line's start. */
    lc_strip_lp lp;
    lc_needs *fixed; /* Of the strips in hand. */
    lc_needs *cuts;  /* From the LP. NULL if the order is too large for it. */
    lc_champion champions[LC_MAX_PASSES + 1];
    double best;         /* The least that the sheets and settings of a plan have cost. */
    int64_t last_gain;   /* The step at which that, or a good champion's need, last fell. */
    int64_t dive_credit; /* Steps that rounding may take. */
} lc_settings;

/* From the workspace's stack. Returns false without memory; close it either way. */
bool lc_settings_open(lc_settings *settings, const lc_line *line);
void lc_settings_close(lc_settings *settings);

/* Offers plans that hold the start's own layers in ever fewer settings, in about `steps`. */
void lc_cover_layers(lc_settings *settings, int64_t steps);

/* Tries one more scheme, or rounds a good one and offers its plan. Needs `cuts`. */
void lc_improve_settings(lc_settings *settings);

#endif
