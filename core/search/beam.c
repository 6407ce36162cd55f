#include "core/search/beam.h"

#include "core/base/numbers.h"
#include "core/base/tune.h"

#include <float.h>
#include <math.h>

typedef enum { ON_TOP, NEW_COLUMN, NEW_LAYER } move;

typedef struct state {
    const struct state *parent;
    uint64_t parts; /* A hash of them. */
    float score;
    float value, tolls;
    int16_t y, layers;       /* Of the layers before this one. */
    int16_t width, tight, x; /* This layer's planned and used width, and its used length. */
    int16_t head, filled;    /* The open column's first piece, or LC_NONE, and its used width. */
    int16_t piece;           /* The last one placed, or LC_NONE. */
    int8_t move;
} state;

/* A piece, in the grid's values. */
typedef struct {
    int32_t length, width, item;
    float value, toll;
    uint64_t hash;
} tile;

/* A heap with its worst state first. */
typedef struct {
    state *states;
    int32_t count;
    float floor; /* What a newcomer must beat. */
} stretch;

typedef struct {
    const lc_grid *grid;
    const lc_outlook *outlook;
    const lc_beam *beam;
    tile *tiles;
    int32_t tile_count;
    int32_t *usable; /* The tiles that the state in hand has left. */
    int32_t usable_count;
    int64_t *left;
    stretch *stretches;
    int32_t stretch_count, current;
    float per_cell; /* Stretches. */
    float drift;    /* The tolls that a cell brings on average, so that ranks ignore progress. */
    float all_tolls;
    uint64_t *seen;
    size_t seen_mask;
    state best;
    float best_worth;
} search;

static void push(stretch *heap, int32_t capacity, const state *s) {
    state *states = heap->states;
    int32_t at = 0;
    if (heap->count < capacity) {
        for (at = heap->count++; at > 0 && states[(at - 1) / 2].score > s->score; at = (at - 1) / 2) {
            states[at] = states[(at - 1) / 2];
        }
    } else {
        for (int32_t child = 1; child < capacity; at = child, child = 2 * at + 1) {
            child += child + 1 < capacity && states[child + 1].score < states[child].score;
            if (states[child].score >= s->score) {
                break;
            }
            states[at] = states[child];
        }
    }
    states[at] = *s;
    heap->floor = heap->count == capacity ? states->score : heap->floor;
}

/* Where a state that has covered `cells` would compete, if its score gets it in; else NULL. */
static inline stretch *admit(search *s, float hope, float tolls, int32_t cells, float *score) {
    if (hope + s->all_tolls <= s->best_worth) {
        return NULL;
    }
    const int32_t index = (int32_t)((float)cells * s->per_cell);
    stretch *heap = &s->stretches[LC_MIN(LC_MAX(index, s->current + 1), s->stretch_count - 1)];
    *score = hope + s->beam->toll_share * (tolls - s->drift * (float)cells);
    return *score > heap->floor ? heap : NULL;
}

static void enter(search *s, stretch *heap, const state *child) {
    const uint64_t place = (uint64_t)child->y << 48 | (uint64_t)child->width << 32 |
                           (uint64_t)child->x << 16 | (uint64_t)child->filled;
    const uint64_t key = lc_mix(child->parts + lc_mix(place) + (uint64_t)(child->head + 1));
    uint64_t *seen = &s->seen[key & s->seen_mask];
    s->grid->work->steps += 15;
    if (*seen != key && heap != &s->stretches[s->current]) {
        *seen = key;
        push(heap, s->beam->width, child);
        s->grid->work->steps += 60;
    }
}

