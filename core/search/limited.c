/* Quantities are relaxed with tolls (Lagrange multipliers): each piece of an item pays its toll,
 * and the tolls of the item's whole quantity are paid back. For any tolls, the best pattern without
 * quantities then gives an upper bound. Subgradient steps lower it. The patterns met on the way are
 * thinned and refilled, and the best tolls guide ever wider beam searches. */
#include "core/search/limited.h"

#include "core/base/numbers.h"
#include "core/base/tune.h"
#include "core/search/beam.h"
#include "core/search/packer.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum {
    BOUND_CELLS = 5040,
    BEAM_CELLS = 3360,
    BEAM_ITEMS = 200,
    MOST_TOLL_ROUNDS = 300,
};

typedef struct {
    lc_hunt *hunt; /* The real problem. */
    lc_workspace *work;
    lc_hunt relaxed;
    lc_item *items; /* The relaxed ones. */
    lc_packer *packer;
    const lc_item **by_density;
    lc_amount step; /* Every pattern's value is a multiple of it. */
    double *tolls, *best_tolls, *slopes;
    int64_t *quota;
    int64_t last_gain, patience;
} quest;

bool lc_quantities_bind(const lc_hunt *hunt) {
    const lc_amount area = lc_area(hunt->shape->frames[0].size);
    for (const lc_item *item = hunt->items; item < hunt->items + hunt->item_count; item++) {
        if ((item->quantity + 1) * lc_area(item->size) <= area) {
            return true;
        }
    }
    return false;
}

static bool is_over(const quest *q) {
    return q->hunt->best >= q->hunt->bound || q->work->steps - q->last_gain > q->patience ||
           !lc_spend(q->work, 100);
}

static void lower_bound_to(quest *q, lc_amount bound) {
    q->hunt->bound = LC_MIN(q->hunt->bound, bound / q->step * q->step);
}

/* Takes a tree that keeps to the quantities, if it is the best so far. */
static void consider(quest *q, lc_tree *tree) {
    lc_hunt *hunt = q->hunt;
    const lc_amount value = lc_tree_value(tree, hunt->items);
    if (!tree->broken && value > hunt->best) {
        hunt->best = value;
        lc_tree_copy(q->work, &hunt->tree, tree);
        q->last_gain = q->work->steps;
        lc_report(q->work, value, LC_MAX(value, hunt->bound), 1);
    }
}

/* Thins a tree to the quantities and lets the packer improve it. The tree is spoilt. */
static void polish(quest *q, lc_tree *tree, int64_t steps_per_part) {
    const lc_hunt *hunt = q->hunt;
    for (int32_t i = 0; i < hunt->item_count; i++) {
        q->quota[i] = hunt->items[i].quantity;
    }
    lc_tree_thin(tree, q->quota);
    consider(q, tree);
    if (hunt->best >= hunt->bound) {
        return;
    }
    lc_packer_clear(q->packer);
    for (int32_t i = 0; i < hunt->item_count; i++) {
        if (q->quota[i] > 0 && hunt->items[i].value > 0) {
            lc_pile_add(&q->packer->pile, i, q->quota[i]);
        }
    }
    lc_packer_add(q->packer, hunt->shape, 0, 1, tree);
    lc_packer_run(q->packer, LC_GOAL_WEIGHT, LC_MIN(steps_per_part * (tree->parts + 10), lc_effort_steps(q->work, 0.1)));
    lc_bin_export(q->packer->bins, &q->packer->pile, tree);
    consider(q, tree);
}

static double density(const lc_item *item) {
    return (double)item->value / (double)lc_area(item->size);
}

static int by_density(const void *first, const void *second) {
    const lc_item *a = *(const lc_item *const *)first;
    const lc_item *b = *(const lc_item *const *)second;
    return density(a) != density(b) ? LC_COMPARE(density(b), density(a)) : LC_COMPARE(a, b);
}

/* Fills the sheet's area with the densest items, which gives a bound, and sets the tolls that make
 * those no denser than the first one left out. */
