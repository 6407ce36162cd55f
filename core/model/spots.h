/* Whether, and where, a single piece can be cut from a flawed sheet. All at true sizes. */
#ifndef LC_SPOTS_H
#define LC_SPOTS_H

#include "core/model/clearings.h"

enum { LC_MAX_SPOT_GAPS = 256 };

/* Lengths are in the spot's frame. */
typedef struct {
    bool turned;
    lc_box piece;
    lc_length layer_low, layer_width;
    lc_length gaps[LC_MAX_SPOT_GAPS]; /* The widths of the empty layers below, from the bottom. */
    int gap_count;
} lc_spot;

/* Finds a spot for one piece of the item. Without layer limits it misses none. With them it may
 * miss one that needs an unusual main part, or a rare sum of listed widths. */
bool lc_find_spot(const lc_shape *shape, const lc_item *item, lc_spot *spot);

/* Changes LC_FITS to LC_UNFIT_DEFECTS for the parts that are proven to have no spot. */
void lc_mark_spoilt(const lc_pattern_problem *problem, const lc_shape *shape, lc_fit *fits);

#endif
