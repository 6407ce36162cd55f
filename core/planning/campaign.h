/* What the methods that improve one order share, and one turn of each. */
#ifndef LC_CAMPAIGN_H
#define LC_CAMPAIGN_H

#include "core/planning/pricing.h"
#include "core/planning/sequence.h"

typedef struct {
    lc_order *order;
    bool allow_unplaced;
    int64_t planned, last_step, patience;

    /* At least as good as the order's best, and often nearer to saving a sheet: it may have more
     * patterns, for the sake of an emptier last one. */
    lc_scheme current;
    lc_need spare; /* What `current` leaves over. */
    lc_need need;  /* Scratch. */
    int64_t next_publication;

    lc_packer *packer;
    lc_sequencer sequencer;
    lc_master master;
    lc_pricer pricer;
    double fractional_sheets; /* That the whole order's linear program cuts. */
    int32_t repacks, dives;
} lc_campaign;

/* Starts from the order's best scheme, once the first five fields are set. Returns false without
 * room. */
bool lc_campaign_open(lc_campaign *campaign);
void lc_campaign_close(lc_campaign *campaign);

/* Takes over a scheme if it is better than the current one, or nearer to being so. Frees it. */
void lc_campaign_consider(lc_campaign *campaign, lc_scheme *scheme);

/* Copies the current scheme to the order if it is better. That is costly for a large one, so it is
 * put off unless `final`, which also copies one that is merely as good. */
void lc_campaign_publish(lc_campaign *campaign, bool final);

/* The whole order in sequence. */
void lc_sequence_all(lc_campaign *campaign);

/* Solves the linear program, for the bound. Returns whether diving through it looks worthwhile. */
bool lc_start_diving(lc_campaign *campaign);

void lc_dive_once(lc_campaign *campaign);
void lc_resequence(lc_campaign *campaign);
void lc_repack_once(lc_campaign *campaign);

#endif
