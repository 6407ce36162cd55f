/* A zone is worth its best piece, or the best two zones that a cut makes of it:
 *
 *   F(zone) = max over the normal positions c of  F(zone below c) + F(zone above c)
 *
 * With any number of stages the cut runs either way. Otherwise it runs across the zone's axis, and
 * the zone below it is a slice with one level less. Only zones with a flaw have a position
 * (Afsharian, Niknejad and Wäscher 2014).
 *
 * Few of them are searched. Each is asked only whether it is worth more than some *need*, and for
 * two zones with bounds U1 and U2 to beat the best B so far, F1 > B - U2 and then F2 > B - F1 must
 * hold. A zone that fails keeps the bound that its failure has proven. */
#include "core/defects/exact.h"

#include "core/base/numbers.h"
#include "core/defects/bounds.h"

enum {
    MOST_LEVELS = 7,    /* A limit on stages above this is searched as none. */
    MOST_NESTING = 150, /* Of zones being searched, which the thread's stack holds. */
    SPLIT_STEPS = 15,
    WAY_STEPS = 4,
};



/* `at` is a way's index for the pieces, and otherwise the size of the first zone. */
typedef enum { NO_SPLIT, LONE_PIECE, FIRST_PIECE, CUT_X, CUT_Y, SLICE, STRIP, GAP } split_kind;

struct lc_exact {
    const lc_ground *ground;
    lc_zone_bounds bounds;
    int64_t *values;      /* Of the ways. */
    bool *is_layer_width; /* For each width; NULL unless the machine limits the layers. */
    lc_zone whole;
    int64_t last_step;
    int nesting;
    lc_exact_end end;
};

/* The search of one zone. */
typedef struct {
    lc_known_zone *known;
    int64_t best;  /* The need, until a pattern is worth more. */
    int64_t upper; /* Of the splits so far. */
    /* As a cut moves up, the zone below it can only gain and the zone above can only lose. So it
     * matters only where the first is worth more than `below`, and the second is within `above`. */
    int64_t below, above;
} contest;

static void solve(lc_exact *e, lc_known_zone *known, int64_t need);

/* Pieces and gaps have no first zone, and leave it empty. */
static void split(const lc_exact *e, const lc_zone *zone, split_kind kind, lc_length at,
                  lc_zone *first, lc_zone *second) {
    const lc_ground *g = e->ground;
    if (kind == CUT_X || kind == CUT_Y) {
        const int axis = kind == CUT_Y;
        *first = *second = *zone;
        first->box.high[axis] = second->box.low[axis] = zone->box.low[axis] + at;
        return;
    }
    const lc_length size = kind == FIRST_PIECE ? g->ways[at].size[zone->axis] : at;
    *second = lc_rest_of(g, zone, size, kind == SLICE);
    second->has_gap |= kind == GAP && zone->blades != INT32_MAX;
    if (kind == SLICE || kind == STRIP) {
        *first = lc_slice_of(g, zone, size, kind == SLICE);
        first->freedom = LC_FREE_ALL;
    } else {
        *first = (lc_zone){0};
    }
}

static void note_pattern(lc_exact *e, contest *c, split_kind kind, lc_length at, int64_t value) {
    c->upper = LC_MAX(c->upper, value);
    c->best = LC_MAX(c->best, value);
    if (value > c->known->lower) {
        lc_zone_entry *entry = lc_bounds_entry(&e->bounds, c->known);
        entry->lower = c->known->lower = value;
        entry->split_kind = (uint8_t)kind;
        entry->split_at = (uint16_t)at;
    }
}

static void weigh(lc_exact *e, contest *c, split_kind kind, lc_length at, lc_known_zone halves[2]) {
    lc_known_zone *first = &halves[0];
    lc_known_zone *second = &halves[1];
    const int64_t piece = kind == FIRST_PIECE ? e->values[at] : 0;
    const int64_t need = c->best - piece;
    second->upper = LC_MIN(second->upper, c->above);
    /* The smaller zone is sooner searched. */
    if (second->upper < first->upper) {
        solve(e, second, need - first->upper);
    }
    solve(e, first, LC_MAX(need - second->upper, c->below));
    if (first->upper > c->below) {
        solve(e, second, need - first->upper);
        c->upper = LC_MAX(c->upper, piece + first->upper + second->upper);
        note_pattern(e, c, kind, at, piece + first->lower + second->lower);
        c->below = LC_MAX(c->below, first->lower);
    }
    c->above = second->upper;
}

