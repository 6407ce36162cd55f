/* Each family spelt out as a grammar of cuts, tried at every position.
 *
 * Unlike the reference solvers it knows nothing of values, takes the kerf off at each cut instead
 * of adding it to the parts, and never turns the sheet, so the two are unlikely to share a
 * mistake. The yields of each shape and panel size are found once and kept. */
#include "tests/reference/exhaustive.h"

#include <stdlib.h>

/* The axis of a shape is the one along which its pieces follow each other. */
typedef enum {
    SHAPE_PART,      /* One part at most. */
    SHAPE_ROW,       /* Single parts. */
    SHAPE_TWO_STAGE, /* Rows that lie across the axis. */
    SHAPE_BLOCK,
    SHAPE_FREE,
    SHAPE_COUNT
} shape;

/* In steps; index 0 is along x. */
typedef struct {
    int side[2];
} panel;

typedef struct {
    panel size;
    size_t part;
} orientation;

enum { SIDES = EXHAUSTIVE_MAX_STEPS + 1 };

typedef struct {
    const lc_pattern_problem *problem;
    lc_length step;
    int kerf;
    panel sheet;
    orientation ways[2 * EXHAUSTIVE_MAX_PARTS]; /* Those that fit the sheet. */
    size_t way_count;
    exhaustive_yields known[SHAPE_COUNT][2][SIDES][SIDES];
} search;

static const exhaustive_yield no_parts;

static bool contains(const exhaustive_yield *whole, const exhaustive_yield *part) {
    bool all = true;
    for (size_t i = 0; i < EXHAUSTIVE_MAX_PARTS; i++) {
        all &= whole->counts[i] >= part->counts[i];
    }
    return all;
}

static void add(const search *s, exhaustive_yields *set, exhaustive_yield yield) {
    for (size_t i = 0; i < s->problem->part_count; i++) {
        const int64_t most = s->problem->parts[i].quantity;
        if (most != LC_UNLIMITED && yield.counts[i] > most) {
            yield.counts[i] = (int16_t)most;
        }
    }
    for (size_t i = 0; i < set->count; i++) {
        if (contains(&set->items[i], &yield)) {
            return;
        }
    }
    size_t kept = 0;
    for (size_t i = 0; i < set->count; i++) {
        if (!contains(&yield, &set->items[i])) {
            set->items[kept++] = set->items[i];
        }
    }
    exhaustive_yield *items = realloc(set->items, (kept + 1) * sizeof *items);
    if (!items) {
        abort();
    }
    items[kept] = yield;
    *set = (exhaustive_yields){items, kept + 1};
}

/* Adds `base` with every choice of one yield from `a` and one from `b`. */
static void add_sums(const search *s, exhaustive_yields *set, exhaustive_yield base,
                     exhaustive_yields a, exhaustive_yields b) {
    for (size_t i = 0; i < a.count; i++) {
        for (size_t j = 0; j < b.count; j++) {
            exhaustive_yield sum = base;
            for (size_t n = 0; n < EXHAUSTIVE_MAX_PARTS; n++) {
                sum.counts[n] =
                    (int16_t)(base.counts[n] + a.items[i].counts[n] + b.items[j].counts[n]);
            }
            add(s, set, sum);
        }
    }
}

static exhaustive_yield one_of(const orientation *way) {
    exhaustive_yield yield = no_parts;
    yield.counts[way->part] = 1;
    return yield;
}

static bool fits(panel part, panel p) {
    return part.side[0] <= p.side[0] && part.side[1] <= p.side[1];
}

static panel before_cut(panel p, int axis, int at) {
    p.side[axis] = at;
    return p;
}

static panel after_cut(const search *s, panel p, int axis, int at) {
    p.side[axis] = p.side[axis] > at + s->kerf ? p.side[axis] - at - s->kerf : 0;
    return p;
}

static exhaustive_yields yields(search *s, shape kind, int axis, panel p);

