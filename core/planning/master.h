/* Gilmore and Gomory's linear program: how often to cut each known pattern, in fractions, to meet a
 * residual demand at the least cost. It has a row for each needed item and each limited type. */
#ifndef LC_MASTER_H
#define LC_MASTER_H

#include "core/planning/lp.h"
#include "core/planning/residual.h"

typedef struct {
    lc_search *search;
    lc_solution pool; /* Every pattern found so far. The counts mean nothing. */
    lc_residual residual;
    bool thinned;   /* A pattern's parts beyond the residual demand count for nothing. */
    int64_t sheets; /* How many must be cut, if above 0. */
    lc_lp *lp;

    double unit;    /* The cost that is 1 in the program. */
    double *costs;  /* Of each type. Never quite 0, so that free sheets are not wasted either. */
    double *prices; /* The duals of the items... */
    double *stock_duals; /* ...and of the types' limits. */

    int32_t *item_rows, *type_rows; /* LC_NONE: it has no row. */
    int32_t sheet_row;              /* This one and the next hold the number of sheets. */
    int32_t shortfalls;             /* The first columns, each leaving one item uncut. */
    int32_t *columns;               /* The others: indices into the pool. */
    int32_t column_count, column_capacity;
    int32_t *rows;
    double *entries;
} lc_master;

/* From the workspace's stack. Returns false without room. */
bool lc_master_open(lc_master *master, lc_search *search);
void lc_master_close(lc_master *master);

/* Builds the program anew for the master's residual demand, from the patterns that cost at most
 * `leeway` (a share of their sheet) more than they are worth at the last prices. */
bool lc_master_load(lc_master *master, bool thinned, double leeway);

/* Adds a pattern if it is worth more than it costs at the last prices. Returns whether it was. */
bool lc_master_offer(lc_master *master, int32_t type, const lc_tree *tree);

/* Solves and updates the prices. Returns false if it was stopped. */
bool lc_master_solve(lc_master *master);

/* How often the solution cuts each of `columns`. */
static inline const double *lc_master_counts(const lc_master *master) {
    return lc_lp_values(master->lp) + master->shortfalls;
}

/* How many sheets the solution cuts in all. */
double lc_master_sheets(const lc_master *master);

#endif
