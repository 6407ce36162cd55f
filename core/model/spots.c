/* A piece has a spot if some clearing holds it, and the saw can put a layer around it there.
 *
 * Waste before the first part of a panel must be wider than a kerf, or its cut would start outside
 * the panel. A layer that does not start at the edge takes a blade for each gap below it, and with
 * listed widths it can start only at a sum of their pitches. */
#include "core/model/spots.h"

#include "core/base/numbers.h"

enum {
    /* Of the sums of pitches within each such share of the frame, only one is kept. */
    BUCKETS = 4096,
    /* Layer widths to look at before all parts that are still in doubt are taken to fit. */
    MOST_LOOKS = 5000000,
};

/* A place at which a layer of listed width can start. */
typedef struct {
    lc_length low;
    int16_t blades; /* The fewest that lead there, or -1 in an empty bucket. */
    int16_t before; /* The bucket of the last gap's start. */
} start;

typedef struct {
    const lc_shape *shape;
    const lc_frame *frame;
    bool turned;
    bool proves;         /* Allow more than the saw does, rather than miss a spot. */
    bool listed;         /* Layers start at `starts`, and not anywhere. */
    lc_length least_gap; /* At the start of a panel. */
    lc_length bucket_width;
    int64_t looks;
    lc_box piece; /* The last spot found, */
    lc_length layer_low, layer_width;
    start starts[BUCKETS];
} finder;

/* Breadth first, so by the fewest blades. Returns whether no sum was lost. */
static bool list_starts(finder *f) {
    const lc_shape *shape = f->shape;
    int16_t queue[BUCKETS] = {0};
    bool complete = true;
    f->bucket_width = f->frame->size[LC_Y] / BUCKETS + 1;
    for (int i = 0; i < BUCKETS; i++) {
        f->starts[i] = (start){.blades = i == 0 ? 0 : -1};
    }
    for (int done = 0, count = 1; done < count; done++) {
        const start from = f->starts[queue[done]];
        for (size_t i = 0; i < shape->layer_width_count && from.blades < shape->max_layers; i++) {
            const lc_length width = shape->layer_widths[i] + shape->kerf;
            const lc_length low = from.low + lc_pitch(shape, width);
            if (low >= f->frame->size[LC_Y] || (done > 0 && width < f->frame->min_layer)) {
                continue;
            }
            start *to = &f->starts[low / f->bucket_width];
            if (to->blades < 0 && from.blades < LC_MAX_SPOT_GAPS) {
                *to = (start){low, (int16_t)(from.blades + 1), queue[done]};
                queue[count++] = (int16_t)(to - f->starts);
            }
            complete &= to->low == low;
        }
    }
    return complete;
}

static void open_frame(finder *f, bool turned) {
    f->turned = turned;
    f->frame = &f->shape->frames[turned];
    f->listed = f->shape->layer_width_count > 0 && (list_starts(f) || !f->proves);
}

/* The lowest place from `low` for a part in a panel that starts at `edge`. */
static lc_length first_place(const finder *f, lc_length edge, lc_length low) {
    return low <= edge ? edge : LC_MAX(low, edge + f->least_gap);
}

/* Tries the layer that starts at `low` after so many blades, with a width within `widths`. */
static bool try_layer(finder *f, const lc_box *clearing, const lc_length size[2],
                      const lc_length widths[2], lc_length low, int32_t blades) {
    const lc_shape *shape = f->shape;
    const lc_length room = f->frame->size[LC_Y] - low;
    const lc_length y = first_place(f, low, clearing->low[LC_Y]);
    const lc_length needed = LC_MAX(y + size[LC_Y] - low, widths[0]);
    /* Without another blade, the layer reaches to the sheet's edge. */
    const lc_length width = blades < shape->max_layers ? lc_layer_width(shape, needed) : room;
    f->looks += 1 + 2 * (int64_t)shape->layer_width_count;
    if (y + size[LC_Y] > clearing->high[LC_Y] || width < needed ||
        width > LC_MIN(widths[1], room) || lc_layer_width(shape, width) != width) {
        return false;
    }
    f->piece.low[LC_Y] = y;
    f->piece.high[LC_Y] = y + size[LC_Y];
    f->layer_low = low;
    f->layer_width = width;
    return true;
}

static bool try_listed_starts(finder *f, const lc_box *clearing, const lc_length size[2],
                              const lc_length widths[2]) {
    const lc_length lowest = LC_MAX(clearing->low[LC_Y] + size[LC_Y] - widths[1], 0);
    for (lc_length i = lowest / f->bucket_width;
         i <= (clearing->high[LC_Y] - size[LC_Y]) / f->bucket_width; i++, f->looks++) {
        const start *s = &f->starts[i];
        if (s->blades >= 0 && try_layer(f, clearing, size, widths, s->low, s->blades)) {
            return true;
        }
    }
    return false;
}

/* The piece is at the layer's low edge, or above a gap. Either way the lowest start is the best. */
static bool try_any_start(finder *f, const lc_box *clearing, const lc_length size[2],
                          const lc_length widths[2]) {
    lc_length lowest = lc_pitch(f->shape, f->least_gap);
    if (f->shape->max_layers == 1) {
        lowest = LC_MAX(lowest, f->frame->size[LC_Y] - widths[1]);
    }
    const lc_length flush = LC_MAX(lowest, clearing->low[LC_Y]);
    const lc_length lifted = LC_MAX(lowest, clearing->low[LC_Y] + size[LC_Y] - widths[1]);
    return try_layer(f, clearing, size, widths, 0, 0) ||
           try_layer(f, clearing, size, widths, flush, 1) ||
           try_layer(f, clearing, size, widths, lifted, 1);
}

