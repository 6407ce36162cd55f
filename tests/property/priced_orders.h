/* Tiny orders with sawing costs, stacks, ranges, groups and defects, held to exhaustive search. */
#ifndef LAYERCUT_TESTS_PRICED_ORDERS_H
#define LAYERCUT_TESTS_PRICED_ORDERS_H

#include "tests/property/solving.h"

/* What an order may have. Each is in some orders and not in others. */
typedef enum {
    ORDER_RANGES = 1 << 0,
    ORDER_SET_UPS = 1 << 1, /* Stacks, and costs for patterns and cycles. */
    ORDER_CUTS = 1 << 2,    /* Costs for cuts, and the credit for offcuts. */
    ORDER_BLADE_SETTINGS = 1 << 3,
    ORDER_GROUPS = 1 << 4,
    ORDER_DEFECTS = 1 << 5,
} order_feature;

/* Small enough to price every layout. */
extern const sample_recipe PRICED_ORDERS;

/* Makes an order of the sample and solves it: lower_bound <= the optimum <= cost, and parts are
 * said to be impossible to cut only if they are. */
void expect_true_plan(sample *s, unsigned features);

#endif
