/* For any multipliers (see filler.h), the best pattern without quantities gives an upper bound.
 * Subgradient steps lower it. The patterns met on the way are thinned and refilled, and the best
 * multipliers then guide ever wider beam searches. */
#include "core/search/limited.h"

#include "core/base/numbers.h"
#include "core/search/filler.h"
#include "core/search/packer.h"

#include <string.h>

/* Shares of the effort. */
#define FREE_SHARE 0.15
#define MULTIPLIER_SHARE 0.15
#define POLISH_SHARE 0.1

enum {
    BOUND_CELLS = 5040,
    MOST_MULTIPLIER_ROUNDS = 300,
    FIRST_BEAM = 16,
    WIDEST_BEAM = 12000,
    BEAM_ITEMS = 200,
    BEAM_CELLS = 3360,
};

typedef struct {
    lc_solver *solver; /* The real problem. */
    lc_workspace *work;
    lc_filler filler; /* Holds the best multipliers. */
    lc_packer *packer;
    lc_amount step; /* Every pattern's value is a multiple of it. */
    double *multipliers, *slopes;
    int64_t *quota;
    int64_t last_gain, patience;
} lagrangian;

bool lc_quantities_bind(const lc_solver *solver) {
    const lc_amount area = solver->shape->capacity;
    for (const lc_item *item = solver->items; item < solver->items + solver->item_count; item++) {
        if ((item->quantity + 1) * lc_area(item->size) <= area) {
            return true;
        }
    }
    return false;
}

static bool is_over(const lagrangian *q) {
    return q->solver->best >= q->solver->bound || q->work->steps - q->last_gain > q->patience ||
           !lc_spend(q->work, 1000);
}

static void lower_bound_to(lagrangian *q, lc_amount bound) {
    q->solver->bound = LC_MIN(q->solver->bound, bound / q->step * q->step);
}

/* Takes a tree that keeps to the quantities, if it is the best so far. */
static void consider(lagrangian *q, const lc_tree *tree) {
    lc_solver *solver = q->solver;
    const lc_amount value = lc_tree_value(tree, solver->items);
    if (!tree->broken && value > solver->best) {
        solver->best = value;
        lc_tree_copy(q->work, &solver->tree, tree);
        q->last_gain = q->work->steps;
        lc_report(q->work, value, solver->bound, 1);
    }
}

/* Thins a tree to the quantities and lets the packer improve it. The tree is spoilt. */
static void polish(lagrangian *q, lc_tree *tree, int64_t steps) {
    const lc_solver *solver = q->solver;
    for (int32_t i = 0; i < solver->item_count; i++) {
        q->quota[i] = solver->items[i].quantity;
    }
    lc_tree_thin(tree, q->quota);
    consider(q, tree);
    if (solver->best >= solver->bound || tree->broken) {
        return;
    }
    lc_packer_clear(q->packer);
    for (int32_t i = 0; i < solver->item_count; i++) {
        if (q->quota[i] > 0 && solver->items[i].value > 0) {
            lc_pile_add(&q->packer->pile, i, q->quota[i]);
        }
    }
    lc_packer_add(q->packer, solver->shape, 0, 1, tree);
    lc_packer_run(q->packer, LC_GOAL_WEIGHT, LC_MIN(steps, lc_effort_steps(q->work, POLISH_SHARE)));
    lc_bin_export(q->packer->bins, &q->packer->pile, tree);
    consider(q, tree);
}

/* The bound by area, and the packer's weights: values, scaled to be about as large as areas. */
static void weigh(lagrangian *q) {
    const lc_solver *solver = q->solver;
    double area = 0;
    for (const lc_item *item = solver->items; item < solver->items + solver->item_count; item++) {
        q->step = lc_gcd(item->value, q->step);
        area += (double)item->quantity * (double)lc_area(item->size);
    }
    q->step = LC_MAX(q->step, 1);
    lower_bound_to(q, lc_filler_rank(&q->filler));
    area = LC_MIN(area, (double)solver->shape->capacity);
    for (int32_t i = 0; i < solver->item_count; i++) {
        q->packer->weights[i] = (double)solver->items[i].value * area / (double)(solver->bound + 1);
    }
}

/* Sets the relaxed values, and returns the multipliers paid back. An item that may not be cut stays
 * in, worthless, because it may still set a layer's width. */
static lc_amount charge(lagrangian *q, const double *multipliers) {
    lc_amount back = 0;
    for (int32_t i = 0; i < q->solver->item_count; i++) {
        const lc_item *item = &q->solver->items[i];
        lc_item *relaxed = &q->filler.relaxed_items[i];
        const lc_amount multiplier =
            multipliers ? LC_MIN((lc_amount)multipliers[i], item->value) : 0;
        *relaxed = *item;
        relaxed->value = item->quantity > 0 ? item->value - multiplier : 0;
        relaxed->quantity = 1;
        back += multiplier * item->quantity;
    }
    return back;
}

/* The best pattern without quantities may keep to them anyway. */
static void try_without_multipliers(lagrangian *q) {
    lc_solver *relaxed = &q->filler.relaxed;
    charge(q, NULL);
    relaxed->round_values = false;
    lc_solver_start(relaxed, q->solver->best);
    lc_solver_run(relaxed, lc_effort_steps(q->work, FREE_SHARE));
    relaxed->round_values = true;
    lower_bound_to(q, LC_MAX(relaxed->bound, relaxed->best));
    polish(q, &relaxed->tree, 20000 * (int64_t)(relaxed->tree.parts + 10));
}

/* Moves the multipliers along the relaxed patterns' mean excess, far enough to close `gap` if the
 * bound were linear (Polyak's step). Returns false if there is no excess. */
