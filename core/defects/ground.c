#include "core/defects/ground.h"

#include "core/base/numbers.h"

#include <stdlib.h>

static int by_falling_value(const void *first, const void *second) {
    const lc_way *a = first;
    const lc_way *b = second;
    int order = LC_COMPARE(b->value, a->value);
    order = order ? order : LC_COMPARE(a->item, b->item);
    return order ? order : LC_COMPARE(a->size[LC_X], b->size[LC_X]);
}

static int by_length(const void *a, const void *b) {
    return LC_COMPARE(*(const lc_length *)a, *(const lc_length *)b);
}

static void list_ways(lc_ground *g, int32_t item_count) {
    for (int32_t i = 0; i < item_count; i++) {
        const lc_item *item = &g->items[i];
        lc_length sizes[2][2];
        int way = item->quantity > 0 && item->value > 0
                      ? lc_item_ways(g->shape, g->turned, item, sizes)
                      : 0;
        while (way-- > 0) {
            const lc_length *size = sizes[way];
            const lc_length layer = lc_layer_width(g->shape, size[LC_Y]);
            const bool is_made = layer <= g->max_layer && !lc_needs_main(g->shape, size);
            g->ways[g->way_count++] =
                (lc_way){{size[LC_X], size[LC_Y]}, is_made ? layer : 0, item->value, i};
        }
    }
    qsort(g->ways, (size_t)g->way_count, sizeof *g->ways, by_falling_value);
}

static void find_unit(lc_ground *g, lc_length *length) {
    g->unit = (lc_length)lc_gcd(llabs(*length), g->unit);
}

static void scale(lc_ground *g, lc_length *length) {
    *length /= g->unit;
}

static void for_each_length(lc_ground *g, void (*apply)(lc_ground *, lc_length *)) {
    apply(g, &g->kerf);
    apply(g, &g->extra_pitch);
    apply(g, &g->min_layer);
    apply(g, &g->max_layer);
    for (int i = 0; i < g->width_count; i++) {
        apply(g, &g->widths[i]);
    }
    for (lc_way *way = g->ways; way < g->ways + g->way_count; way++) {
        apply(g, &way->size[LC_X]);
        apply(g, &way->size[LC_Y]);
        apply(g, &way->layer);
    }
    for (int axis = 0; axis < 2; axis++) {
        apply(g, &g->size[axis]);
        for (int i = 0; i < 2 * g->flaws[axis].count; i++) {
            apply(g, &g->flaws[axis].boxes[i / 2].low[i % 2]);
            apply(g, &g->flaws[axis].boxes[i / 2].high[i % 2]);
        }
    }
}

bool lc_ground_open(lc_ground *ground, lc_workspace *work, const lc_shape *shape, bool turned,
                    const lc_item *items, int32_t item_count) {
    enum { ITEM_STEPS = 10, WAY_STEPS = 200 };
    const lc_frame *frame = &shape->frames[turned];
    lc_ground *g = ground;
    *g = (lc_ground){.work = work,
                     .shape = shape,
                     .items = items,
                     .turned = turned,
                     .size = {frame->size[LC_X], frame->size[LC_Y]},
                     .kerf = shape->kerf,
                     .extra_pitch = shape->extra_pitch,
                     .min_layer = frame->min_layer,
                     .max_layer = frame->max_layer,
                     .width_count = (int)shape->layer_width_count,
                     .ways = lc_take(work, 2 * (size_t)item_count, sizeof(lc_way)),
                     .shortest = {LC_NO_WIDTH, LC_NO_WIDTH}};
    if (!g->ways) {
        return false;
    }
    for (int i = 0; i < g->width_count; i++) {
        g->widths[i] = shape->layer_widths[i] + shape->kerf;
    }
    qsort(g->widths, (size_t)g->width_count, sizeof *g->widths, by_length);
    lc_list_flaws(shape, turned, LC_X, &g->flaws[LC_X]);
    lc_list_flaws(shape, turned, LC_Y, &g->flaws[LC_Y]);
    list_ways(g, item_count);
    for_each_length(g, find_unit);
    for_each_length(g, scale);
    for (const lc_way *way = g->ways; way < g->ways + g->way_count; way++) {
        g->shortest[LC_X] = LC_MIN(g->shortest[LC_X], way->size[LC_X]);
        g->shortest[LC_Y] = LC_MIN(g->shortest[LC_Y], way->size[LC_Y]);
        g->rate = LC_MAX(g->rate, (double)way->value / (double)lc_area(way->size));
    }
    work->steps += (int64_t)ITEM_STEPS * item_count +
                   (int64_t)WAY_STEPS * (g->way_count + g->flaws[LC_X].count);
    return g->way_count > 0;
}

static lc_freedom freedom_within(const lc_rules *rules) {
    return rules->simple_blocks ? LC_FREE_ONE : LC_FREE_ALL;
}

lc_zone lc_whole_zone(const lc_ground *ground) {
    const lc_shape *shape = ground->shape;
    const lc_rules *rules = shape->rules;
    const int32_t depth = LC_MIN(rules->depth, shape->max_stages);
    lc_freedom freedom = rules->main_parts ? LC_FREE_NONE : freedom_within(rules);
    if (rules->two_segments) {
        freedom = LC_FREE_NEXT_OR_LAST;
    }
    return (lc_zone){
        .box = {.high = {ground->size[LC_X], ground->size[LC_Y]}},
        .blades = shape->max_layers,
        .axis = LC_Y,
        .levels = (int8_t)(depth == LC_ANY_DEPTH ? LC_ANY_LEVELS : LC_MIN(depth, INT8_MAX) - 1),
        .freedom = (int8_t)freedom,
        .trims = depth < shape->max_stages,
        .has_layers = rules->layered,
        .is_fresh = true,
    };
}