/* Returns whether the zone's search should go on. */
static bool try_split(lc_exact *e, contest *c, split_kind kind, lc_length at) {
    lc_known_zone halves[2];
    split(e, &c->known->zone, kind, at, &halves[0].zone, &halves[1].zone);
    lc_bounds_recall(&e->bounds, &halves[0]);
    if (kind != CUT_X && kind != CUT_Y) {
        c->below = -1;
        c->above = INT64_MAX;
    }
    if (halves[0].upper > c->below) {
        lc_bounds_recall(&e->bounds, &halves[1]);
        weigh(e, c, kind, at, halves);
    }
    lc_workspace *work = e->ground->work;
    if (e->end == LC_EXACT_DONE && (!lc_spend(work, SPLIT_STEPS) || work->steps >= e->last_step)) {
        e->end = LC_EXACT_NO_TIME;
    }
    return e->end == LC_EXACT_DONE && c->best < c->known->upper;
}

/* The least normal position, or flaw's high side, above `at`, both from the zone's low side. */
static lc_length next_position(const lc_exact *e, const lc_zone *zone, const lc_zone_flaws *flaws,
                               int axis, lc_length at) {
    const int32_t *above = e->bounds.sum_above[axis];
    lc_length next = above[at];
    for (int i = 0; i < flaws->count; i++) {
        const lc_length origin = flaws->all[flaws->indices[i]].high[axis] - zone->box.low[axis];
        const lc_length position = origin > at ? origin : origin + above[at - origin];
        next = LC_MIN(next, position);
    }
    return next;
}

/* Where a way can lie across the start of a zone, or -1. A gap that the saw can cut is preferred.
 */
static lc_length offset_of(const lc_exact *e, const lc_zone *zone, const lc_zone_flaws *flaws,
                           const lc_way *way) {
    const int axis = zone->axis;
    e->ground->work->steps += WAY_STEPS;
    if (way->size[axis] > lc_extent(&zone->box, axis) ||
        (zone->levels == 0 && !zone->trims && way->size[!axis] != lc_extent(&zone->box, !axis))) {
        return -1;
    }
    const lc_length least = lc_clear_offset(zone, flaws, way->size, 0, 0);
    const lc_length sawn =
        least > 0 ? lc_clear_offset(zone, flaws, way->size, 0, e->ground->kerf + 1) : least;
    return LC_MAX(least, sawn);
}

static bool try_cuts(lc_exact *e, contest *c, const lc_zone_flaws *flaws) {
    const lc_zone *zone = &c->known->zone;
    for (int32_t way = 0; way < e->ground->way_count; way++) {
        if (offset_of(e, zone, flaws, &e->ground->ways[way]) >= 0) {
            note_pattern(e, c, LONE_PIECE, way, e->values[way]);
            break;
        }
    }
    for (int axis = 0; axis < 2; axis++) {
        const lc_length extent = lc_extent(&zone->box, axis);
        c->below = -1;
        c->above = INT64_MAX;
        /* Without flaws, the two zones may change places. */
        const lc_length last = flaws->count > 0 ? extent - e->ground->shortest[axis] : extent / 2;
        for (lc_length at = 0; (at = next_position(e, zone, flaws, axis, at)) <= last;) {
            if (!try_split(e, c, axis == LC_Y ? CUT_Y : CUT_X, at)) {
                return false;
            }
        }
    }
    return true;
}

static bool try_pieces(lc_exact *e, contest *c, const lc_zone_flaws *flaws) {
    const lc_zone *zone = &c->known->zone;
    for (int32_t way = 0; way < e->ground->way_count; way++) {
        if (offset_of(e, zone, flaws, &e->ground->ways[way]) >= 0 &&
            !try_split(e, c, FIRST_PIECE, way)) {
            return false;
        }
    }
    for (int i = 0; i < flaws->count; i++) {
        const lc_length end = flaws->all[flaws->indices[i]].high[zone->axis];
        if (end < zone->box.high[zone->axis] &&
            !try_split(e, c, GAP, end - zone->box.low[zone->axis])) {
            return false;
        }
    }
    return true;
}

