/* Stands in for the beam search and the packer where only some patterns are wanted, such as those
 * of a few blade settings. */
#ifndef LC_SOURCE_H
#define LC_SOURCE_H

#include "core/layout/tree.h"

typedef struct {
    /* Makes `tree` a valuable pattern for a sheet type, within the items' quantities. Returns false
     * if it found none. */
    bool (*fill)(void *context, int32_t type, const lc_item *items, lc_tree *tree);
    void *context;
} lc_pattern_source;

#endif