/* Every way to cut a `first` off the panel and leave a `rest`. */
static void add_cuts(search *s, exhaustive_yields *set, shape first, shape rest, int axis,
                     panel p) {
    const int last = first == rest ? p.side[axis] - 1 : p.side[axis];
    for (int at = 1; at <= last; at++) {
        add_sums(s, set, no_parts, yields(s, first, !axis, before_cut(p, axis, at)),
                 yields(s, rest, axis, after_cut(s, p, axis, at)));
    }
}

/* A part in the corner; the cut on `axis` runs through, the other only beside the part. */
static void add_blocks(search *s, exhaustive_yields *set, const orientation *way, int axis,
                       panel p) {
    const panel strip = before_cut(p, axis, way->size.side[axis]);
    const panel beside = after_cut(s, strip, !axis, way->size.side[!axis]);
    add_sums(s, set, one_of(way), yields(s, SHAPE_BLOCK, 0, beside),
             yields(s, SHAPE_BLOCK, 0, after_cut(s, p, axis, way->size.side[axis])));
}

static exhaustive_yields yields(search *s, shape kind, int axis, panel p) {
    const bool has_axis = kind == SHAPE_ROW || kind == SHAPE_TWO_STAGE;
    exhaustive_yields *set = &s->known[kind][has_axis ? axis : 0][p.side[0]][p.side[1]];
    if (set->count) {
        return *set;
    }
    add(s, set, no_parts);
    for (const orientation *way = s->ways; way < s->ways + s->way_count; way++) {
        if (fits(way->size, p) && kind == SHAPE_BLOCK) {
            add_blocks(s, set, way, 0, p);
            add_blocks(s, set, way, 1, p);
        } else if (fits(way->size, p)) {
            add(s, set, one_of(way));
        }
    }
    if (has_axis) {
        add_cuts(s, set, kind == SHAPE_ROW ? SHAPE_PART : SHAPE_ROW, kind, axis, p);
    } else if (kind == SHAPE_FREE) {
        add_cuts(s, set, kind, kind, 0, p);
        add_cuts(s, set, kind, kind, 1, p);
    }
    return *set;
}

static bool allows_layer(const search *s, int axis, int width) {
    const lc_machine *machine = &s->problem->machine;
    const lc_length length = width * s->step;
    if (length < machine->min_layer_width) {
        return false;
    }
    if (machine->max_layer_width) {
        return length <= machine->max_layer_width;
    }
    bool allowed = s->problem->family != LC_FAMILY_FREE_LAYER || length == machine->min_layer_width;
    for (size_t i = 0; i < s->way_count; i++) {
        allowed |= width <= s->ways[i].size.side[axis];
    }
    return allowed;
}

/* Every layer of this width, with each of the yields `rest` of the layers after it. */
static void add_layer(search *s, exhaustive_yields *set, int axis, int width,
                      exhaustive_yields rest) {
    const panel layer = before_cut(s->sheet, axis, width);
    const lc_family family = s->problem->family;
    if (family != LC_FAMILY_LAYER) {
        const shape staged = family == LC_FAMILY_TWO_STAGE ? SHAPE_ROW : SHAPE_TWO_STAGE;
        const shape kind = family == LC_FAMILY_FREE_LAYER ? SHAPE_FREE : staged;
        add_sums(s, set, no_parts, yields(s, kind, !axis, layer), rest);
        return;
    }
    for (const orientation *way = s->ways; way < s->ways + s->way_count; way++) {
        if (way->size.side[axis] == width) {
            const panel block = after_cut(s, layer, !axis, way->size.side[!axis]);
            add_sums(s, set, one_of(way), yields(s, SHAPE_BLOCK, 0, block), rest);
        }
    }
}

/* known[n][room] keeps the yields of at most n layers within `room`. */
static exhaustive_yields layers(search *s, exhaustive_yields known[][SIDES], int axis, int most,
                                int room) {
    most = most < room ? most : room;
    exhaustive_yields *set = &known[most][room];
    if (set->count) {
        return *set;
    }
    add(s, set, no_parts);
    for (int width = 1; most > 0 && width <= room; width++) {
        if (allows_layer(s, axis, width)) {
            const int left = room > width + s->kerf ? room - width - s->kerf : 0;
            add_layer(s, set, axis, width, layers(s, known, axis, most - 1, left));
        }
    }
    return *set;
}

