/* The part of a plan's problem that is of one material, and schemes for cutting it. */
#ifndef LC_ORDER_H
#define LC_ORDER_H

#include "core/layout/tree.h"

/* More sheets than any order can need. */
#define LC_PLENTY (INT64_C(1) << 40)

/* A sheet type. */
typedef struct {
    lc_shape shape;
    lc_amount cost;
    int64_t quantity; /* Above 0. LC_PLENTY: no limit */
    int32_t stock;    /* Index into the problem's stock. */
} lc_kind;

typedef struct {
    int32_t item, count;
} lc_use;

/* Sheets that are cut alike. */
typedef struct {
    int32_t kind;
    int64_t count;
    lc_tree tree;
    lc_use *uses; /* Of one sheet, by item. */
    int32_t use_count;
    uint64_t hash;  /* Of the kind and the uses. */
    lc_amount area; /* Of one sheet's parts. */
    double fill;    /* That area's share of the usable one. */
} lc_batch;

/* Batches that differ in kind or uses. Zeroed, it is empty. */
typedef struct {
    lc_batch *batches;
    int32_t count, capacity;
    lc_amount cost, area;
    int64_t sheets;
    int64_t placements; /* Counting each batch once. */
} lc_scheme;

/* Prices under which no sheet of a kind holds more than its ceiling: a proof for any quantities. */
typedef struct {
    lc_amount *prices, *ceilings;
} lc_proof;

typedef struct {
    lc_workspace *work;
    lc_item *items; /* The value is the area without kerf. Quantity 0 if it fits no kind. */
    int32_t *parts; /* Each item's index among the problem's parts. */
    lc_kind *kinds;
    int32_t item_count, kind_count; /* Both above 0 if there are any pieces. */
    int64_t pieces;
    lc_amount area; /* Of all items together. */

    lc_scheme best;
    lc_amount bound;   /* On the cost of cutting all items. */
    lc_proof proof;    /* Behind the bound, unless that rests on area alone. */
    int64_t last_gain; /* The step at which `best` last got cheaper or fuller. */
    uint64_t random;

    lc_progress counted; /* This order's share of the totals. */
    lc_amount counted_area;
    lc_progress *totals;     /* Over all materials. */
    int64_t most_placements; /* Its share of LC_MAX_PLAN_PLACEMENTS. */
    int32_t material;
    bool impossible; /* Proven: the stock cannot yield all items. */
    bool settled;    /* More work is unlikely to gain anything. */
    bool reports;
} lc_order;

/* What remains to be cut, and to cut it from. */
typedef struct {
    int64_t *items, *kinds;
} lc_need;

/* From the workspace's stack, for the whole order. Returns false without room. */
bool lc_need_open(lc_need *need, const lc_order *order);
void lc_need_reset(lc_need *need, const lc_order *order);

/* What the whole order needs besides a scheme. */
void lc_need_after(lc_need *need, const lc_order *order, const lc_scheme *scheme);
void lc_need_copy(lc_need *to, const lc_need *from, const lc_order *order);

/* Takes `count` sheets of a batch off the need, or with a negative count puts them back. */
void lc_need_meet(lc_need *need, const lc_batch *batch, int64_t count);

/* How many sheets of a batch the need can take whole. */
int64_t lc_need_takes(const lc_need *need, const lc_batch *batch);

/* Adds `count` sheets, to an equal batch if there is one. Returns its index, or LC_NONE if the tree
 * is empty or memory ran out. */
int32_t lc_scheme_add(const lc_order *order, lc_scheme *scheme, int32_t kind, const lc_tree *tree,
                      int64_t count);

/* Takes away `count` sheets of a batch. If none are left, the last batch takes its place. */
void lc_scheme_remove(const lc_order *order, lc_scheme *scheme, int32_t batch, int64_t count);

/* Gives a batch another tree with the same parts. */
void lc_scheme_redraw(const lc_order *order, lc_scheme *scheme, int32_t batch, const lc_tree *tree);

void lc_scheme_join(const lc_order *order, lc_scheme *scheme, const lc_scheme *other);

/* Into an empty scheme. */
void lc_scheme_copy(const lc_order *order, lc_scheme *scheme, const lc_scheme *other);
void lc_scheme_free(const lc_order *order, lc_scheme *scheme);

double lc_least_fill(const lc_scheme *scheme);

/* More area placed, then less cost, then fewer sheets, then fewer patterns. */
bool lc_scheme_beats(const lc_scheme *a, const lc_scheme *b);

/* Makes `scheme` the order's best if it is better, and frees the loser. Returns whether it was. */
bool lc_order_offer(lc_order *order, lc_scheme *scheme);

/* Call after changing the order's best scheme or bound in place. */
void lc_order_changed(lc_order *order);

static inline double lc_parts_per_sheet(const lc_order *order) {
    const double placed = (double)order->best.area / (double)order->area * (double)order->pieces;
    return order->best.sheets > 0 ? placed / (double)order->best.sheets : 1;
}

static inline bool lc_order_is_proven(const lc_order *order) {
    return order->best.area == order->area && order->best.cost <= order->bound;
}

#endif
