#include "core/check/blades.h"

#include <stdlib.h>

size_t lc_blade_count(const lc_layout *layout) {
    size_t count = 0;
    while (count < layout->cut_count && layout->cuts[count].stage == 1) {
        count++;
    }
    return count;
}

static int ascending(const void *a, const void *b) {
    const lc_length first = *(const lc_length *)a;
    const lc_length second = *(const lc_length *)b;
    return (first > second) - (first < second);
}

void lc_blade_distances(const lc_layout *layout, const lc_trim *trim, size_t count,
                        lc_length *distances) {
    const bool along_length = layout->direction == LC_DIRECTION_LENGTH;
    const lc_length edge = along_length ? trim->bottom : trim->left;
    bool sorted = true;
    for (size_t i = 0; i < count; i++) {
        const lc_length at = along_length ? layout->cuts[i].y1 : layout->cuts[i].x1;
        distances[i] = at > edge ? at - edge : 0; /* An unchecked cut must not overflow. */
        sorted = sorted && (i == 0 || distances[i - 1] <= distances[i]);
    }
    if (!sorted) {
        qsort(distances, count, sizeof *distances, ascending);
    }
}
