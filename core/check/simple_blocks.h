/* Recognises simple blocks from the placements alone. */
#ifndef LAYERCUT_CHECK_SIMPLE_BLOCKS_H
#define LAYERCUT_CHECK_SIMPLE_BLOCKS_H

#include "core/layercut.h"

/* LC_OK if the parts of each layer are a main part and a simple block, or those of a layout without
 * layers are a simple block. Else LC_ERROR_CHECK or LC_ERROR_MEMORY. The layout must have passed
 * the rest of its check. */
lc_error lc_check_simple_blocks(const lc_layout *layout, lc_length kerf);

#endif
