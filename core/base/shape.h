/* A problem as the solvers see it: without kerf, trim or direction.
 *
 * One kerf is added to every part, to the usable area and to the layer limits, after which cuts
 * have no thickness. Solvers work in a *frame* in which layers run along x and are stacked along y.
 * For layers along the sheet's width the frame is *turned*: x and y change places. */
#ifndef LC_SHAPE_H
#define LC_SHAPE_H

#include "core/layercut.h"

enum { LC_X, LC_Y };

/* A part type. */
typedef struct {
    lc_length size[2];
    lc_amount value;
    int64_t
        quantity; /* Never LC_UNLIMITED. Searches without quantities skip items that have none. */
    bool rotate;
} lc_item;

typedef struct {
    lc_length size[2];
    lc_length min_layer, max_layer; /* The least may be 0. The most is within the frame. */
    bool allowed;
    /* Layer family only: the sizes of the narrowest and the shortest main part, or zeros. */
    lc_length mains[2][2];
} lc_frame;

typedef struct {
    lc_family family;
    lc_frame frames[2]; /* Upright and turned. */
    int32_t max_layers; /* INT32_MAX: no limit */
} lc_shape;

lc_shape lc_shape_of(const lc_pattern_problem *problem);

/* With the quantity held to what could fit on any sheet. */
lc_item lc_item_of(const lc_part *part, lc_length kerf);

/* Stores the sizes, in a frame, of the item's distinct orientations that fit a layer of that frame.
 * Returns how many: at most two. */
int lc_item_ways(const lc_shape *shape, bool turned, const lc_item *item, lc_length ways[2][2]);

/* Whether the layer family lets a piece into a layer only beside a wider, main part. */
static inline bool lc_needs_main(const lc_shape *shape, const lc_length size[2]) {
    return shape->family == LC_FAMILY_LAYER && size[LC_Y] < shape->frames[0].min_layer;
}

/* The size of a main part that leaves `length` of a layer free, or NULL. */
const lc_length *lc_main_beside(const lc_frame *frame, lc_length length);

/* Whether one piece of the item can be cut from an empty sheet. */
bool lc_item_fits(const lc_shape *shape, const lc_item *item);

static inline lc_amount lc_area(const lc_length size[2]) {
    return (lc_amount)size[LC_X] * size[LC_Y];
}

#endif