/* Tries a piece on top of the open column, or as a new column, in the layer that `from` has open. */
static inline void try_piece(search *s, const state *parent, const state *from, int32_t index,
                             move kind) {
    const lc_outlook *o = s->outlook;
    const tile *t = &s->tiles[index];
    const int32_t head = kind == ON_TOP ? from->head : index;
    const int32_t filled = t->width + (kind == ON_TOP ? from->filled : 0);
    const int32_t x = from->x + (kind == ON_TOP ? 0 : t->length);
    const int32_t above = o->columns[head][from->width - filled];
    const int32_t size = LC_MAX(from->width, o->side->min_layer);
    const bool last = from->layers + 1 >= s->grid->hunt->shape->max_layers;
    const float value = from->value + t->value;
    const float tolls = from->tolls + t->toll;
    const float hope = value + (float)(above + o->layers[from->width][o->side->length - x] +
                                       (last ? 0 : o->sheet[o->side->width - from->y - size]));
    const int32_t cells = from->y * o->side->length + x * from->width -
                          (above > 0 ? s->tiles[head].length * (from->width - filled) : 0);
    float score = 0;
    stretch *heap = admit(s, hope, tolls, cells, &score);
    if (!heap && value + tolls <= s->best_worth) {
        return;
    }
    const state child = {.parent = parent,
                         .parts = from->parts + t->hash,
                         .score = score,
                         .value = value,
                         .tolls = tolls,
                         .y = from->y,
                         .layers = from->layers,
                         .width = from->width,
                         .tight = (int16_t)LC_MAX(from->tight, filled),
                         .x = (int16_t)x,
                         .head = (int16_t)(above > 0 ? head : LC_NONE),
                         .filled = (int16_t)(above > 0 ? filled : 0),
                         .piece = (int16_t)index,
                         .move = (int8_t)kind};
    if (value + tolls > s->best_worth) {
        s->best_worth = value + tolls;
        s->best = child;
    }
    if (heap) {
        enter(s, heap, &child);
    }
}

static void try_layers(search *s, const state *from) {
    const lc_outlook *o = s->outlook;
    const lc_side *side = o->side;
    state fresh = *from;
    fresh.parent = from;
    fresh.y = (int16_t)(from->y + (from->x > 0 ? LC_MAX(from->tight, side->min_layer) : 0));
    fresh.layers = (int16_t)(from->layers + (from->x > 0));
    fresh.x = fresh.tight = fresh.filled = 0;
    fresh.head = fresh.piece = LC_NONE;
    fresh.move = NEW_LAYER;
    const int32_t room = side->width - fresh.y;
    const int32_t cells = fresh.y * side->length;
    if (room < side->min_layer || fresh.layers >= s->grid->hunt->shape->max_layers ||
        from->value + (float)o->sheet[room] + s->all_tolls <= s->best_worth) {
        return;
    }
    for (int32_t n = 0; o->headed && n < s->usable_count; n++) {
        const int32_t i = s->usable[n];
        fresh.width = (int16_t)s->tiles[i].width;
        if (fresh.width <= room && (side->pieces[i].main || o->pads)) {
            try_piece(s, from, &fresh, i, NEW_LAYER);
        }
    }
    s->grid->work->steps += o->headed ? 5 * s->usable_count : 0;
    if (o->headed || !admit(s, from->value + (float)o->sheet[room], from->tolls, cells, &fresh.score)) {
        return;
    }
    for (int32_t n = 0; n < o->width_count && o->widths[n] <= room; n++) {
        fresh.width = (int16_t)o->widths[n];
        const int32_t rest = o->sheet[room - LC_MAX(fresh.width, side->min_layer)];
        const float hope = from->value + (float)(o->layers[fresh.width][side->length] + rest);
        stretch *heap = admit(s, hope, from->tolls, cells, &fresh.score);
        if (heap) {
            enter(s, heap, &fresh);
        }
        s->grid->work->steps += 4;
    }
}

static void count_parts(search *s, const state *from, int change) {
    for (; from; from = from->parent) {
        if (from->piece != LC_NONE) {
            s->left[s->tiles[from->piece].item] += change;
        }
        s->grid->work->steps += 2;
    }
}

static void expand(search *s, const state *from) {
    count_parts(s, from, -1);
    s->usable_count = 0;
    for (int32_t i = 0; i < s->tile_count; i++) {
        s->usable[s->usable_count] = i;
        s->usable_count += s->left[s->tiles[i].item] > 0 && s->tiles[i].length > 0;
    }
    count_parts(s, from, 1);
    const int32_t length_left = s->outlook->side->length - from->x;
    int32_t n = 0;
    for (; n < s->usable_count && s->tiles[s->usable[n]].width <= from->width; n++) {
        const int32_t i = s->usable[n];
        const tile *t = &s->tiles[i];
        if (from->head != LC_NONE && t->length <= s->tiles[from->head].length &&
            from->filled + t->width <= from->width) {
            try_piece(s, from, from, i, ON_TOP);
        }
        if (t->length <= length_left) {
            try_piece(s, from, from, i, NEW_COLUMN);
        }
    }
    s->grid->work->steps += 40 + s->tile_count + 7 * n;
    if (from->x > 0 || !from->parent) {
        try_layers(s, from);
    }
}

