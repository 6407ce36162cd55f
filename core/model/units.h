/* What the solvers take for one part: a grain group as a block, or rows of one size together. */
#ifndef LC_UNITS_H
#define LC_UNITS_H

#include "core/base/work.h"

typedef struct {
    lc_part spec;           /* Its value is the area of one piece's parts. max_quantity is set. */
    const int32_t *members; /* Indices into the problem's parts: a group's in order, or the rows. */
    int32_t member_count;
    const lc_grain_group *group; /* NULL for rows. */
} lc_unit;

typedef struct {
    lc_unit *units; /* By material, then by their first member. */
    int32_t count;
    int32_t *rows; /* What the members of rows point into. */
} lc_units;

/* For a valid problem. Returns false without memory; free the units either way. */
bool lc_units_open(lc_units *units, lc_workspace *work, const lc_plan_problem *problem);
void lc_units_free(lc_units *units);

/* How many parts one piece of the unit yields. */
static inline int32_t lc_unit_parts(const lc_unit *unit) {
    return unit->group ? unit->member_count : 1;
}

/* The top of a part's range. */
static inline int64_t lc_most_of(const lc_part *part) {
    return part->max_quantity > part->quantity ? part->max_quantity : part->quantity;
}

#endif