static bool holds_piece(finder *f, const lc_box *clearing, const lc_length size[2]) {
    const lc_shape *shape = f->shape;
    f->piece.low[LC_X] = first_place(f, 0, clearing->low[LC_X]);
    f->piece.high[LC_X] = f->piece.low[LC_X] + size[LC_X];
    if (f->piece.high[LC_X] > clearing->high[LC_X] || size[LC_Y] > lc_extent(clearing, LC_Y)) {
        return false;
    }
    if (f->proves && shape->layer_width_count > 0 && !f->listed) {
        return true;
    }
    lc_length widths[2] = {LC_MAX(size[LC_Y], f->frame->min_layer), f->frame->max_layer};
    if (lc_needs_main(shape, size)) {
        const lc_length *main_part = lc_main_beside(f->frame, size[LC_X]);
        if (!main_part) {
            return false;
        }
        widths[0] = f->proves ? widths[0] : main_part[LC_Y];
    }
    if (shape->max_stages == 2 || (!shape->pads && !f->proves)) {
        widths[1] = widths[0];
    }
    return f->listed ? try_listed_starts(f, clearing, size, widths)
                     : try_any_start(f, clearing, size, widths);
}

static bool holds_item(finder *f, const lc_box *clearing, const lc_item *item) {
    lc_length ways[2][2];
    for (int way = lc_item_ways(f->shape, f->turned, item, ways); way-- > 0;) {
        if (holds_piece(f, clearing, ways[way])) {
            return true;
        }
    }
    return false;
}

typedef struct {
    finder finder;
    const lc_item *item;
} one_item;

static bool visit_for_one(void *context, const lc_box *clearing) {
    one_item *search = context;
    return search->finder.looks < MOST_LOOKS && holds_item(&search->finder, clearing, search->item);
}

static void write_spot(const finder *f, lc_spot *spot) {
    *spot = (lc_spot){.turned = f->turned,
                      .piece = f->piece,
                      .layer_low = f->layer_low,
                      .layer_width = f->layer_width,
                      .gaps = {f->layer_low - f->shape->extra_pitch},
                      .gap_count = f->layer_low > 0};
    if (f->listed) {
        const start *s = &f->starts[f->layer_low / f->bucket_width];
        for (spot->gap_count = s->blades; s->blades > 0; s = &f->starts[s->before]) {
            spot->gaps[s->blades - 1] = s->low - f->starts[s->before].low - f->shape->extra_pitch;
        }
    }
}

bool lc_find_spot(const lc_shape *shape, const lc_item *item, lc_spot *spot) {
    one_item search = {.finder = {.shape = shape}, .item = item};
    finder *f = &search.finder;
    /* A mere sliver of waste is the last resort. */
    const lc_length least_gaps[] = {2 * shape->kerf + (shape->kerf == 0), shape->kerf + 1};
    for (int i = 0; i < 4; i++) {
        f->least_gap = least_gaps[i / 2];
        open_frame(f, i % 2);
        if (lc_visit_clearings(shape, f->turned, visit_for_one, &search)) {
            write_spot(f, spot);
            return true;
        }
    }
    return false;
}

typedef struct {
    finder finder;
    const lc_part *parts;
    int16_t doubtful[LC_MAX_PART_TYPES];
    int count;
} all_parts;

static bool visit_for_all(void *context, const lc_box *clearing) {
    all_parts *search = context;
    finder *f = &search->finder;
    const lc_length sides[2] = {lc_extent(clearing, LC_X), lc_extent(clearing, LC_Y)};
    const lc_length shorter = LC_MIN(sides[LC_X], sides[LC_Y]) - f->shape->kerf;
    const lc_length longer = LC_MAX(sides[LC_X], sides[LC_Y]) - f->shape->kerf;
    for (int i = search->count; i-- > 0;) {
        const lc_part *part = &search->parts[search->doubtful[i]];
        if (LC_MIN(part->length, part->width) <= shorter &&
            LC_MAX(part->length, part->width) <= longer) {
            const lc_item item = lc_item_of(part, f->shape->kerf);
            f->looks += 1 + (int64_t)f->shape->layer_width_count;
            if (f->looks >= MOST_LOOKS || holds_item(f, clearing, &item)) {
                search->doubtful[i] = search->doubtful[--search->count];
            }
        }
    }
    return search->count == 0;
}

void lc_mark_spoilt(const lc_pattern_problem *problem, const lc_shape *shape, lc_fit *fits) {
    if (!lc_is_flawed(shape)) {
        return;
    }
    all_parts search = {.finder = {.shape = shape, .proves = true, .least_gap = shape->kerf + 1},
                        .parts = problem->parts};
    for (size_t i = 0; i < problem->part_count; i++) {
        if (fits[i] == LC_FITS) {
            search.doubtful[search.count++] = (int16_t)i;
        }
    }
    for (int turned = 0; turned < 2 && search.count > 0; turned++) {
        open_frame(&search.finder, turned);
        lc_visit_clearings(shape, turned, visit_for_all, &search);
    }
    for (int i = 0; i < search.count; i++) {
        fits[search.doubtful[i]] = LC_UNFIT_DEFECTS;
    }
}
