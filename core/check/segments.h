/* Recognises the two-segment shape from the placements alone. */
#ifndef LAYERCUT_CHECK_SEGMENTS_H
#define LAYERCUT_CHECK_SEGMENTS_H

#include "core/layercut.h"

/* LC_OK if one cut parts the placements into at most two two-stage patterns, else LC_ERROR_CHECK
 * or LC_ERROR_MEMORY. The placements must be known to lie on the sheet. */
lc_error lc_check_two_segments(const lc_layout *layout, lc_length kerf);

#endif
