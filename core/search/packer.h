/* Ruin and recreate on the cut trees of a few sheets.
 *
 * A move takes some parts out and puts the pile back greedily, each part where it fits best.
 * Simulated annealing decides whether the move stands. It favours a light pile, and waste in few
 * large pieces, since only those can take another part. */
#ifndef LC_PACKER_H
#define LC_PACKER_H

#include "core/search/bin.h"

enum { LC_MAX_BINS = 48 };

typedef enum {
    LC_GOAL_ALL,    /* Place every part, and stop then. Parts that stay out grow heavier. */
    LC_GOAL_WEIGHT, /* Place as much weight as possible. */
    LC_GOAL_GATHER  /* Place every part, with the waste in as few and large pieces as possible. */
} lc_goal;

typedef struct {
    float key;
    int32_t item;
} lc_candidate;

typedef struct {
    lc_pile pile;
    double
        *weights; /* Of one piece of each item, about as large as its area. The caller's to set. */
    uint64_t random;

    lc_bin bins[LC_MAX_BINS];
    int32_t bin_count;

    lc_bin saved[LC_MAX_BINS]; /* Before the move, of the bins in `touched`. */
    uint64_t touched;
    lc_bin best[LC_MAX_BINS];
    uint64_t differing; /* The bins that are not as in `best`. */
    lc_candidate *queue;
    int32_t *before_items, *best_items; /* The pile before the move, and at its best. */
    int64_t *before_left, *best_left;
    double *extra; /* What staying out has added to each weight. */
} lc_packer;

/* From the workspace's stack, with weights set to areas. NULL without room. */
lc_packer *lc_packer_open(lc_workspace *work, const lc_item *items, int32_t item_count);

/* Frees the heap memory of its bins. Accepts NULL. */
void lc_packer_close(lc_packer *packer);

/* Empties the pile and removes all bins. */
void lc_packer_clear(lc_packer *packer);

/* Adds `count` sheets that are cut like `tree`, or empty ones for NULL. Parts that the search could
 * not have put there themselves go to the pile. */
void lc_packer_add(lc_packer *packer, const lc_shape *shape, int32_t stock, int64_t count,
                   const lc_tree *tree);

/* Searches for about `steps`, and leaves the bins and the pile at the best that it saw. Returns
 * whether the pile is empty. */
bool lc_packer_run(lc_packer *packer, lc_goal goal, int64_t steps);

/* One move's halves. */
void lc_ruin(lc_packer *packer);
void lc_recreate(lc_packer *packer, lc_goal goal);

/* Returns the bin, saved first so that the move can be undone. */
lc_bin *lc_packer_touch(lc_packer *packer, int32_t index);

/* Lets an empty bin run its layers either way. */
void lc_packer_turn(lc_packer *packer, lc_bin *bin);

#endif
