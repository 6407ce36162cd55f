#include "core/planning/schedule.h"

#include "core/base/numbers.h"
#include "core/planning/planner.h"
#include "core/planning/tidy.h"

/* Several materials take turns in rounds, so that a deadline which comes early finds none of them
 * neglected. The first round has this share of the effort, and each later one so many times more.
 */
#define FIRST_ROUND_SHARE 0.15
#define ROUND_GROWTH 3

/* The last material that is open plans for the steps up to this share of the effort. It may run
 * past them, so that it is the deadline or the lack of gain that ends the search. */
#define PLANNED_SHARE 0.7

/* Of the effort, and of the time to the deadline. */
#define TIDY_SHARE 0.05

/* An order that will be refused only needs its causes: is the stock short, or the plan? */
static bool is_open(const lc_search *search, const lc_materials *m, bool allow_unplaced) {
    return !search->settled &&
           (allow_unplaced ||
            (!search->impossible && (!m->doomed || !lc_is_complete(search, &search->best))));
}

/* An order's share of the steps up to `last_step`, among the `items` that are yet to get theirs. */
static int64_t take_share(const lc_search *search, int64_t last_step, int64_t *items) {
    const lc_order *order = search->order;
    const int64_t each = LC_MAX(last_step - search->work->steps, 0) / LC_MAX(*items, 1);
    *items -= order->item_count;
    return each * order->item_count;
}

static void improve_orders(lc_workspace *work, lc_materials *m, bool allow_unplaced) {
    const int64_t last_step = lc_effort_steps(work, LC_OVERTIME);
    int64_t round = lc_effort_steps(work, FIRST_ROUND_SHARE);
    for (int32_t open = 1; open > 0 && work->steps < last_step; round *= ROUND_GROWTH) {
        const int64_t round_end = LC_MIN(work->steps + round, last_step);
        int64_t items = 0;
        open = 0;
        for (const lc_search *search = m->searches; search < m->searches + m->count; search++) {
            open += is_open(search, m, allow_unplaced);
            items += is_open(search, m, allow_unplaced) ? search->order->item_count : 0;
        }
        for (lc_search *search = m->searches; search < m->searches + m->count; search++) {
            if (!lc_spend(work, 1000)) {
                return;
            }
            if (!is_open(search, m, allow_unplaced)) {
                continue;
            }
            if (open == 1) {
                const int64_t planned = LC_MAX(lc_effort_steps(work, PLANNED_SHARE) - work->steps,
                                               lc_effort_steps(work, FIRST_ROUND_SHARE));
                lc_improve(search, planned, last_step - work->steps, allow_unplaced);
                return;
            }
            const int64_t steps = take_share(search, round_end, &items);
            lc_improve(search, steps, steps, allow_unplaced);
        }
    }
}

static void tidy_orders(lc_workspace *work, lc_materials *m) {
    const int64_t last_step = work->steps + lc_effort_steps(work, TIDY_SHARE);
    int64_t items = 0;
    for (const lc_search *search = m->searches; search < m->searches + m->count; search++) {
        items += search->order->item_count;
    }
    for (lc_search *search = m->searches; search < m->searches + m->count && lc_spend(work, 0);
         search++) {
        const int64_t steps = take_share(search, last_step, &items);
        lc_tidy(search,
                LC_MIN(steps, lc_patience(work, search->order->item_count, search->order->pieces)));
    }
}

void lc_improve_all(lc_workspace *work, lc_materials *m, bool allow_unplaced) {
    lc_report(work, m->totals.best, m->totals.bound, m->totals.sheet_count);
    const double deadline = work->limits.deadline;
    if (deadline > 0) {
        const double left = deadline - lc_now();
        lc_move_deadline(work, deadline - TIDY_SHARE * LC_MAX(left, 0));
    }
    improve_orders(work, m, allow_unplaced);
    lc_move_deadline(work, deadline);
    tidy_orders(work, m);
}
