/* Sequential value correction: cuts sheet after sheet, each as valuable as the filler can make it.
 * Items that end up on wasteful sheets are worth more in the next pass, and so are placed earlier,
 * while there is still a choice of parts to go with them. */
#ifndef LC_SEQUENCE_H
#define LC_SEQUENCE_H

#include "core/planning/order.h"
#include "core/search/filler.h"

typedef struct {
    lc_order *order;
    lc_filler filler;
    lc_item *items; /* The filler's. */
    double *worth;  /* Of each item, per area. About 1. */
    lc_tree tree;
    int32_t kind; /* The last one chosen. */
} lc_sequencer;

/* From the workspace's stack. Returns false without room. */
bool lc_sequencer_open(lc_sequencer *sequencer, lc_order *order);
void lc_sequencer_close(lc_sequencer *sequencer);

/* One pass: adds to `scheme` until the need is met, as far as the stock allows. What is left after
 * `steps` is shelved. */
void lc_sequence(lc_sequencer *sequencer, lc_need *need, int32_t beam_width, int64_t steps,
                 lc_scheme *scheme);

#endif
