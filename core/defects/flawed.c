/* Shares the work on a flawed sheet among the searches. Declared in defects.h.
 *
 * The pilot search finds patterns in ever broader rounds. For a single sheet, the flawless optimum
 * gives a first bound and pattern, and after each round the exact search gets as many steps. */
#include "core/base/numbers.h"
#include "core/defects/defects.h"
#include "core/defects/exact.h"
#include "core/defects/pilot.h"
#include "core/model/spots.h"

/* Shares of a solve's effort. The flawless solve may overrun its own by LC_OVERTIME. */
#define FLAWLESS_SHARE 0.06
#define DODGE_SHARE 0.03
#define TOTAL_SHARE 0.8

/* The most bytes for each frame's tables: larger ones take longer to clear than they save. */
#define PILOT_BYTES ((size_t)24 << 20)
#define EXACT_BYTES ((size_t)256 << 20)

enum {
    MOST_BREADTH = 1 << 12,
    FIRST_EXACT_STEPS = 200000,
    BOUNDING_PART = 8, /* Without a proof, one step in so many goes to lowering the bound at the end. */
    BOUNDING_STRIDES = 6,
    /* A small sheet is settled before it pays to clear a large table. */
    TRIAL_STEPS = 4000000,
};

typedef struct {
    lc_ground ground;
    lc_pilot *pilot; /* NULL: nothing to search. */
    lc_exact *exact; /* NULL: not searched exactly, or no further. */
    lc_amount bound;
} side;

typedef struct {
    lc_workspace *work;
    const lc_shape *shape;
    const lc_item *items;
    int32_t item_count;
    side sides[2];
    lc_tree *tree, *draft;
    lc_amount best, bound;
    int64_t last_step, last_gain, patience;
    bool reports;
} search;

bool lc_place_one(lc_workspace *work, const lc_shape *shape, const lc_item *items, int32_t item,
                  lc_tree *tree) {
    enum { SPOT_STEPS = 100, WIDTH_STEPS = 20000 };
    const int64_t defects = (int64_t)shape->sheet.defect_count + 1;
    work->steps += SPOT_STEPS * defects * defects + WIDTH_STEPS * (int64_t)shape->layer_width_count;
    lc_spot spot;
    const bool found = lc_find_spot(shape, &items[item], &spot);
    lc_tree_start(work, tree, found && spot.turned);
    if (found) {
        for (int i = 0; i < spot.gap_count; i++) {
            lc_tree_gap(work, tree, LC_ROOT, spot.gaps[i]);
        }
        const int32_t layer = lc_tree_layer(work, tree, spot.layer_width);
        const lc_length size[2] = {lc_extent(&spot.piece, LC_X), lc_extent(&spot.piece, LC_Y)};
        lc_tree_gap(work, tree, layer, spot.piece.low[LC_X]);
        lc_tree_lifted_part(work, tree, layer, item, size, spot.piece.low[LC_Y] - spot.layer_low);
        lc_tree_fix(tree, LC_FIXED_PARTS);
    }
    return found && !tree->broken;
}

static void offer_draft(search *s) {
    const lc_amount value = lc_tree_value(s->draft, s->items);
    if (value > s->best && lc_tree_fits(s->draft, s->shape)) {
        s->best = value;
        s->last_gain = s->work->steps;
        lc_tree_swap(s->tree, s->draft);
        if (s->reports) {
            lc_report(s->work, s->best, s->bound, 1);
        }
    }
}

/* The pilot search tries only the likely places, so a tight one may be left to find. */
static void place_any(search *s) {
    for (int32_t i = 0; i < s->item_count && s->tree->parts == 0 && lc_spend(s->work, 0); i++) {
        if (s->items[i].quantity > 0 && lc_item_fits(s->shape, &s->items[i]) &&
            lc_place_one(s->work, s->shape, s->items, i, s->tree)) {
            s->best = s->items[i].value;
        }
    }
}

static int64_t end_of(const search *s) {
    return LC_MIN(s->last_step, s->last_gain + s->patience);
}

static bool is_over(const search *s) {
    return s->best >= s->bound || lc_stopped(s->work) ||
           s->work->steps >= end_of(s);
}