static void add_all(const search *s, exhaustive_yields *set, exhaustive_yields more) {
    for (size_t i = 0; i < more.count; i++) {
        add(s, set, more.items[i]);
    }
}

static void free_sets(exhaustive_yields sets[][SIDES]) {
    for (int i = 0; i < SIDES * SIDES; i++) {
        free(sets[i / SIDES][i % SIDES].items);
    }
}

/* The patterns whose first cut is on `axis`. */
static void add_patterns(search *s, exhaustive_yields *set, int axis) {
    const lc_family family = s->problem->family;
    const lc_machine *machine = &s->problem->machine;
    if (family == LC_FAMILY_SIMPLE_BLOCK || family == LC_FAMILY_GUILLOTINE) {
        const shape kind = family == LC_FAMILY_GUILLOTINE ? SHAPE_FREE : SHAPE_BLOCK;
        add_all(s, set, yields(s, kind, 0, s->sheet));
    } else if (family == LC_FAMILY_TWO_SEGMENT) {
        for (int at = 1; at <= s->sheet.side[axis]; at++) {
            for (int ways = 0; ways < 4; ways++) {
                add_sums(s, set, no_parts,
                         yields(s, SHAPE_TWO_STAGE, ways / 2, before_cut(s->sheet, axis, at)),
                         yields(s, SHAPE_TWO_STAGE, ways % 2, after_cut(s, s->sheet, axis, at)));
            }
        }
    } else if (machine->first_cut != (axis ? LC_DIRECTION_WIDTH : LC_DIRECTION_LENGTH)) {
        exhaustive_yields known[SIDES][SIDES] = {0};
        const int most = machine->max_layers ? machine->max_layers : SIDES;
        add_all(s, set, layers(s, known, axis, most, s->sheet.side[axis]));
        free_sets(known);
    }
}

static lc_length gcd(lc_length a, lc_length b) {
    return b ? gcd(b, a % b) : a;
}

static void measure(search *s) {
    const lc_pattern_problem *problem = s->problem;
    const lc_sheet *sheet = &problem->sheet;
    const lc_length length = sheet->length - sheet->trim.left - sheet->trim.right;
    const lc_length width = sheet->width - sheet->trim.bottom - sheet->trim.top;
    s->step = gcd(gcd(length, width), gcd(problem->machine.kerf, problem->machine.min_layer_width));
    for (size_t i = 0; i < problem->part_count; i++) {
        s->step = gcd(s->step, gcd(problem->parts[i].length, problem->parts[i].width));
    }
    if (s->step <= 0 || problem->part_count > EXHAUSTIVE_MAX_PARTS || length / s->step >= SIDES ||
        width / s->step >= SIDES) {
        abort();
    }
    s->kerf = (int)(problem->machine.kerf / s->step);
    s->sheet = (panel){{(int)(length / s->step), (int)(width / s->step)}};
    for (size_t i = 0; i < problem->part_count; i++) {
        const lc_part *part = &problem->parts[i];
        const int sides[2] = {(int)(part->length / s->step), (int)(part->width / s->step)};
        for (int rotated = 0; rotated <= (int)part->rotate; rotated++) {
            const panel size = {{sides[rotated], sides[!rotated]}};
            if (fits(size, s->sheet)) {
                s->ways[s->way_count++] = (orientation){size, i};
            }
        }
    }
}

exhaustive_yields exhaustive_patterns(const lc_pattern_problem *problem) {
    search s = {.problem = problem};
    measure(&s);
    exhaustive_yields all = {0};
    add_patterns(&s, &all, 0);
    add_patterns(&s, &all, 1);
    for (int kind = 0; kind < SHAPE_COUNT; kind++) {
        free_sets(s.known[kind][0]);
        free_sets(s.known[kind][1]);
    }
    return all;
}
