/* One search for the best plan of one order: all that it changes. Searches share nothing but their
 * constant order, so each may run on a thread of its own. */
#ifndef LC_SEARCH_H
#define LC_SEARCH_H

#include "core/layout/tree.h"
#include "core/model/cost.h"

typedef struct {
    int32_t item, count;
} lc_use;

/* A pattern and its run length: sheets that are cut alike. */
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

/* Runs that differ in type or uses. Zeroed, it is empty. See solution.h. */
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
    const lc_order *order;
    lc_workspace *work;

    lc_solution best;
    lc_amount bound;   /* On the cost of cutting all items. */
    lc_proof proof;    /* Behind the bound, unless that rests on area alone. */
    int64_t last_gain; /* The step at which `best` last got cheaper or fuller. */
    uint64_t random;

    lc_progress counted; /* This search's share of the totals. */
    lc_amount counted_area;
    lc_progress *totals;     /* Over all materials. */
    int64_t most_placements; /* Its share of LC_MAX_PLAN_PLACEMENTS. */
    bool impossible;         /* Proven: the stock cannot yield all items. */
    bool settled;            /* More work is unlikely to gain anything. */
    bool reports;
} lc_search;

/* Starts a search without a plan. Returns false without memory; close it either way. */
bool lc_search_open(lc_search *search, const lc_order *order, lc_workspace *work);

/* Accepts a zeroed search. */
void lc_search_close(lc_search *search);

/* Makes `solution` the best if it is better, and frees the loser. Returns whether it was. */
bool lc_search_offer(lc_search *search, lc_solution *solution);

/* Call after changing the best solution or the bound in place. */
void lc_search_changed(lc_search *search);

/* Whether every ordered piece is cut. No more is counted than is ordered, so area tells. */
static inline bool lc_is_complete(const lc_search *search, const lc_solution *solution) {
    return solution->area == search->order->area;
}

static inline bool lc_search_is_proven(const lc_search *search) {
    return lc_is_complete(search, &search->best) && search->best.cost <= search->bound;
}

static inline double lc_parts_per_sheet(const lc_search *search) {
    const lc_order *order = search->order;
    const double placed = (double)search->best.area / (double)order->area * (double)order->pieces;
    return search->best.sheets > 0 ? placed / (double)search->best.sheets : 1;
}

#endif
