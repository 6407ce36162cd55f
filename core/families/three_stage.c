/* Three-stage and two-segment patterns. Both are made of segments: a segment spans the sheet's
 * length and is a row of columns, each a stack of single parts.
 *
 * A column's value grows with the segment's width only now and then. Those moments are listed once.
 * One knapsack row then takes them in by ascending width, and so serves every segment width. */
#include "core/base/numbers.h"
#include "core/families/programs.h"
#include "core/families/strips.h"

typedef struct column {
    lc_amount value;
    int32_t length, width;
    struct column *next; /* Of the same width. */
} column;

typedef struct {
    lc_grid *grid;
    const lc_side *side;
    column **columns; /* For each width, the shortest first. */
    int32_t column_count;
    lc_knapsack row; /* Of columns. The tag is the column's width. */
} segments;

/* Appends the columns of one length: the widths at which `stack` gained since the last length. */
static bool list_gains(segments *s, const lc_knapsack *stack, int32_t length, void *seen,
                       int32_t *widths, column **last) {
    const lc_grid *grid = s->grid;
    const int32_t count =
        grid->kernels->gains(lc_knapsack_row(stack), seen, stack->capacity + 1,
                             (lc_amount)(grid->rate * length), grid->budget, widths);
    column *fresh = lc_take(grid->work, (size_t)count, sizeof *fresh);
    if (!fresh || s->column_count > INT32_MAX - count) {
        return false;
    }
    for (int32_t i = 0; i < count; i++) {
        const int32_t width = widths[i];
        fresh[i] = (column){lc_knapsack_best(stack, width), length, width, NULL};
        *(last[width] ? &last[width]->next : &s->columns[width]) = &fresh[i];
        last[width] = &fresh[i];
    }
    s->column_count += count;
    return lc_grid_spend(grid, 12 * (int64_t)count + stack->capacity / LC_BLOCK);
}

static bool open_segments(segments *s, lc_grid *grid, const lc_side *side, int32_t widest) {
    lc_workspace *work = grid->work;
    const size_t widths = (size_t)widest + 2;
    *s = (segments){grid, side, lc_take_zeroed(work, widths, sizeof(column *)), 0, {0}};
    column **last = lc_take_zeroed(work, widths, sizeof(column *));
    int32_t *found = lc_take(work, widths, sizeof *found);
    const lc_piece **order = lc_pieces_by_length(grid, side);
    void *seen = lc_grid_row(grid, widest);
    lc_knapsack stack;
    if (!s->columns || !last || !found || !order || !seen ||
        !lc_knapsack_open(&stack, grid, widest, side->piece_count)) {
        return false;
    }
    int32_t count = 0;
    for (int32_t i = 0; i < side->piece_count; i++) {
        const lc_piece *p = order[count] = order[i];
        count += p->length <= side->length && lc_is_alive(grid, p->length, p->width, p->value);
    }
    for (int32_t i = 0, listed = 0; i < count; i++) {
        lc_knapsack_offer(&stack, order[i]->width, order[i]->value, 0);
        if (stack.count > listed && (i + 1 == count || order[i + 1]->length > order[i]->length)) {
            listed = stack.count;
            if (!list_gains(s, &stack, order[i]->length, seen, found, last)) {
                return false;
            }
        }
    }
    return lc_knapsack_open(&s->row, grid, side->length, s->column_count);
}

/* Moves on to the next width. Returns its segment's value if that grew and is alive, else 0. */
static lc_amount widen(segments *s, int32_t width) {
    if (!s->columns[width]) {
        return 0;
    }
    const lc_amount before = lc_knapsack_best(&s->row, s->side->length);
    for (const column *c = s->columns[width]; c; c = c->next) {
        if (lc_is_alive(s->grid, c->length, width, c->value)) {
            lc_knapsack_offer(&s->row, c->length, c->value, width);
        }
        s->grid->work->steps += 6;
    }
    const lc_amount value = lc_knapsack_best(&s->row, s->side->length);
    return value > before && lc_is_alive(s->grid, s->side->length, width, value) ? value : 0;
}

static void trace_column(void *context, int32_t parent, const lc_entry *entry) {
    const segments *s = context;
    lc_trace_row(s->grid, s->side, s->side->piece_count, parent, LC_Y,
                 (int32_t[2]){entry->size, entry->tag}, entry->value);
}

/* The row has moved on, so the segment's is built again from the few columns that can be in it. */
static void trace_columns(segments *s, int32_t layer, int32_t length, int32_t width,
                          lc_amount value) {
    const lc_grid *grid = s->grid;
    const double slack = lc_loss(grid, length, width, value) + grid->error;
    const lc_mark mark = lc_mark_now(grid->work);
    lc_knapsack row;
    if (lc_knapsack_open(&row, grid, length, s->row.count)) {
        const lc_entry *end = s->row.entries + s->row.count;
        for (const lc_entry *c = s->row.entries; c < end && c->tag <= width; c++) {
            if (lc_loss(grid, c->size, width, c->value) <= slack && lc_draft_spend(grid, 0)) {
                lc_knapsack_offer(&row, c->size, c->value, c->tag);
            }
        }
        lc_knapsack_trace(&row, length, layer, trace_column, s);
    } else {
        grid->solver->draft.broken = true;
    }
    lc_release(grid->work, mark);
}

