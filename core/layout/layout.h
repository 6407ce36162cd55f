/* Turns a cut tree into what the saw needs: placements, cuts, layers and offcuts. */
#ifndef LC_LAYOUT_H
#define LC_LAYOUT_H

#include "core/layout/tree.h"

/* Orders the children of every stack of a measured tree for easy sawing: the widest first, so that
 * the waste gathers in a corner, and like parts side by side. */
void lc_tree_arrange(lc_tree *tree, lc_family family);

/* Lays out an arranged tree that fits. An item's index is its part's, or with `parts_of_items` the
 * index into that. Returns false without memory. */
bool lc_lay_out(lc_workspace *work, const lc_pattern_problem *problem, const lc_tree *tree,
                const int32_t *parts_of_items, lc_layout *layout);

void lc_layout_free(lc_layout *layout);

#endif
