#include "core/planning/search.h"

#include "core/base/numbers.h"
#include "core/planning/solution.h"

#include <stdlib.h>

bool lc_search_open(lc_search *search, const lc_order *order, lc_workspace *work) {
    *search = (lc_search){.order = order,
                          .work = work,
                          .proof = {lc_heap(work, (size_t)order->item_count, sizeof(lc_amount)),
                                    lc_heap(work, (size_t)order->type_count, sizeof(lc_amount))}};
    return search->proof.prices && search->proof.ceilings;
}

void lc_search_close(lc_search *search) {
    lc_solution_free(search, &search->best);
    free(search->proof.prices);
    free(search->proof.ceilings);
    *search = (lc_search){0};
}

bool lc_search_offer(lc_search *search, lc_solution *solution) {
    const bool better =
        lc_solution_beats(solution, &search->best) &&
        solution->placements <= LC_MAX(search->best.placements, search->most_placements);
    if (better) {
        const lc_solution loser = search->best;
        search->best = *solution;
        *solution = loser;
        lc_search_changed(search);
    }
    lc_solution_free(search, solution);
    return better;
}

void lc_search_changed(lc_search *search) {
    const lc_progress now = {search->best.cost, LC_MIN(search->bound, search->best.cost),
                             search->best.sheets};
    if (now.best != search->counted.best || search->best.area != search->counted_area) {
        search->last_gain = search->work->steps;
    } else if (now.bound == search->counted.bound) {
        return;
    }
    lc_progress *totals = search->totals;
    totals->best += now.best - search->counted.best;
    totals->bound += now.bound - search->counted.bound;
    totals->sheet_count += now.sheet_count - search->counted.sheet_count;
    search->counted = now;
    search->counted_area = search->best.area;
    if (search->reports) {
        lc_report(search->work, totals->best, totals->bound, totals->sheet_count);
    }
}
