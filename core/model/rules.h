/* What each family allows, as data. The solvers ask a family's row, never its name. */
#ifndef LC_RULES_H
#define LC_RULES_H

#include "core/layercut.h"

#define LC_ANY_DEPTH INT32_MAX

typedef struct {
    const char *name;
    /* How deep parts may lie in the cut tree: 2 is directly in a layer, 3 in a column of a layer.
     * Unlike the machine's max_stages, it does not count the cuts that only trim a part. */
    int32_t depth;
    bool layered;       /* Stage 1 cuts make layers, and the machine's layer limits apply. */
    bool main_parts;    /* A layer is as wide as the main part that it starts with. */
    bool simple_blocks; /* Each block is a part in a corner and two blocks beside and above it. */
    bool capped_layers; /* Unless the machine sets a limit, no layer is wider than every part. */
    bool two_segments;  /* One cut makes two segments, each of strips that run one way. */
} lc_rules;

/* For a family within range. */
const lc_rules *lc_rules_of(lc_family family);

/* Whether every layer may hold columns of several parts. */
static inline bool lc_has_columns(const lc_rules *rules) {
    return rules->depth > 2 && !rules->two_segments;
}

#endif
