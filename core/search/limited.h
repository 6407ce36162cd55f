/* The best pattern when parts may be cut only so many times. */
#ifndef LC_LIMITED_H
#define LC_LIMITED_H

#include "core/families/hunt.h"

/* Whether the sheet has room, by area, for more of some item than its quantity. */
bool lc_quantities_bind(const lc_hunt *hunt);

/* Improves the hunt's pattern, which keeps to the quantities, and its bound. */
void lc_hunt_limited(lc_hunt *hunt);

#endif
