/* Simulated annealing of a scheme's blades and sheets against its needs. */
#ifndef LC_BLADES_ANNEAL_H
#define LC_BLADES_ANNEAL_H

#include "core/planning/blades/needs.h"
#include "core/planning/blades/scheme.h"

typedef struct {
    double budget; /* Sheets and settings may cost no more. */
    double heat;   /* At the start, in money. */
    int64_t changes;
} lc_cooling;

/* Leaves the best scheme that it saw, with as many passes as before, and returns its reach. */
double lc_anneal_scheme(lc_needs *needs, lc_scheme *scheme, const lc_cooling *cooling);

#endif
