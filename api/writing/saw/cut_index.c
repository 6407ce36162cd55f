#include "api/writing/saw/cut_index.h"

#include <stdlib.h>

static int compare_cuts(const void *left, const void *right) {
    const saw_cut *a = left;
    const saw_cut *b = right;
    if (a->axis != b->axis)
        return a->axis - b->axis;
    if (a->from != b->from)
        return a->from < b->from ? -1 : 1;
    if (a->to != b->to)
        return a->to < b->to ? -1 : 1;
    return (a->at > b->at) - (a->at < b->at);
}

saw_cuts saw_index_cuts(const lc_layout *layout) {
    saw_cut *items = malloc((layout->cut_count + 1) * sizeof *items);
    if (!items)
        return (saw_cuts){0};
    for (size_t i = 0; i < layout->cut_count; i++) {
        const lc_cut *cut = &layout->cuts[i];
        items[i] = cut->y1 == cut->y2 ? (saw_cut){cut->x1, cut->x2, cut->y1, 1, cut->stage, i + 1}
                                      : (saw_cut){cut->y1, cut->y2, cut->x1, 0, cut->stage, i + 1};
    }
    qsort(items, layout->cut_count, sizeof *items, compare_cuts);
    return (saw_cuts){items, layout->cut_count};
}

/* How many cuts sort before `key`. */
static size_t count_before(saw_cuts index, const saw_cut *key) {
    size_t low = 0;
    for (size_t high = index.count; low < high;) {
        const size_t middle = low + (high - low) / 2;
        if (compare_cuts(&index.items[middle], key) < 0)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

saw_cuts saw_cuts_across(saw_cuts index, const saw_panel *panel, int axis) {
    saw_cut key = {panel->low[!axis], panel->high[!axis], panel->low[axis] + 1, .axis = axis};
    const size_t first = count_before(index, &key);
    key.at = panel->high[axis];
    return (saw_cuts){index.items + first, count_before(index, &key) - first};
}
