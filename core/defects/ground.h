/* What the searches of a flawed sheet share: one frame with its flaws and pieces, and the zones
 * into which the family and the saw let it be cut.
 *
 * Lengths are in units of their greatest common divisor, so nothing is rounded. */
#ifndef LC_GROUND_H
#define LC_GROUND_H

#include "core/layout/tree.h"
#include "core/model/clearings.h"

/* An item in one orientation. */
typedef struct {
    lc_length size[2];
    lc_length layer; /* The narrowest that the machine makes for it alone, or 0 if none. */
    lc_amount value;
    int32_t item;
} lc_way;

typedef struct {
    lc_workspace *work;
    const lc_shape *shape;
    const lc_item *items;
    bool turned;
    lc_length unit;
    lc_length size[2];
    lc_length kerf, extra_pitch, min_layer, max_layer;
    lc_length widths[LC_MAX_LAYER_WIDTHS]; /* The listed ones, with kerf, ascending. */
    int width_count;
    lc_flaws flaws[2]; /* The same flaws, sorted on each axis. */
    lc_way *ways;      /* Of the items with a quantity and a value, the most valuable first. */
    int32_t way_count;
    lc_length shortest[2]; /* Of the ways, on each axis. */
    double rate;           /* Their best value per area. */
} lc_ground;

/* Takes its memory from the workspace. Returns false without it, or if no item fits the frame. */
bool lc_ground_open(lc_ground *ground, lc_workspace *work, const lc_shape *shape, bool turned,
                    const lc_item *items, int32_t item_count);

/* Which slices of a stack may be *free*: not spanned by one of their parts. At the root of a
 * two-segment pattern it means a whole segment instead, and the other slices are strips. */
typedef enum {
    LC_FREE_NONE,
    LC_FREE_ALL,
    LC_FREE_ONE,
    LC_FREE_NEXT_OR_LAST,
    LC_FREE_LAST,
    LC_FREE_NEXT_IF_LAST,
} lc_freedom;

enum { LC_ANY_LEVELS = INT8_MAX };

/* A stretch of a stack that is yet to be cut into slices. */
typedef struct {
    lc_box box;
    int32_t blades; /* Stage 1 cuts still allowed, if the slices are layers. */
    int8_t axis;    /* Along which the slices follow each other. */
    int8_t levels;  /* Of stacks that may lie within it. With 0, each slice is a single part. */
    int8_t freedom;
    bool trims;      /* At level 0, a part may be narrower than its stack. */
    bool has_layers; /* Its slices are the machine's layers. */
    bool has_gap;    /* An empty layer lies before it. Only the exact search sets this. */
    bool is_fresh;   /* It starts where its stack does. */
} lc_zone;

lc_zone lc_whole_zone(const lc_ground *ground);

/* Whether a zone's first `size` may be a free slice. */
bool lc_may_be_free(const lc_zone *zone, lc_length size);

/* The first `size` of a zone, as a stack of its own. */
lc_zone lc_slice_of(const lc_ground *ground, const lc_zone *zone, lc_length size, bool is_free);

/* What a zone's first slice leaves of it. */
lc_zone lc_rest_of(const lc_ground *ground, const lc_zone *zone, lc_length size, bool is_free);

/* The narrowest listed width of at least `least`, or LC_NO_WIDTH. Without a list, `least`. */
lc_length lc_listed_from(const lc_ground *ground, lc_length least);

static inline bool lc_is_too_small(const lc_ground *ground, const lc_box *box) {
    return lc_extent(box, LC_X) < ground->shortest[LC_X] ||
           lc_extent(box, LC_Y) < ground->shortest[LC_Y];
}

/* The flaws that overlap a zone, in ascending order across it. */
typedef struct {
    const lc_box *all;
    uint8_t indices[LC_MAX_DEFECTS];
    int count;
} lc_zone_flaws;

void lc_find_flaws(const lc_ground *ground, const lc_zone *zone, lc_zone_flaws *flaws);

/* The least offset across a zone, from `from`, at which a piece at the zone's start is clear of the
 * flaws; or -1. An offset above 0 is at least `least_gap`. */
lc_length lc_clear_offset(const lc_zone *zone, const lc_zone_flaws *flaws, const lc_length size[2],
                          lc_length from, lc_length least_gap);

/* Each adds a node at the high end of `stack` in a tree that is to be fixed, and does nothing if
 * `stack` is LC_NONE. `offset` is the waste between the part and the stack's side. */
int32_t lc_put_slice(const lc_ground *ground, lc_tree *tree, int32_t stack, lc_length size);
void lc_put_gap(const lc_ground *ground, lc_tree *tree, int32_t stack, lc_length size);
void lc_put_part(const lc_ground *ground, lc_tree *tree, int32_t stack, const lc_way *way,
                 lc_length offset);

#endif
