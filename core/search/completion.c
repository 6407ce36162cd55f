#include "core/search/completion.h"

#include "core/base/numbers.h"

#include <string.h>

static const int32_t *snapshot(const lc_knapsack *knapsack) {
    int32_t *copy = lc_take(knapsack->grid->work, (size_t)knapsack->capacity + 1, sizeof *copy);
    if (copy) {
        memcpy(copy, lc_knapsack_row(knapsack), ((size_t)knapsack->capacity + 1) * sizeof *copy);
    }
    return lc_grid_spend(knapsack->grid, knapsack->capacity / 8) ? copy : NULL;
}

static bool fill_columns(lc_completion *o, const lc_grid *grid, const lc_piece **order) {
    const lc_side *side = o->side;
    lc_knapsack stack;
    if (!lc_knapsack_open(&stack, grid, o->widest, side->piece_count)) {
        return false;
    }
    for (int32_t first = 0, end = 0; first < side->piece_count; first = end) {
        for (; end < side->piece_count && order[end]->length == order[first]->length; end++) {
            lc_knapsack_offer(&stack, order[end]->width, o->stacks ? order[end]->value : 0, 0);
        }
        const int32_t *row = snapshot(&stack);
        if (!row) {
            return false;
        }
        for (int32_t i = first; i < end; i++) {
            o->columns[order[i] - side->pieces] = row;
        }
    }
    return true;
}

/* Offers the columns that gain at this width. Returns whether there is any. */
static bool offer_columns(const lc_completion *o, lc_knapsack *row, const lc_piece **order,
                          int32_t width) {
    bool any = false;
    for (int32_t i = 0; i < o->side->piece_count; i++) {
        const lc_piece *head = order[i];
        const int32_t *above = o->columns[head - o->side->pieces];
        const int32_t left = width - head->width;
        if (left == 0 || (left > 0 && above[left] > above[left - 1])) {
            any = true;
            row->count = 0; /* It is never traced, so its entries need not be kept. */
            lc_knapsack_offer(row, head->length, head->value + above[left], 0);
        }
    }
    return any;
}

bool lc_completion_open(lc_completion *o, const lc_grid *grid, const lc_side *side) {
    lc_workspace *work = grid->work;
    const lc_shape *shape = grid->solver->shape;
    *o = (lc_completion){.side = side, .stacks = lc_has_columns(shape->rules), .pads = shape->pads};
    o->caution = grid->proves ? 1 : 1 - 16.0F / (float)LC_MAX(side->length, side->width);
    o->headed = shape->rules->simple_blocks || !o->stacks;
    const int32_t widest_piece = side->pieces[side->piece_count - 1].width;
    o->widest = o->headed ? widest_piece : LC_MAX(side->max_layer, widest_piece);
    o->widest = LC_MIN(o->widest, side->width);
    o->columns = lc_take(work, (size_t)side->piece_count, sizeof *o->columns);
    o->layers = lc_take(work, (size_t)o->widest + 1, sizeof *o->layers);
    o->widths = lc_take(work, (size_t)o->widest + 1, sizeof *o->widths);
    const lc_piece **order = lc_pieces_by_length(grid, side);
    lc_knapsack row;
    lc_knapsack sheet;
    if (!o->columns || !o->layers || !o->widths || !order || !fill_columns(o, grid, order) ||
        !lc_knapsack_open(&row, grid, side->length, 1) ||
        !lc_knapsack_open(&sheet, grid, side->width, o->widest + side->piece_count)) {
        return false;
    }
    const lc_piece *main = side->pieces;
    o->layers[0] = NULL;
    for (int32_t width = 1; width <= o->widest; width++) {
        const bool gains = offer_columns(o, &row, order, width);
        const bool has_main = main < side->pieces + side->piece_count && main->width == width;
        o->layers[width] = o->layers[width - 1];
        if (o->headed ? has_main : gains) {
            o->widths[o->width_count++] = width;
            o->layers[width] = snapshot(&row);
            if (!o->layers[width]) {
                return false;
            }
        }
        const int32_t size = LC_MAX(width, side->min_layer);
        if (gains && !o->headed) {
            lc_knapsack_offer(&sheet, size, lc_knapsack_best(&row, side->length), 0);
        }
        for (; main < side->pieces + side->piece_count && main->width == width; main++) {
            if (o->headed && (main->main || o->pads) && main->length <= side->length) {
                lc_knapsack_offer(&sheet, size,
                                  main->value + lc_knapsack_best(&row, side->length - main->length),
                                  0);
            }
        }
        work->steps += 2 * (int64_t)side->piece_count;
    }
    o->sheet = lc_knapsack_row(&sheet);
    return true;
}