static bool try_slices(lc_exact *e, contest *c, const lc_zone_flaws *flaws) {
    const lc_zone *zone = &c->known->zone;
    const lc_length extent = lc_extent(&zone->box, zone->axis);
    for (lc_length at = 0; (at = next_position(e, zone, flaws, zone->axis, at)) <= extent;) {
        if ((lc_may_be_free(zone, at) && !try_split(e, c, SLICE, at)) ||
            (zone->freedom != LC_FREE_ALL && !try_split(e, c, STRIP, at))) {
            return false;
        }
    }
    return true;
}

/* Under the machine's limits, a layer may have to start or end anywhere. */
static bool try_layers(lc_exact *e, contest *c, const lc_zone_flaws *flaws) {
    const lc_ground *g = e->ground;
    const lc_zone *zone = &c->known->zone;
    const lc_length extent = lc_extent(&zone->box, LC_Y);
    if (zone->blades == 0) {
        /* The last layer needs no blade, but counts against max_layers as well. */
        return !zone->has_gap || !e->is_layer_width[extent] || try_split(e, c, SLICE, extent);
    }
    g->work->steps += extent;
    for (lc_length at = LC_MIN(extent, g->max_layer); at > 0; at--) {
        if (e->is_layer_width[at] && !try_split(e, c, SLICE, at)) {
            return false;
        }
    }
    const lc_length least = LC_MAX(g->kerf, zone->is_fresh ? 0 : g->min_layer);
    for (lc_length at = lc_listed_from(g, LC_MAX(least, 1)); flaws->count > 0 && at < extent;
         at = lc_listed_from(g, at + 1)) {
        if (!try_split(e, c, GAP, at)) {
            return false;
        }
    }
    return true;
}

/* Returns whether every split was tried. */
static bool try_all(lc_exact *e, contest *c) {
    const lc_zone *zone = &c->known->zone;
    lc_zone_flaws flaws;
    lc_find_flaws(e->ground, zone, &flaws);
    if (zone->has_layers && e->is_layer_width) {
        return try_layers(e, c, &flaws);
    }
    if (zone->levels == LC_ANY_LEVELS && !zone->has_layers) {
        return try_cuts(e, c, &flaws);
    }
    return zone->levels == 0 ? try_pieces(e, c, &flaws) : try_slices(e, c, &flaws);
}

/* Unless the search ends early, leaves the zone's upper bound at most `need`, or exact. */
static void solve(lc_exact *e, lc_known_zone *known, int64_t need) {
    if (known->upper <= LC_MAX(need, known->lower) || e->end != LC_EXACT_DONE) {
        return;
    }
    const lc_zone_entry *entry = e->nesting < MOST_NESTING ? lc_bounds_entry(&e->bounds, known) : NULL;
    if (!entry) {
        e->end = LC_EXACT_NO_ROOM;
        return;
    }
    known->lower = entry->lower;
    known->upper = LC_MIN(known->upper, entry->upper);
    if (known->upper <= LC_MAX(need, known->lower)) {
        return;
    }
    
    e->nesting++;
    if (known->is_flawed) {
        lc_known_zone twin;
        lc_bounds_recall_twin(&e->bounds, &known->zone, &twin);
        solve(e, &twin, need);
        known->upper = LC_MIN(known->upper, twin.upper);
    }
    contest c = {.known = known, .best = LC_MAX(need, known->lower), .upper = known->lower};
    if (c.best < known->upper && e->end == LC_EXACT_DONE && try_all(e, &c)) {
        known->upper = LC_MIN(known->upper, c.upper);
    }
    e->nesting--;
    lc_bounds_entry(&e->bounds, known)->upper = known->upper;
    
}

/* Returns false without memory. */
static bool list_layer_widths(lc_exact *e, int32_t item_count) {
    const lc_ground *g = e->ground;
    const lc_shape *shape = g->shape;
    if (shape->pads && !g->width_count && !g->extra_pitch && !g->min_layer &&
        g->max_layer >= g->size[LC_Y] && shape->max_layers == INT32_MAX) {
        return true;
    }
    e->is_layer_width = lc_take_zeroed(g->work, (size_t)g->size[LC_Y] + 1, sizeof(bool));
    if (!e->is_layer_width) {
        return false;
    }
    /* A part without a way here can still set a layer's width, and then be left out. */
    bool any_width = shape->pads;
    for (int32_t i = 0; i < item_count; i++) {
        any_width |= g->items[i].quantity == 0 || g->items[i].value == 0;
    }
    for (lc_length width = g->min_layer; any_width && width <= LC_MIN(g->max_layer, g->size[LC_Y]);
         width++) {
        e->is_layer_width[width] = lc_listed_from(g, width) == width;
    }
    for (int32_t way = 0; way < g->way_count; way++) {
        e->is_layer_width[g->ways[way].layer] = true;
    }
    return true;
}

