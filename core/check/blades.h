/* Where a layout's stage 1 cuts put the blades of a multi-blade machine. */
#ifndef LAYERCUT_CHECK_BLADES_H
#define LAYERCUT_CHECK_BLADES_H

#include "core/layercut.h"

/* How many stage 1 cuts the layout opens with. In a layered family it has no others. */
size_t lc_blade_count(const lc_layout *layout);

/* Stores the first `count` cuts' distances from the usable area's low edge, in ascending order. */
void lc_blade_distances(const lc_layout *layout, const lc_trim *trim, size_t count,
                        lc_length *distances);

#endif
