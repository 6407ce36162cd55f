/* Two-stage patterns: a knapsack of strips, each a knapsack of parts.
 *
 * Pieces enter one row by ascending width, so that the row serves every strip width in turn.
 * O(n (L + W)) time and O(L + W) memory. */
#include "core/base/numbers.h"
#include "core/families/programs.h"
#include "core/families/strips.h"

typedef struct {
    const lc_grid *grid;
    const lc_side *side;
} row_source;

static void trace_piece(void *context, int32_t parent, const lc_entry *entry) {
    const row_source *source = context;
    lc_draft_piece(source->grid, parent, &source->side->pieces[entry->tag]);
}

void lc_trace_row(const lc_grid *grid, const lc_side *side, int32_t piece_count, int32_t parent,
                  int axis, const int32_t box[2], lc_amount value) {
    const lc_mark mark = lc_mark_now(grid->work);
    lc_knapsack row;
    if (!lc_knapsack_open(&row, grid, box[axis], piece_count)) {
        grid->solver->draft.broken = true;
    } else if (value > 0) {
        /* A piece that alone loses more than the whole row does is not in it. */
        const double slack = lc_loss(grid, box[LC_X], box[LC_Y], value) + grid->error;
        for (int32_t i = 0; i < piece_count && lc_draft_spend(grid, 3); i++) {
            const lc_piece *piece = &side->pieces[i];
            const int32_t size = axis == LC_X ? piece->length : piece->width;
            if (piece->length <= box[LC_X] && piece->width <= box[LC_Y] &&
                lc_loss(grid, size, box[!axis], piece->value) <= slack) {
                lc_knapsack_offer(&row, size, piece->value, i);
            }
        }
        lc_knapsack_trace(&row, box[axis], lc_draft_stack(grid, parent, axis), trace_piece,
                          &(row_source){grid, side});
    }
    lc_release(grid->work, mark);
}

bool lc_strips_stack(lc_strips *strips, const lc_grid *grid, const lc_side *side) {
    *strips = (lc_strips){.grid = grid, .side = side};
    if (!lc_layers_open(&strips->layers, grid, side, side->piece_count)) {
        return false;
    }
    const bool pads = grid->solver->shape->pads;
    const lc_mark mark = lc_mark_now(grid->work);
    lc_knapsack row;
    bool going = lc_knapsack_open(&row, grid, side->length, side->piece_count);
    for (int32_t i = 0; going && i < side->piece_count; i++) {
        const lc_piece *piece = &side->pieces[i];
        if (piece->length > side->length ||
            lc_loss(grid, piece->length, piece->width, piece->value) > grid->allowance) {
            continue;
        }
        lc_knapsack_offer(&row, piece->length, piece->value, i);
        const lc_amount value = piece->value + lc_knapsack_best(&row, side->length - piece->length);
        if ((pads || piece->main) && lc_is_alive(grid, side->length, piece->width, value)) {
            lc_knapsack_offer(&strips->layers, LC_MAX(piece->width, side->min_layer), value, i);
        }
        going = lc_grid_spend(grid, 10);
    }
    lc_release(grid->work, mark);
    return going;
}

static void trace_strip(void *context, int32_t layer, const lc_entry *entry) {
    const lc_strips *strips = context;
    const lc_side *side = strips->side;
    const lc_piece *widest = &side->pieces[entry->tag];
    lc_draft_piece(strips->grid, layer, widest);
    lc_trace_row(strips->grid, side, entry->tag + 1, layer, LC_X,
                 (int32_t[2]){side->length - widest->length, widest->width},
                 entry->value - widest->value);
}

void lc_strips_trace(lc_strips *strips, int32_t width) {
    lc_knapsack_trace(&strips->layers, width, LC_ROOT, trace_strip, strips);
}

bool lc_two_stage(lc_grid *grid) {
    lc_strips strips[2];
    lc_strips *winner = NULL;
    bool going = true;
    for (int s = 0; going && s < grid->side_count; s++) {
        const lc_side *side = &grid->sides[s];
        going = lc_strips_stack(&strips[s], grid, side);
        if (strips[s].layers.count > 0 &&
            lc_grid_improve(grid, lc_knapsack_best(&strips[s].layers, side->width))) {
            winner = &strips[s];
        }
    }
    if (winner) {
        lc_draft_start(grid, winner->side);
        lc_strips_trace(winner, winner->side->width);
        lc_draft_finish(grid);
    }
    return going;
}