static void fill_by_area(quest *q) {
    const lc_hunt *hunt = q->hunt;
    for (int32_t i = 0; i < hunt->item_count; i++) {
        q->by_density[i] = &hunt->items[i];
        q->step = lc_gcd(hunt->items[i].value, q->step);
    }
    q->step = LC_MAX(q->step, 1);
    qsort((void *)q->by_density, (size_t)hunt->item_count, sizeof(lc_item *), by_density);
    const lc_amount sheet = lc_area(hunt->shape->frames[0].size);
    lc_amount room = sheet;
    lc_amount whole = 0;
    double rate = 0;
    for (int32_t n = 0; n < hunt->item_count && rate == 0; n++) {
        const lc_item *item = q->by_density[n];
        const int64_t quantity = lc_item_fits(hunt->shape, item) ? item->quantity : 0;
        if (quantity * lc_area(item->size) > room) {
            rate = density(item);
        } else {
            room -= quantity * lc_area(item->size);
            whole += quantity * item->value;
        }
    }
    const double rest = rate * (double)room;
    const double bound = (double)whole + rest;
    lower_bound_to(q, whole + (lc_amount)(rest + (rate > 0 ? bound * 0x1p-44 : 0)));
    for (int32_t i = 0; i < hunt->item_count; i++) {
        const lc_item *item = &hunt->items[i];
        q->tolls[i] = q->best_tolls[i] = LC_MAX(0, density(item) - rate) * (double)lc_area(item->size);
        q->packer->weights[i] = (double)item->value * (double)(sheet - (rate > 0 ? 0 : room)) / (bound + 1);
    }
}

/* Sets the relaxed values, and returns the tolls paid back. An item that may not be cut stays in,
 * worthless, because it may still set a layer's width. */
static lc_amount charge(quest *q, const double *tolls) {
    lc_amount back = 0;
    for (int32_t i = 0; i < q->hunt->item_count; i++) {
        const lc_item *item = &q->hunt->items[i];
        const bool counts = item->quantity > 0 && lc_item_fits(q->hunt->shape, item);
        const lc_amount toll = !counts ? item->value : tolls ? LC_MIN((lc_amount)tolls[i], item->value) : 0;
        q->items[i] = *item;
        q->items[i].value -= toll;
        q->items[i].quantity = 1;
        back += counts ? toll * item->quantity : 0;
    }
    return back;
}

/* The best pattern without quantities may keep to them anyway. */
static void try_without_tolls(quest *q) {
    charge(q, NULL);
    lc_hunt_start(&q->relaxed, q->hunt->best);
    lc_hunt_best(&q->relaxed, lc_effort_steps(q->work, 0.15));
    lower_bound_to(q, LC_MAX(q->relaxed.bound, q->relaxed.best));
    polish(q, &q->relaxed.tree, 20000);
}

/* Moves the tolls against the relaxed pattern's excess, by `pace` times Polyak's step. */
static bool move_tolls(quest *q, double gap, double pace) {
    const lc_hunt *hunt = q->hunt;
    const lc_tree *tree = &q->relaxed.tree;
    for (int32_t i = 0; i < hunt->item_count; i++) {
        q->quota[i] = -hunt->items[i].quantity;
    }
    for (const lc_node *node = tree->nodes; node < tree->nodes + tree->count; node++) {
        if (node->item >= 0) {
            q->quota[node->item]++;
        }
    }
    double norm = 0;
    for (int32_t i = 0; i < hunt->item_count; i++) {
        q->slopes[i] += ((double)q->quota[i] - q->slopes[i]) * TUNE("MIX", 0.3);
        if (q->tolls[i] > 0 || q->slopes[i] > 0) {
            norm += q->slopes[i] * q->slopes[i] * (double)lc_area(hunt->items[i].size);
        }
    }
    for (int32_t i = 0; norm > 0 && i < hunt->item_count; i++) {
        const double change = pace * gap * q->slopes[i] * (double)lc_area(hunt->items[i].size) / norm;
        q->tolls[i] = LC_MIN(LC_MAX(0, q->tolls[i] + change), (double)hunt->items[i].value);
    }
    return norm > 0;
}

/* Returns the relaxation's value at the tolls, or -1 if it found no pattern in time. */
static double relax(quest *q, const double *tolls, lc_pass pass) {
    const lc_amount back = charge(q, tolls);
    lc_hunt_start(&q->relaxed, 0);
    const lc_pass_end end = lc_hunt_pass(&q->relaxed, &pass);
    lower_bound_to(q, q->relaxed.bound + back);
    return end == LC_PASS_DONE && q->relaxed.best > 0 ? (double)(q->relaxed.best + back) : -1;
}

static void lower_tolls(quest *q) {
    const int64_t steps = lc_effort_steps(q->work, TUNE("TOLLS", 0.15));
    const int64_t last_step = q->work->steps + steps;
    double least = 0;
    double pace = TUNE("PACE", 0.5);
    for (int round = 0, misses = 0; round < MOST_TOLL_ROUNDS && pace > 0.002 && q->work->steps < last_step && !is_over(q); round++) {
        const double value = relax(q, q->tolls, (lc_pass){BOUND_CELLS, LC_ROUND_SAFE, 0, 1, steps});
        if (value < 0) {
            break;
        }
        if (round == 0 || value < least) {
            least = value;
            misses = 0;
            memcpy(q->best_tolls, q->tolls, (size_t)q->hunt->item_count * sizeof *q->tolls);
        } else if (++misses % 8 == 0) {
            pace *= 0.6;
        }
        const bool moved = move_tolls(q, LC_MAX(value - (double)q->hunt->best, value * 1e-4), pace);
        polish(q, &q->relaxed.tree, (int64_t)TUNE("LPOL", 5000));
        if (!moved) {
            break;
        }
    }
    if (!is_over(q)) {
        relax(q, q->best_tolls, (lc_pass){BOUND_CELLS, LC_ROUND_LOOSE, 0, LC_ALL_PROGRAMS, steps});
    }
}