static void open_sides(search *s, int64_t steps, bool exactly) {
    const size_t room = lc_room(s->work);
    const lc_rules *rules = s->shape->rules;
    const bool is_symmetric =
        !rules->layered && LC_MIN(rules->depth, s->shape->max_stages) == LC_ANY_DEPTH;
    for (int turned = 0; turned < 2; turned++) {
        side *own = &s->sides[turned];
        lc_ground *ground = &own->ground;
        const bool is_open =
            lc_ground_open(ground, s->work, s->shape, turned, s->items, s->item_count);
        own->pilot =
            is_open ? lc_pilot_open(ground, s->item_count, steps, LC_MIN(room / 8, PILOT_BYTES))
                    : NULL;
        const bool has_own_bound = !(turned && is_symmetric) && (is_open || !ground->ways);
        own->bound = has_own_bound ? s->bound : 0;
        own->exact = exactly && is_open && has_own_bound
                         ? lc_exact_open(ground, s->item_count, LC_MIN(room / 3, EXACT_BYTES))
                         : NULL;
    }
}

/* The exact search knows no quantities and no simple blocks. */
static bool make_draft_legal(search *s) {
    lc_workspace *work = s->work;
    const lc_mark mark = lc_mark_now(work);
    int64_t *quota = lc_take(work, (size_t)s->item_count, sizeof *quota);
    if (!quota) {
        return false;
    }
    for (int32_t i = 0; i < s->item_count; i++) {
        quota[i] = s->items[i].quantity;
    }
    lc_tree_thin(s->draft, quota);
    lc_release(work, mark);
    if (!s->shape->rules->simple_blocks) {
        return true;
    }
    lc_tree closed = {0};
    lc_tree_copy(work, &closed, s->draft);
    lc_tree_close_up(&closed, !s->shape->pads);
    const bool is_simple = !closed.broken && lc_tree_is_of(&closed, s->shape->family);
    lc_tree_free(&closed);
    return is_simple;
}

/* Asks again and again for a pattern within 1 / `strides` of the way from the bound down to the
 * best. One stride is the shortest way to a proof, and several lower the bound on the way. */
static void search_exactly(search *s, side *own, int64_t last_step, int strides) {
    lc_exact_end end = LC_EXACT_DONE;
    while (own->exact && end == LC_EXACT_DONE && own->bound > s->best) {
        const lc_amount gap = own->bound - s->best;
        const lc_amount floor = own->bound - LC_MIN(gap, LC_MAX(gap / strides, own->bound / 200 + 1));
        end = lc_exact_run(own->exact, floor, last_step);
        const lc_amount bound = lc_exact_bound(own->exact);
        if (bound < own->bound) {
            own->bound = bound;
            s->last_gain = s->work->steps;
            s->bound = LC_MIN(s->bound, LC_MAX(s->sides[0].bound, s->sides[1].bound));
        }
        if (lc_exact_trace(own->exact, s->best, s->draft) && make_draft_legal(s)) {
            offer_draft(s);
        }
        if (end == LC_EXACT_NO_ROOM || (end == LC_EXACT_DONE && bound > floor)) {
            own->exact = NULL;
        }
    }
}

static void run_rounds(search *s, int64_t steps, bool exactly) {
    const lc_mark mark = lc_mark_now(s->work);
    const int64_t first_step = s->work->steps;
    s->last_step = first_step + (exactly ? steps - steps / BOUNDING_PART : steps);
    s->last_gain = s->work->steps;
    open_sides(s, LC_MIN(steps, s->patience), exactly);
    int64_t exact_steps = FIRST_EXACT_STEPS;
    for (int32_t breadth = 0; breadth == 0 || !is_over(s); breadth += 1 + breadth / 2) {
        const int64_t start = s->work->steps;
        for (side *own = s->sides; own < s->sides + 2 && breadth <= MOST_BREADTH; own++) {
            /* The first side leaves half of what remains to the second. */
            const int64_t last_step = end_of(s);
            const int64_t spared =
                own == s->sides && own[1].pilot ? (last_step - s->work->steps) / 2 : 0;
            if (own->pilot && (own->bound == 0 || own->bound > s->best)) {
                lc_pilot_run(own->pilot, breadth, last_step - spared, s->draft);
                offer_draft(s);
            }
        }
        exact_steps = LC_MAX(s->work->steps - start, exact_steps + exact_steps / 2);
        for (side *own = s->sides; own < s->sides + 2 && breadth > 0; own++) {
            search_exactly(s, own, LC_MIN(s->work->steps + exact_steps, end_of(s)), 1);
        }
        if (s->work->steps == start) {
            break; /* Nothing is left to search. */
        }
        breadth = LC_MIN(breadth, MOST_BREADTH);
    }
    const int64_t bounding_steps = (s->work->steps - first_step) / BOUNDING_PART;
    for (side *own = s->sides; own < s->sides + 2; own++) {
        const int sharers = own == s->sides && own[1].exact ? 2 : 1;
        const int64_t left = first_step + BOUNDING_PART * bounding_steps + bounding_steps - s->work->steps;
        search_exactly(s, own, s->work->steps + left / sharers, BOUNDING_STRIDES);
    }
    lc_release(s->work, mark);
}