bool lc_may_be_free(const lc_zone *zone, lc_length size) {
    if (zone->freedom == LC_FREE_LAST || zone->freedom == LC_FREE_NEXT_IF_LAST) {
        return size == lc_extent(&zone->box, zone->axis);
    }
    return zone->freedom != LC_FREE_NONE && zone->levels > 0;
}

lc_zone lc_slice_of(const lc_ground *ground, const lc_zone *zone, lc_length size, bool is_free) {
    const lc_rules *rules = ground->shape->rules;
    lc_zone slice = {
        .box = zone->box,
        .axis = (int8_t)!zone->axis,
        .levels = (int8_t)(zone->levels - (zone->levels != LC_ANY_LEVELS)),
        .freedom = (int8_t)freedom_within(rules),
        .trims = zone->trims,
        .is_fresh = true,
    };
    slice.box.high[zone->axis] = zone->box.low[zone->axis] + size;
    if (rules->two_segments && !is_free && slice.levels > 0) {
        slice.levels = 0;
        slice.trims = true;
    }
    return slice;
}

lc_zone lc_rest_of(const lc_ground *ground, const lc_zone *zone, lc_length size, bool is_free) {
    /* After a slice that is not free, and after one that is. */
    static const int8_t next_freedom[][2] = {
        [LC_FREE_NONE] = {LC_FREE_NONE, LC_FREE_NONE},
        [LC_FREE_ALL] = {LC_FREE_ALL, LC_FREE_ALL},
        [LC_FREE_ONE] = {LC_FREE_ONE, LC_FREE_NONE},
        [LC_FREE_NEXT_OR_LAST] = {LC_FREE_LAST, LC_FREE_NEXT_IF_LAST},
        [LC_FREE_LAST] = {LC_FREE_LAST, LC_FREE_NONE},
        [LC_FREE_NEXT_IF_LAST] = {LC_FREE_NONE, LC_FREE_NONE},
    };
    lc_zone rest = *zone;
    rest.box.low[zone->axis] += size;
    rest.freedom = next_freedom[zone->freedom][is_free];
    rest.is_fresh = false;
    if (zone->has_layers) {
        /* The last layer leaves nothing, however thin the blades are. */
        rest.box.low[LC_Y] += lc_extent(&rest.box, LC_Y) > 0 ? ground->extra_pitch : 0;
        rest.blades -= zone->blades != INT32_MAX;
    }
    return rest;
}

lc_length lc_listed_from(const lc_ground *ground, lc_length least) {
    int low = 0;
    for (int high = ground->width_count; low < high;) {
        const int middle = (low + high) / 2;
        if (ground->widths[middle] < least) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    if (low < ground->width_count) {
        return ground->widths[low];
    }
    return ground->width_count > 0 ? LC_NO_WIDTH : least;
}

void lc_find_flaws(const lc_ground *ground, const lc_zone *zone, lc_zone_flaws *flaws) {
    const lc_flaws *sorted = &ground->flaws[!zone->axis];
    int count = 0;
    for (int i = 0; i < sorted->count; i++) {
        flaws->indices[count] = (uint8_t)i;
        count += lc_overlap(&sorted->boxes[i], &zone->box);
    }
    flaws->all = sorted->boxes;
    flaws->count = count;
}

lc_length lc_clear_offset(const lc_zone *zone, const lc_zone_flaws *flaws, const lc_length size[2],
                          lc_length from, lc_length least_gap) {
    const int across = !zone->axis;
    const lc_length side = zone->box.low[across];
    const lc_length end = zone->box.low[!across] + size[!across];
    lc_length at = side + (from > 0 ? LC_MAX(from, least_gap) : 0);
    for (int i = 0; i < flaws->count; i++) {
        const lc_box *flaw = &flaws->all[flaws->indices[i]];
        if (flaw->low[across] >= at + size[across]) {
            break;
        }
        if (flaw->low[!across] < end && flaw->high[across] > at) {
            at = LC_MAX(flaw->high[across], side + least_gap);
        }
    }
    return at + size[across] <= zone->box.high[across] ? at - side : -1;
}

int32_t lc_put_slice(const lc_ground *ground, lc_tree *tree, int32_t stack, lc_length size) {
    return stack == LC_NONE ? LC_NONE
                            : lc_tree_slice(ground->work, tree, stack, size * ground->unit);
}

void lc_put_gap(const lc_ground *ground, lc_tree *tree, int32_t stack, lc_length size) {
    if (stack != LC_NONE) {
        lc_tree_gap(ground->work, tree, stack, size * ground->unit);
    }
}

void lc_put_part(const lc_ground *ground, lc_tree *tree, int32_t stack, const lc_way *way,
                 lc_length offset) {
    if (stack != LC_NONE) {
        const lc_length unit = ground->unit;
        const lc_length size[2] = {way->size[LC_X] * unit, way->size[LC_Y] * unit};
        lc_tree_lifted_part(ground->work, tree, stack, way->item, size, offset * unit);
    }
}
