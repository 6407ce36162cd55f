/* The tree into which a program traces its pattern. Declared in grid.h. */
#include "core/families/grid.h"

void lc_draft_start(const lc_grid *grid, const lc_side *side) {
    lc_tree_start(grid->work, &grid->solver->draft, side->turned);
}

/* A pattern from a loose grid may not be a real one, so each is tried at its true sizes. */
void lc_draft_finish(const lc_grid *grid) {
    lc_solver *solver = grid->solver;
    lc_tree *draft = &solver->draft;
    lc_tree_measure(draft);
    grid->work->steps += 30 * (int64_t)draft->count;
    if (!lc_tree_fits(draft, solver->shape) || !lc_tree_is_of(draft, solver->shape->family)) {
        return;
    }
    const lc_amount value = lc_tree_value(draft, solver->items);
    if (value > solver->best) {
        solver->best = value;
        lc_tree_swap(&solver->tree, draft);
    }
}

void lc_draft_piece(const lc_grid *grid, int32_t parent, const lc_piece *piece) {
    lc_tree_part(grid->work, &grid->solver->draft, parent, piece->item, piece->size);
}

int32_t lc_draft_stack(const lc_grid *grid, int32_t parent, int axis) {
    return lc_tree_stack(grid->work, &grid->solver->draft, parent, axis);
}

bool lc_draft_spend(const lc_grid *grid, int64_t steps) {
    lc_tree *draft = &grid->solver->draft;
    draft->broken = draft->broken || !lc_spend_finishing(grid->work, steps);
    return !draft->broken;
}
