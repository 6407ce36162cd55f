/* Improves a scheme a few sheets at a time, with the packer. */
#ifndef LC_REPACK_H
#define LC_REPACK_H

#include "core/planning/order.h"
#include "core/search/packer.h"

/* Some of a scheme's sheets, on loan to the packer. */
typedef struct {
    lc_order *order;
    lc_packer *packer;
    lc_scheme *scheme;
    int32_t batches[2 * LC_MAX_BINS]; /* A batch may be named several times. */
    int64_t counts[2 * LC_MAX_BINS];
    int32_t count;
} lc_loan;

/* Starts a loan, with an empty packer that weighs parts by area. */
void lc_loan_start(lc_loan *loan, lc_order *order, lc_packer *packer, lc_scheme *scheme);

/* Lends sheets of a batch: as a bin, or without `as_bin` only their parts, to the pile. */
void lc_loan_add(lc_loan *loan, int32_t batch, int64_t count, bool as_bin);

/* The batch that uses its sheets least, give or take `noise`, of those with sheets left to lend.
 * With `whole`, of those not lent at all. LC_NONE if there is none. */
int32_t lc_loan_pick(lc_loan *loan, double noise, bool whole);

/* Marks single sheets, or `whole` batches, as lent, picked that way, without handing them to the
 * packer. */
void lc_loan_choose(lc_loan *loan, int32_t count, bool whole, double first_noise, double noise);

/* Puts the packer's bins in the place of the lent sheets. */
void lc_loan_settle(lc_loan *loan);

/* Tries once, on up to `sheets` sheets and for about `steps`, to cut the same parts for less.
 * Failing that, it may empty the least used sheet further. `spare` is the stock that the plan does
 * not use, and is kept up to date. */
void lc_repack_cheaper(lc_order *order, lc_packer *packer, lc_scheme *scheme, lc_need *spare,
                       int32_t sheets, int64_t steps);

/* The same, to place more of the parts that `spare` says are left over. */
void lc_repack_fuller(lc_order *order, lc_packer *packer, lc_scheme *scheme, lc_need *spare,
                      int32_t sheets, int64_t steps);

#endif
