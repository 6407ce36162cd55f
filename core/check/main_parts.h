/* The widths that parts can give to layers. The list does not depend on the sheet or the
 * direction, so that a plan sorts its parts once however many patterns it has. */
#ifndef LAYERCUT_CHECK_MAIN_PARTS_H
#define LAYERCUT_CHECK_MAIN_PARTS_H

#include "core/layercut.h"

/* Start it zeroed. */
typedef struct {
    struct lc_main_part *items;
    size_t count;
} lc_main_parts;

/* Lists the parts, unless that was done before. Without `by_material` they all count as
 * of LC_ANY_MATERIAL. Returns false without memory. */
bool lc_main_parts_list(lc_main_parts *mains, const lc_part *parts, size_t count, bool by_material);

/* The largest extent on `axis`, up to `limit`, of a part of the material whose other extent is at
 * most `length`; 0 if there is none. */
lc_length lc_main_parts_widest(const lc_main_parts *mains, int32_t material, int axis,
                               lc_length limit, lc_length length);

void lc_main_parts_free(lc_main_parts *mains);

#endif