static bool move_multipliers(lagrangian *q, double gap) {
    const lc_solver *solver = q->solver;
    const lc_tree *tree = &q->filler.relaxed.tree;
    for (int32_t i = 0; i < solver->item_count; i++) {
        q->quota[i] = -solver->items[i].quantity;
    }
    for (const lc_node *node = tree->nodes; node < tree->nodes + tree->count; node++) {
        if (node->item >= 0) {
            q->quota[node->item]++;
        }
    }
    double norm = 0;
    for (int32_t i = 0; i < solver->item_count; i++) {
        q->slopes[i] += ((double)q->quota[i] - q->slopes[i]) * 0.3;
        if (q->multipliers[i] > 0 || q->slopes[i] > 0) {
            norm += q->slopes[i] * q->slopes[i] * (double)lc_area(solver->items[i].size);
        }
    }
    for (int32_t i = 0; norm > 0 && i < solver->item_count; i++) {
        const double change = gap * q->slopes[i] * (double)lc_area(solver->items[i].size) / norm;
        q->multipliers[i] =
            LC_MIN(LC_MAX(0, q->multipliers[i] + change), (double)solver->items[i].value);
    }
    return norm > 0;
}

/* Returns the relaxation's value at the multipliers, or -1 if it found no pattern in time. */
static double relax(lagrangian *q, const double *multipliers, lc_pass pass) {
    lc_solver *relaxed = &q->filler.relaxed;
    const lc_amount back = charge(q, multipliers);
    lc_solver_start(relaxed, 0);
    const lc_pass_end end = lc_solver_pass(relaxed, &pass);
    lower_bound_to(q, relaxed->bound + back);
    return end == LC_PASS_DONE && relaxed->best > 0 ? (double)(relaxed->best + back) : -1;
}

static void lower_multipliers(lagrangian *q) {
    const size_t bytes = (size_t)q->solver->item_count * sizeof *q->multipliers;
    const int64_t steps = lc_effort_steps(q->work, MULTIPLIER_SHARE);
    const int64_t last_step = q->work->steps + LC_MIN(steps, q->patience);
    memcpy(q->multipliers, q->filler.multipliers, bytes);
    double least = 0;
    double pace = 0.5;
    bool going = true;
    for (int round = 0, misses = 0; going && round < MOST_MULTIPLIER_ROUNDS && !is_over(q);
         round++) {
        const double value =
            relax(q, q->multipliers, (lc_pass){BOUND_CELLS, LC_ROUND_SAFE, 0, 1, steps});
        if (value < 0) {
            break;
        }
        if (round == 0 || value < least) {
            least = value;
            misses = 0;
            memcpy(q->filler.multipliers, q->multipliers, bytes);
        } else if (++misses % 8 == 0) {
            pace *= 0.6;
        }
        going = move_multipliers(q, pace * LC_MAX(value - (double)q->solver->best, value * 1e-4));
        lc_tree *tree = &q->filler.relaxed.tree;
        polish(q, tree, 5000 * (int64_t)(tree->parts + 10));
        going &= pace > 0.002 && q->work->steps < last_step;
    }
    q->last_gain = q->work->steps;
    if (!is_over(q)) {
        relax(q, q->filler.multipliers,
              (lc_pass){BOUND_CELLS, LC_ROUND_LOOSE, 0, LC_ALL_PROGRAMS, steps});
    }
    q->last_gain = q->work->steps;
}

/* Each beam's pattern, or else the best one, goes to the packer, which reaches further stages. */
static void widen_beams(lagrangian *q) {
    static const float multiplier_shares[] = {0.3F, 0.1F, 0.6F};
    lc_fill_style style = {FIRST_BEAM, BEAM_ITEMS, BEAM_CELLS, 0};
    for (int round = 0; style.width <= WIDEST_BEAM && !is_over(q); round++) {
        const int64_t start = q->work->steps;
        style.multiplier_share = multiplier_shares[round % 3];
        if (!lc_filler_run(&q->filler, &style, q->solver->best - q->solver->best / 500)) {
            lc_tree_copy(q->work, &q->filler.tree, &q->solver->tree);
        }
        polish(q, &q->filler.tree, 500000 + (q->work->steps - start) / 4);
        style.width += style.width / 2;
    }
}

void lc_solve_limited(lc_solver *solver) {
    lc_workspace *work = solver->work;
    const lc_mark mark = lc_mark_now(work);
    const size_t count = (size_t)solver->item_count;
    int64_t pieces = 0;
    for (size_t i = 0; i < count; i++) {
        pieces += solver->items[i].quantity;
    }
    lagrangian q = {.solver = solver,
                    .work = work,
                    .packer = lc_packer_open(work, solver->items, solver->item_count),
                    .multipliers = lc_take(work, count, sizeof(double)),
                    .slopes = lc_take_zeroed(work, count, sizeof(double)),
                    .quota = lc_take(work, count, sizeof(int64_t)),
                    .patience = lc_patience(work, solver->item_count, pieces)};
    if (lc_filler_open(&q.filler, work, solver->items, solver->item_count) && q.packer &&
        q.multipliers && q.slopes && q.quota) {
        q.filler.relaxed.shape = solver->shape;
        weigh(&q);
        /* A first greedy fill, in case the time allows nothing more. */
        polish(&q, &q.filler.tree, 0);
        if (!is_over(&q)) {
            try_without_multipliers(&q);
        }
        q.last_gain = work->steps;
        lower_multipliers(&q);
        widen_beams(&q);
    }
    lc_filler_close(&q.filler);
    lc_packer_close(q.packer);
    lc_release(work, mark);
}