lc_exact *lc_exact_open(const lc_ground *ground, int32_t item_count, size_t bytes) {
    lc_exact *e = lc_take_zeroed(ground->work, 1, sizeof *e);
    if (!e || !lc_bounds_open(&e->bounds, ground, bytes)) {
        return NULL;
    }
    e->ground = ground;
    e->whole = lc_whole_zone(ground);
    e->whole.levels = e->whole.levels > MOST_LEVELS ? LC_ANY_LEVELS : e->whole.levels;
    e->whole.freedom = ground->shape->rules->two_segments ? e->whole.freedom : LC_FREE_ALL;
    e->values = lc_take(ground->work, (size_t)ground->way_count, sizeof *e->values);
    for (int32_t way = 0; e->values && way < ground->way_count; way++) {
        e->values[way] = (int64_t)(ground->ways[way].value / e->bounds.value_unit);
    }
    return e->values && (!e->whole.has_layers || list_layer_widths(e, item_count)) ? e : NULL;
}

static lc_known_zone recalled(const lc_exact *e, const lc_zone *zone) {
    lc_known_zone known = {.zone = *zone};
    lc_bounds_recall(&e->bounds, &known);
    return known;
}

lc_exact_end lc_exact_run(lc_exact *exact, lc_amount floor, int64_t last_step) {
    lc_known_zone whole = recalled(exact, &exact->whole);
    exact->last_step = last_step;
    exact->end = LC_EXACT_DONE;
    solve(exact, &whole, (int64_t)LC_MIN(floor / exact->bounds.value_unit, whole.upper));
    return exact->end;
}

lc_amount lc_exact_bound(const lc_exact *exact) {
    return recalled(exact, &exact->whole).upper * exact->bounds.value_unit;
}

/* Adds a zone's best pattern to a stack along `axis`, with a gap for what it leaves. */
static void trace(lc_exact *e, const lc_zone *whole, lc_tree *tree, int32_t stack, int axis) {
    const lc_ground *g = e->ground;
    const lc_known_zone known = recalled(e, whole);
    const lc_zone *zone = &known.zone;
    const lc_length extent = lc_extent(&whole->box, axis);
    if (known.lower == 0) {
        lc_put_gap(g, tree, stack, extent);
        return;
    }
    const lc_zone_entry entry = *lc_bounds_entry(&e->bounds, &known);
    const split_kind kind = entry.split_kind;
    if ((kind == CUT_X || kind == CUT_Y ? kind == CUT_Y : zone->axis) != axis) {
        trace(e, whole, tree, lc_put_slice(g, tree, stack, extent), !axis);
        return;
    }
    if (kind == LONE_PIECE || kind == FIRST_PIECE) {
        const lc_way *way = &g->ways[entry.split_at];
        lc_zone_flaws flaws;
        lc_find_flaws(g, zone, &flaws);
        lc_put_part(g, tree, stack, way, offset_of(e, zone, &flaws, way));
        if (kind == LONE_PIECE) {
            lc_put_gap(g, tree, stack, extent - way->size[axis]);
            return;
        }
    }
    lc_zone first;
    lc_zone second;
    split(e, zone, kind, entry.split_at, &first, &second);
    if (kind == SLICE || kind == STRIP) {
        trace(e, &first, tree, lc_put_slice(g, tree, stack, entry.split_at), !axis);
    } else if (kind == GAP) {
        lc_put_gap(g, tree, stack, entry.split_at);
    } else if (kind != FIRST_PIECE) {
        trace(e, &first, tree, stack, axis);
    }
    trace(e, &second, tree, stack, axis);
    lc_put_gap(g, tree, stack, extent - lc_extent(&zone->box, axis));
}

bool lc_exact_trace(lc_exact *exact, lc_amount floor, lc_tree *tree) {
    if (recalled(exact, &exact->whole).lower * exact->bounds.value_unit <= floor) {
        return false;
    }
    lc_tree_start(exact->ground->work, tree, exact->ground->turned);
    trace(exact, &exact->whole, tree, LC_ROOT, LC_Y);
    lc_tree_fix(tree, LC_FIXED_PARTS);
    return true;
}
