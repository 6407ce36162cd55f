/* At equal cost: fewer distinct patterns, then the waste in large offcuts. */
#ifndef LC_TIDY_H
#define LC_TIDY_H

#include "core/planning/search.h"

/* Works on the order's best solution for at most about `steps`. */
void lc_tidy(lc_search *search, int64_t steps);

#endif