/* Replays a state's moves into the draft. Returns the open column. */
static int32_t replay(const search *s, const state *at, int32_t *layer) {
    if (!at->parent) {
        return LC_NONE;
    }
    lc_hunt *hunt = s->grid->hunt;
    int32_t column = replay(s, at->parent, layer);
    if (at->move == NEW_LAYER) {
        *layer = lc_tree_layer(hunt->work, &hunt->draft, hunt->shape->frames[0].min_layer);
    }
    if (at->piece != LC_NONE) {
        column = at->move == ON_TOP ? column : lc_draft_stack(s->grid, *layer, LC_Y);
        lc_draft_piece(s->grid, column, &s->outlook->side->pieces[at->piece]);
    }
    return column;
}

/* Returns about how many parts a pattern holds. */
static double list_tiles(search *s, double scale) {
    const lc_side *side = s->outlook->side;
    const lc_hunt *hunt = s->grid->hunt;
    const double sheet = (double)side->length * side->width;
    double area = 1;
    double count = 0;
    for (int32_t i = 0; i < s->tile_count; i++) {
        const lc_piece *p = &side->pieces[i];
        const lc_item *item = &s->beam->items[p->item];
        const double toll = (double)(item->value - hunt->items[p->item].value) * scale;
        s->tiles[i] = (tile){p->length <= side->length ? p->length : 0, p->width, p->item,
                             (float)p->value, (float)toll, lc_mix((uint64_t)p->item + 1)};
        if (s->left[p->item] == 0) {
            s->left[p->item] = item->quantity;
            s->all_tolls += (float)(toll * (double)item->quantity);
        }
        const double pieces = LC_MIN((double)item->quantity, sheet / p->length / p->width);
        area += pieces * p->length * p->width;
        count += pieces;
    }
    s->drift = s->all_tolls / (float)sheet;
    return count * sheet / area;
}

bool lc_beam_search(const lc_grid *grid, const lc_outlook *outlook, const lc_beam *beam,
                    lc_amount best) {
    lc_workspace *work = grid->work;
    const lc_side *side = outlook->side;
    const double scale = ldexp(1, grid->shift) / (double)grid->unit;
    search s = {.grid = grid,
                .outlook = outlook,
                .beam = beam,
                .tiles = lc_take(work, (size_t)side->piece_count, sizeof(tile)),
                .tile_count = side->piece_count,
                .usable = lc_take(work, (size_t)side->piece_count, sizeof(int32_t)),
                .left = lc_take_zeroed(work, (size_t)grid->hunt->item_count, sizeof(int64_t)),
                .best_worth = (float)((double)best * scale * (1 + 1e-6))};
    if (!s.tiles || !s.usable || !s.left) {
        return false;
    }
    const int32_t stretches = 12 + (int32_t)LC_MIN(list_tiles(&s, scale) * TUNE("STRETCH", 2.5), 2000);
    s.per_cell = (float)stretches / ((float)side->length * (float)side->width);
    s.stretch_count = stretches + stretches / 2;
    for (s.seen_mask = 1023; s.seen_mask < (size_t)beam->width * 64;) {
        s.seen_mask = 2 * s.seen_mask + 1;
    }
    s.seen = lc_take_zeroed(work, s.seen_mask + 1, sizeof *s.seen);
    s.stretches = lc_take(work, (size_t)s.stretch_count, sizeof *s.stretches);
    state *states = lc_take(work, (size_t)s.stretch_count * (size_t)beam->width, sizeof *states);
    if (!s.seen || !s.stretches || !states) {
        return false;
    }
    for (int32_t i = 0; i < s.stretch_count; i++) {
        s.stretches[i] = (stretch){states + (ptrdiff_t)i * beam->width, 0, -FLT_MAX};
    }
    push(s.stretches, beam->width, &(state){.head = LC_NONE, .piece = LC_NONE});
    for (; s.current < s.stretch_count; s.current++) {
        const stretch *heap = &s.stretches[s.current];
        for (int32_t i = heap->count; i-- > 0 && lc_grid_spend(grid, 0);) {
            expand(&s, &heap->states[i]);
        }
    }
    if (!s.best.parent) {
        return false;
    }
    int32_t layer = LC_NONE;
    lc_draft_start(grid, side);
    replay(&s, &s.best, &layer);
    lc_tree_measure(&grid->hunt->draft);
    return lc_tree_fits(&grid->hunt->draft, grid->hunt->shape) &&
           lc_tree_is_of(&grid->hunt->draft, grid->hunt->shape->family);
}
