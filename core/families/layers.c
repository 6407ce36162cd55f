/* The families that are read off a table (table.h): layers, free layers, simple blocks and
 * guillotine patterns.
 *
 * Each row yields layers, which go into a knapsack over the sheet's width at once. So a complete
 * pattern is known at every row, and the budget has shrunk by the time the wide, costly rows come.
 */
#include "core/base/numbers.h"
#include "core/families/knapsack.h"
#include "core/families/programs.h"
#include "core/families/table.h"

#include <math.h>

/* The share of the three-stage loss beside a layer that the exact one is expected to keep. */
#define FORETOLD 0.9

typedef struct {
    const lc_table *table;
    const lc_side *side;
    lc_knapsack layers; /* The tag is the main piece, or for a free layer the row's width. */
} stacking;

/* Offers the layers of the running row that start with a main part. */
static void offer_headed(stacking *s) {
    const lc_table *table = s->table;
    for (int32_t i = table->first; i < table->end; i++) {
        const lc_piece *piece = &table->pieces[i];
        if (piece->main && piece->length <= s->side->length) {
            const lc_amount value =
                piece->value + lc_table_value(table, s->side->length - piece->length);
            if (lc_is_alive(table->grid, s->side->length, piece->width, value)) {
                lc_knapsack_offer(&s->layers, lc_layer_pitch(s->side, piece->width), value, i);
            }
        }
    }
}

static void trace_headed(void *context, int32_t layer, const lc_entry *entry) {
    const stacking *s = context;
    const lc_piece *piece = &s->table->pieces[entry->tag];
    lc_draft_piece(s->table->grid, layer, piece);
    lc_table_trace(s->table, layer, s->side->length - piece->length, piece->width,
                   entry->value - piece->value);
}

static void offer_free(stacking *s) {
    const int32_t width = lc_table_width(s->table);
    const lc_amount value = lc_table_value(s->table, s->side->length);
    if (width <= s->side->max_layer && lc_is_alive(s->table->grid, s->side->length, width, value)) {
        lc_knapsack_offer(&s->layers, lc_layer_pitch(s->side, width), value, width);
    }
}

static void trace_free(void *context, int32_t layer, const lc_entry *entry) {
    const stacking *s = context;
    lc_table_trace(s->table, layer, s->side->length, entry->tag, entry->value);
}

/* One table for `count` sides that share their pieces. Updates their `beside` in the grid. */
static bool stack_layers(lc_grid *grid, const lc_side *sides, int count, bool guillotine) {
    const lc_side *last = &sides[count - 1];
    const int32_t widest = guillotine ? LC_MAX(sides->max_layer, last->max_layer)
                                      : sides->pieces[sides->piece_count - 1].width;
    lc_table table;
    stacking stackings[2] = {{&table, sides, {0}}, {&table, last, {0}}};
    bool going =
        lc_table_open(&table, grid, sides, LC_MAX(sides->length, last->length), widest, guillotine);
    for (int s = 0; going && s < count; s++) {
        going = lc_layers_open(&stackings[s].layers, grid, &sides[s],
                               guillotine ? table.row_count : table.piece_count);
    }
    stacking *winner = NULL;
    while (going && lc_table_has_next(&table) && (going = lc_table_next(&table))) {
        for (stacking *s = stackings; s < stackings + count; s++) {
            (guillotine ? offer_free : offer_headed)(s);
            if (lc_grid_improve(grid, lc_knapsack_best(&s->layers, s->side->room))) {
                winner = s;
            }
        }
    }
    if (winner) {
        lc_draft_start(grid, winner->side);
        lc_knapsack_trace(&winner->layers, winner->side->room, LC_ROOT,
                          guillotine ? trace_free : trace_headed, winner);
        lc_draft_finish(grid);
    }
    for (int s = 0; going && s < count; s++) {
        grid->beside[sides[s].turned] =
            lc_least_loss_beside(&stackings[s].layers, &sides[s], !guillotine);
    }
    return going;
}

static double least_beside(const lc_grid *grid, const lc_side *sides, int count) {
    return LC_MIN(grid->beside[sides->turned], grid->beside[sides[count - 1].turned]);
}

/* A table's cost grows much faster than its budget, and one layer can only lose what the others
 * leave of that. At most one layer of a better pattern loses over half the budget. So a table that
 * is capped at half or more holds all the others, and proves how much they leave. The three-stage
 * layers foretell that well, so the cap seldom has to be raised. */
static bool stack_capped(lc_grid *grid, const lc_side *sides, int count, bool guillotine) {
    const lc_mark mark = lc_mark_now(grid->work);
    const double leeway = lc_grid_leeway(grid);
    const double cap =
        LC_MAX(leeway / 2, leeway - FORETOLD * least_beside(grid, sides, count)) + grid->error;
    lc_grid_cap(grid, cap);
    bool going = stack_layers(grid, sides, count, guillotine);
    lc_release(grid->work, mark);
    const double needed =
        lc_grid_leeway(grid) - LC_MAX(least_beside(grid, sides, count) - grid->error, 0);
    if (going && needed > cap) {
        lc_grid_cap(grid, needed);
        going = stack_layers(grid, sides, count, guillotine);
        lc_release(grid->work, mark);
    }
    lc_grid_cap(grid, HUGE_VAL);
    return going;
}

static bool stack_both_ways(lc_grid *grid, bool guillotine) {
    if (grid->twins) {
        return stack_capped(grid, grid->sides, 2, guillotine);
    }
    for (int s = 0; s < grid->side_count && grid->budget >= 0; s++) {
        if (!stack_capped(grid, &grid->sides[s], 1, guillotine)) {
            return false;
        }
    }
    return true;
}

bool lc_layers(lc_grid *grid) {
    return stack_both_ways(grid, false);
}

bool lc_free_layers(lc_grid *grid) {
    return stack_both_ways(grid, true);
}

/* Without layers the frame does not matter, and long rows suit the kernels. */
static const lc_side *longer_side(const lc_grid *grid) {
    return &grid->sides[grid->side_count == 2 && grid->sides[1].length > grid->sides[0].length];
}

/* Free layers of any width: the last row is the whole sheet. */
bool lc_guillotine(lc_grid *grid) {
    return stack_layers(grid, longer_side(grid), 1, true);
}

/* Any row under a stack of headed layers is a simple block, and the last row needs none. */
bool lc_simple_block(lc_grid *grid) {
    const lc_side *side = longer_side(grid);
    lc_table table;
    stacking s = {&table, side, {0}};
    bool going = lc_table_open(&table, grid, side, side->length, side->width, false) &&
                 lc_layers_open(&s.layers, grid, side, side->piece_count);
    lc_entry block = {0};
    while (going && lc_table_has_next(&table) && (going = lc_table_next(&table))) {
        const int32_t width = lc_table_width(&table);
        const lc_amount value = lc_table_value(&table, side->length);
        offer_headed(&s);
        if (lc_is_alive(grid, side->length, width, value) &&
            lc_grid_improve(grid, value + lc_knapsack_best(&s.layers, side->width - width))) {
            block = (lc_entry){value, width, width};
        }
    }
    if (block.value > 0) {
        lc_draft_start(grid, side);
        lc_knapsack_trace(&s.layers, side->width - block.size, LC_ROOT, trace_headed, &s);
        lc_table_trace(&table, LC_ROOT, side->length, block.size, block.value);
        lc_draft_finish(grid);
    }
    return going;
}