static void trace_segment(void *context, int32_t layer, const lc_entry *entry) {
    segments *s = context;
    trace_columns(s, layer, s->side->length, entry->tag, entry->value);
}

static void trace_headed(void *context, int32_t layer, const lc_entry *entry) {
    segments *s = context;
    const lc_piece *main = &s->side->pieces[entry->tag];
    lc_draft_piece(s->grid, layer, main);
    trace_columns(s, layer, s->side->length - main->length, main->width,
                  entry->value - main->value);
}

/* Offers the segments of a width that start with a main part, from the piece at `next` on. */
static void offer_headed(segments *s, lc_knapsack *layers, int32_t width, int32_t *next) {
    const lc_side *side = s->side;
    for (; *next < side->piece_count && side->pieces[*next].width == width; ++*next) {
        const lc_piece *main = &side->pieces[*next];
        if (main->main && main->length <= side->length) {
            const lc_amount value =
                main->value + lc_knapsack_best(&s->row, side->length - main->length);
            if (lc_is_alive(s->grid, side->length, width, value)) {
                lc_knapsack_offer(layers, width, value, *next);
            }
        }
    }
}

/* For the families that are made of simple blocks, only segments with a main part will do. */
static bool three_stage_side(lc_grid *grid, const lc_side *side) {
    const bool headed = grid->solver->shape->rules->simple_blocks;
    const int32_t widest =
        headed ? LC_MIN(side->pieces[side->piece_count - 1].width, side->width) : side->max_layer;
    segments s;
    lc_knapsack layers;
    if (!lc_layers_open(&layers, grid, side, headed ? side->piece_count : widest) ||
        !open_segments(&s, grid, side, widest)) {
        return false;
    }
    bool going = true;
    bool improved = false;
    for (int32_t width = 1, next = 0; going && width <= widest; width++) {
        const int32_t offers = layers.count;
        const lc_amount value = widen(&s, width);
        if (headed) {
            offer_headed(&s, &layers, width, &next);
        } else if (value > 0) {
            lc_knapsack_offer(&layers, LC_MAX(width, side->min_layer), value, width);
        }
        improved |=
            layers.count > offers && lc_grid_improve(grid, lc_knapsack_best(&layers, side->width));
        going = lc_grid_spend(grid, 2);
    }
    grid->beside[side->turned] = lc_least_loss_beside(&layers, side, headed);
    if (improved) {
        lc_draft_start(grid, side);
        lc_knapsack_trace(&layers, side->width, LC_ROOT, headed ? trace_headed : trace_segment, &s);
        lc_draft_finish(grid);
    }
    return going;
}

/* The other part of the sheet is a narrower segment, or strips along x. */
static bool two_segment_side(lc_grid *grid, const lc_side *side) {
    segments s;
    lc_strips strips;
    lc_entry *within = lc_take_zeroed(grid->work, (size_t)side->width + 1, sizeof *within);
    if (!within || !lc_strips_stack(&strips, grid, side) ||
        !open_segments(&s, grid, side, side->width)) {
        return false;
    }
    bool going = true;
    lc_entry chosen[2] = {{0}, {0}};
    for (int32_t width = 1; going && width <= side->width; width++) {
        const lc_amount value = widen(&s, width);
        within[width] = value > 0 ? (lc_entry){value, width, width} : within[width - 1];
        if (value > 0) {
            const int32_t rest = side->width - width;
            const lc_entry other = within[LC_MIN(rest, width)];
            const lc_amount stacked = lc_knapsack_best(&strips.layers, rest);
            if (lc_grid_improve(grid, value + LC_MAX(other.value, stacked))) {
                chosen[0] = within[width];
                chosen[1] = other.value > stacked ? other : (lc_entry){0};
            }
        }
        going = lc_grid_spend(grid, 2);
    }
    if (chosen[0].value > 0) {
        lc_draft_start(grid, side);
        for (int i = 0; i < 2 && chosen[i].value > 0; i++) {
            trace_segment(&s, lc_tree_layer(grid->work, &grid->solver->draft, 0), &chosen[i]);
        }
        if (chosen[1].value == 0) {
            lc_strips_trace(&strips, side->width - chosen[0].size);
        }
        lc_draft_finish(grid);
    }
    return going;
}

static bool each_side(lc_grid *grid, bool (*program)(lc_grid *, const lc_side *)) {
    const lc_mark mark = lc_mark_now(grid->work);
    for (int s = 0; s < grid->side_count && grid->budget >= 0; s++) {
        if (!program(grid, &grid->sides[s])) {
            return false;
        }
        lc_release(grid->work, mark);
    }
    return true;
}

bool lc_three_stage(lc_grid *grid) {
    return each_side(grid, three_stage_side);
}

bool lc_two_segment(lc_grid *grid) {
    return each_side(grid, two_segment_side);
}