/* No pattern is worth more than all the pieces. */
static lc_amount value_of_all(const lc_item *items, int32_t count) {
    lc_amount total = 0;
    for (int32_t i = 0; i < count && total < LC_MAX_AMOUNT * LC_MAX_PARTS_PER_SHEET; i++) {
        total += items[i].value * LC_MIN(items[i].quantity, LC_MAX_PARTS_PER_SHEET);
    }
    return total;
}

lc_amount lc_fill_flawed(lc_workspace *work, const lc_shape *shape, const lc_item *items,
                         int32_t item_count, int64_t steps, lc_tree *tree) {
    lc_tree draft = {0};
    search s = {.work = work,
                .shape = shape,
                .items = items,
                .item_count = item_count,
                .tree = tree,
                .draft = &draft,
                .bound = value_of_all(items, item_count),
                .patience = steps};
    lc_tree_start(work, tree, false);
    run_rounds(&s, steps, false);
    place_any(&s);
    lc_tree_free(&draft);
    return s.best;
}

/* A copy of the items in which those that fit nowhere have no value; without memory, the items. */
static const lc_item *without_spoilt(const lc_solver *solver, const lc_pattern_problem *problem) {
    lc_item *items = lc_take(solver->work, problem->part_count, sizeof *items);
    lc_fit *fits = lc_take(solver->work, problem->part_count, sizeof *fits);
    if (!items || !fits) {
        return solver->items;
    }
    lc_parts_fit(problem, fits);
    for (size_t i = 0; i < problem->part_count; i++) {
        items[i] = solver->items[i];
        items[i].value = fits[i] == LC_UNFIT_DEFECTS ? 0 : items[i].value;
    }
    return items;
}

/* Closing up a flawed pattern's gaps makes it a flawless one, so that bound holds. */
static void start_from_flawless(lc_solver *solver, const lc_pattern_problem *problem, void (*solve_flawless)(lc_solver *)) {
    lc_workspace *work = solver->work;
    const lc_mark mark = lc_mark_now(work);
    const lc_item *items = solver->items;
    solver->items = without_spoilt(solver, problem);
    const lc_limits limits = work->limits;
    work->limits.effort *= FLAWLESS_SHARE;
    work->limits.report = NULL;
    solve_flawless(solver);
    work->limits.effort = limits.effort;
    work->limits.report = limits.report;
    solver->items = items;
    lc_release(work, mark);
    solver->bound = LC_MAX(solver->bound, solver->best);
    lc_tree_swap(&solver->tree, &solver->draft);
    solver->best = lc_dodge_defects(work, solver->shape, solver->items, &solver->draft,
                                    lc_effort_steps(work, DODGE_SHARE), &solver->tree);
}

void lc_solve_flawed(lc_solver *solver, const lc_pattern_problem *problem, void (*solve_flawless)(lc_solver *solver)) {
    lc_workspace *work = solver->work;
    const int64_t last_step = work->steps + lc_effort_steps(work, TOTAL_SHARE);
    start_from_flawless(solver, problem, solve_flawless);
    search s = {.work = work,
                .shape = solver->shape,
                .items = solver->items,
                .item_count = solver->item_count,
                .tree = &solver->tree,
                .draft = &solver->draft,
                .best = solver->best,
                .bound = solver->bound,
                .patience = lc_patience(work, solver->item_count, LC_MAX_QUANTITY),
                .reports = true};
    lc_report(work, s.best, s.bound, 1);
    if (s.best < s.bound) {
        run_rounds(&s, LC_MIN(TRIAL_STEPS, last_step - work->steps), true);
    }
    if (s.best < s.bound && work->steps < last_step) {
        run_rounds(&s, last_step - work->steps, true);
    }
    if (s.best < s.bound) {
        place_any(&s);
    }
    solver->best = s.best;
    solver->bound = s.bound;
}
