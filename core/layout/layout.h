/* Turns a cut tree into what the saw needs: placements, cuts, layers and offcuts. */
#ifndef LC_LAYOUT_H
#define LC_LAYOUT_H

#include "core/layout/tree.h"
#include "core/model/units.h"

/* Orders the children of every stack of a measured tree for easy sawing: the widest first, so that
 * the waste gathers in a corner, and like parts side by side. What is fixed stays. */
void lc_tree_arrange(lc_tree *tree, lc_family family);

/* Lays out an arranged tree that fits. An item's index is its part's, or with `units` its unit's:
 * a group is then cut into its members, and rows go by the first. Returns false without memory. */
bool lc_lay_out(lc_workspace *work, const lc_pattern_problem *problem, const lc_tree *tree,
                const lc_unit *units, lc_layout *layout);

/* What a layout costs to saw, and what it leaves. */
typedef struct {
    int64_t cuts;
    lc_amount sound_offcuts;  /* The area of the listed offcuts that hold no defect. */
    lc_amount largest_offcut; /* The area of the largest listed one. */
} lc_sawing;

/* Counts what lc_lay_out would list, without allocating. */
lc_sawing lc_tree_sawing(const lc_pattern_problem *problem, const lc_tree *tree,
                         const lc_unit *units);

/* Whether a rectangle of the sheet holds no defect. */
bool lc_is_sound(const lc_sheet *sheet, const lc_rect *r);

void lc_layout_free(lc_layout *layout);

#endif
