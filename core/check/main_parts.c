/* Each part under both of its sides, sorted by material and that side. */
#include "core/check/main_parts.h"

#include <stdlib.h>

struct lc_main_part {
    lc_length width, length; /* Across the layer and along it. */
    int32_t material;
    bool on_axis[2]; /* Whether the grain lets `width` lie along x, and along y. */
};

static int by_width(const void *a, const void *b) {
    const struct lc_main_part *first = a;
    const struct lc_main_part *second = b;
    if (first->material != second->material) {
        return first->material < second->material ? -1 : 1;
    }
    return (first->width > second->width) - (first->width < second->width);
}

bool lc_main_parts_list(lc_main_parts *mains, const lc_part *parts, size_t count,
                        bool by_material) {
    if (mains->items) {
        return true;
    }
    mains->items = malloc(2 * count * sizeof *mains->items);
    if (!mains->items) {
        return false;
    }
    for (size_t i = 0; i < count; i++) {
        const lc_part *part = &parts[i];
        const int32_t material = by_material ? part->material : LC_ANY_MATERIAL;
        mains->items[mains->count++] =
            (struct lc_main_part){part->length, part->width, material, {true, part->rotate}};
        mains->items[mains->count++] =
            (struct lc_main_part){part->width, part->length, material, {part->rotate, true}};
    }
    qsort(mains->items, mains->count, sizeof *mains->items, by_width);
    return true;
}

lc_length lc_main_parts_widest(const lc_main_parts *mains, int32_t material, int axis,
                               lc_length limit, lc_length length) {
    const struct lc_main_part key = {.width = limit, .material = material};
    size_t end = 0;
    for (size_t above = mains->count; end < above;) {
        const size_t middle = end + (above - end) / 2;
        if (by_width(&mains->items[middle], &key) <= 0) {
            end = middle + 1;
        } else {
            above = middle;
        }
    }
    while (end > 0 && mains->items[--end].material == material) {
        if (mains->items[end].on_axis[axis] && mains->items[end].length <= length) {
            return mains->items[end].width;
        }
    }
    return 0;
}

void lc_main_parts_free(lc_main_parts *mains) {
    free(mains->items);
}
