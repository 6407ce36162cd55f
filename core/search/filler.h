/* Fills one sheet within quantities, by a beam search on each side.
 *
 * Quantities are relaxed with *multipliers* (Lagrange multipliers): each piece of an item pays its
 * multiplier, and the multipliers of the item's whole quantity are paid back. Under good
 * multipliers the best patterns without quantities, which the dynamic programs find, nearly keep to
 * them. */
#ifndef LC_FILLER_H
#define LC_FILLER_H

#include "core/families/solver.h"

typedef struct {
    double density; /* Value per area. */
    int32_t item;
} lc_rank;

typedef struct {
    const lc_item *items; /* With their values and quantities. The caller may change those. */
    lc_solver relaxed; /* Over the same items, less their multipliers. Its shape is the caller's to
                          set. */
    lc_item *relaxed_items;
    double *multipliers;
    lc_rank *ranking; /* The items that are wanted and fit, the densest first. */
    int32_t ranked;
    lc_tree tree; /* The last pattern that lc_filler_run found. */
} lc_filler;

typedef struct {
    int32_t width; /* Of the beam. */
    int32_t items; /* How many of the ranking to use. */
    int32_t cells; /* Of the completion's grid. */
    float multiplier_share;
} lc_fill_style;

/* For searches that fill many sheets. */
static inline lc_fill_style lc_quick_style(int32_t width, int32_t items) {
    return (lc_fill_style){width, items, 840, 0.3F};
}

/* From the workspace's stack. Returns false without room. */
bool lc_filler_open(lc_filler *filler, lc_workspace *work, const lc_item *items, int32_t count);
void lc_filler_close(lc_filler *filler);

/* Ranks the items, and fills the sheet's area with the first. Sets the multipliers that make those
 * no denser than the first one left out. Returns that filling's value, which no pattern exceeds. */
lc_amount lc_filler_rank(lc_filler *filler);

/* Looks for a pattern worth more than `floor`, after lc_filler_rank. Returns its value, or 0. */
lc_amount lc_filler_run(lc_filler *filler, const lc_fill_style *style, lc_amount floor);

#endif
