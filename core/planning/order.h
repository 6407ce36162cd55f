/* The part of a plan's problem that is of one material, and solutions for cutting it. */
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
} lc_sheet_type;

typedef struct {
    int32_t item, count;
} lc_use;

/* Sheets that are cut alike. */
typedef struct {
    int32_t type;
    int64_t count;
    lc_tree tree;
    lc_use *uses; /* Of one sheet, by item. */
    int32_t use_count;
    uint64_t hash;  /* Of the type and the uses. */
    lc_amount area; /* Of one sheet's parts. */
    double fill;    /* That area's share of the usable one. */
} lc_run;

/* Runs that differ in type or uses. Zeroed, it is empty. */
typedef struct {
    lc_run *runs;
    int32_t count, capacity;
    lc_amount cost, area;
    int64_t sheets;
    int64_t placements; /* Counting each run once. */
} lc_solution;

/* Prices under which no sheet of a type holds more than its ceiling: a proof for any quantities. */
typedef struct {
    lc_amount *prices, *ceilings;
} lc_proof;

typedef struct {
    lc_workspace *work;
    lc_item *items; /* The value is the area without kerf. Quantity 0 if it fits no type. */
    int32_t *parts; /* Each item's index among the problem's parts. */
    lc_sheet_type *types;
    int32_t item_count, type_count; /* Both above 0 if there are any pieces. */
    int64_t pieces;
    lc_amount area; /* Of all items together. */

    lc_solution best;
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
    int64_t *items, *types;
} lc_residual;

/* From the workspace's stack, for the whole order. Returns false without room. */
bool lc_residual_open(lc_residual *residual, const lc_order *order);
void lc_residual_reset(lc_residual *residual, const lc_order *order);

/* What the whole order needs besides a solution. */
void lc_residual_after(lc_residual *residual, const lc_order *order, const lc_solution *solution);
void lc_residual_copy(lc_residual *to, const lc_residual *from, const lc_order *order);

/* Takes `count` sheets of a run off the residual demand, or with a negative count puts them back.
 */
void lc_residual_meet(lc_residual *residual, const lc_run *run, int64_t count);

/* How many sheets of a run the residual demand can take whole. */
int64_t lc_residual_takes(const lc_residual *residual, const lc_run *run);

/* Adds `count` sheets, to an equal run if there is one. Returns its index, or LC_NONE if the tree
 * is empty or memory ran out. */
int32_t lc_solution_add(const lc_order *order, lc_solution *solution, int32_t type,
                        const lc_tree *tree, int64_t count);

/* Takes away `count` sheets of a run. If none are left, the last run takes its place. */
void lc_solution_remove(const lc_order *order, lc_solution *solution, int32_t run, int64_t count);

/* Gives a run another tree with the same parts. */
void lc_solution_redraw(const lc_order *order, lc_solution *solution, int32_t run,
                        const lc_tree *tree);

void lc_solution_join(const lc_order *order, lc_solution *solution, const lc_solution *other);

/* Into an empty solution. */
void lc_solution_copy(const lc_order *order, lc_solution *solution, const lc_solution *other);
void lc_solution_free(const lc_order *order, lc_solution *solution);

double lc_least_fill(const lc_solution *solution);

/* More area placed, then less cost, then fewer sheets, then fewer patterns. */
bool lc_solution_beats(const lc_solution *a, const lc_solution *b);

/* Makes `solution` the order's best if it is better, and frees the loser. Returns whether it was.
 */
bool lc_order_offer(lc_order *order, lc_solution *solution);

/* Call after changing the order's best solution or bound in place. */
void lc_order_changed(lc_order *order);

static inline double lc_parts_per_sheet(const lc_order *order) {
    const double placed = (double)order->best.area / (double)order->area * (double)order->pieces;
    return order->best.sheets > 0 ? placed / (double)order->best.sheets : 1;
}

static inline bool lc_order_is_proven(const lc_order *order) {
    return order->best.area == order->area && order->best.cost <= order->bound;
}

#endif