/* One beam on each side. Returns false if there was no room for it. */
static bool run_beams(quest *q, int32_t width, float toll_share) {
    charge(q, q->best_tolls);
    for (int32_t n = 0, taken = 0; n < q->hunt->item_count; n++) {
        const lc_item *item = q->by_density[n];
        lc_item *relaxed = &q->items[item - q->hunt->items];
        relaxed->quantity = item->quantity > 0 && item->value > 0 && taken++ < BEAM_ITEMS;
        relaxed->value = LC_MAX(relaxed->value, item->value / 16);
    }
    const lc_mark start = lc_mark_now(q->work);
    const size_t room = lc_room(q->work);
    lc_grid grid;
    bool going = lc_grid_open(&grid, &q->relaxed, &(lc_pass){BEAM_CELLS, LC_ROUND_SAFE, 0, 1, q->patience});
    const lc_mark opened = lc_mark_now(q->work);
    for (int s = 0; going && s < grid.side_count; s++) {
        lc_outlook outlook;
        going = lc_outlook_open(&outlook, &grid, &grid.sides[s]);
        const lc_beam beam = {q->hunt->items, width, toll_share};
        if (going && lc_beam_search(&grid, &outlook, &beam, q->hunt->best - q->hunt->best / (int)TUNE("BELOW", 500))) {
            if (getenv("DBG")) fprintf(stderr, "beam %d %.2f: %.0f best %.0f steps %.0fM\n", width, toll_share, (double)lc_tree_value(&q->relaxed.draft, q->hunt->items) / 1e12, (double)q->hunt->best / 1e12, (double)q->work->steps / 1e6);
            polish(q, &q->relaxed.draft, (int64_t)TUNE("BPOL", 200) * width);
        }
        going &= lc_room(q->work) > room / 2;
        lc_release(q->work, opened);
    }
    lc_release(q->work, start);
    return going;
}

static void search(quest *q) {
    const float toll_shares[] = {(float)TUNE("T0", 0.3), (float)TUNE("T1", 0.1), (float)TUNE("T2", 0.6)};
    fill_by_area(q);
    if (!is_over(q)) {
        try_without_tolls(q);
    }
    q->relaxed.round_values = true;
    lower_tolls(q);
    q->last_gain = q->work->steps;
    int32_t width = 16;
    for (int round = 0; !is_over(q); round++) {
        const int64_t start = q->work->steps;
        if (run_beams(q, width, toll_shares[round % 3])) {
            width += width / 2;
        }
        /* The packer reaches the patterns of more than three stages, and sizes between cells. */
        lc_tree_copy(q->work, &q->relaxed.draft, &q->hunt->tree);
        polish(q, &q->relaxed.draft, 20000 + (q->work->steps - start) / (int)TUNE("PSHARE", 8) / (q->hunt->tree.parts + 10));
    }
}

void lc_hunt_limited(lc_hunt *hunt) {
    lc_workspace *work = hunt->work;
    const lc_mark mark = lc_mark_now(work);
    const size_t count = (size_t)hunt->item_count;
    int64_t pieces = 0;
    for (size_t i = 0; i < count; i++) {
        pieces += hunt->items[i].quantity;
    }
    quest q = {.hunt = hunt,
               .work = work,
               .items = lc_take(work, count, sizeof(lc_item)),
               .packer = lc_packer_open(work, hunt->items, hunt->item_count),
               .by_density = lc_take(work, count, sizeof(lc_item *)),
               .tolls = lc_take(work, count, sizeof(double)),
               .best_tolls = lc_take(work, count, sizeof(double)),
               .slopes = lc_take_zeroed(work, count, sizeof(double)),
               .quota = lc_take(work, count, sizeof(int64_t)),
               .patience = lc_patience(work, hunt->item_count, pieces)};
    q.relaxed = (lc_hunt){.work = work, .shape = hunt->shape, .items = q.items, .item_count = hunt->item_count};
    if (q.items && q.packer && q.by_density && q.tolls && q.best_tolls && q.slopes && q.quota) {
        search(&q);
    }
    lc_hunt_free(&q.relaxed);
    lc_packer_close(q.packer);
    lc_release(work, mark);
}
