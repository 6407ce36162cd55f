/* The seven families as textbook dynamic programs.
 *
 * One kerf is added to every part, to the usable area and to the layer limits, after which cuts
 * have no thickness. A table holds the best value of every rectangle up to the sheet, so a sheet of
 * L x W steps costs O(L W (L + W)). Layers always run along x; the other way is the turned sheet.
 */
#include "tests/reference/reference.h"

#include <stdlib.h>

/* A part in one orientation that fits the sheet. */
typedef struct {
    int64_t length, width;
    lc_amount value;
} piece;

typedef struct {
    int64_t length, width;
    int64_t min_layer, max_layer, max_layers;
    int64_t step;
    int64_t extra_pitch; /* What a stage 1 cut takes more than the others. */
    int32_t max_stages;  /* 0: no limit */
    const lc_machine *machine;
    piece *pieces;
    size_t piece_count;
} grid;

typedef enum { ALONG_X = 1, ALONG_Y = 2 } join_ways;

static void *zeroed(int64_t count, size_t size) {
    void *memory = count > 0 ? calloc((size_t)count, size) : NULL;
    if (!memory) {
        abort();
    }
    return memory;
}

static lc_amount larger(lc_amount a, lc_amount b) {
    return a > b ? a : b;
}

static int64_t gcd(int64_t a, int64_t b) {
    return b ? gcd(b, a % b) : a;
}

/* Divides every size that is ever added to another. Sizes that only limit a sum may round down. */
static lc_length grid_step(const lc_pattern_problem *problem) {
    const lc_machine *machine = &problem->machine;
    lc_length step = machine->min_layer_width ? machine->min_layer_width + machine->kerf : 0;
    for (size_t i = 0; i < problem->part_count; i++) {
        step = gcd(step, problem->parts[i].length + machine->kerf);
        step = gcd(step, problem->parts[i].width + machine->kerf);
    }
    if (machine->has_first_kerf) {
        step = gcd(step, llabs(machine->first_kerf - machine->kerf));
    }
    for (size_t i = 0; i < machine->layer_width_count; i++) {
        step = gcd(step, machine->layer_widths[i] + machine->kerf);
    }
    if (step == 0) {
        abort();
    }
    return step;
}

static grid make_grid(const lc_pattern_problem *problem, bool turned) {
    const lc_machine *machine = &problem->machine;
    const lc_sheet *sheet = &problem->sheet;
    const lc_length kerf = machine->kerf;
    const lc_length step = grid_step(problem);
    const int64_t usable[2] = {(sheet->length - sheet->trim.left - sheet->trim.right + kerf) / step,
                               (sheet->width - sheet->trim.bottom - sheet->trim.top + kerf) / step};
    grid g = {
        .length = usable[turned],
        .width = usable[!turned],
        .min_layer = machine->min_layer_width ? (machine->min_layer_width + kerf) / step : 1,
        .max_layer = usable[!turned],
        .max_layers = machine->max_layers ? machine->max_layers : INT64_MAX,
        .step = step,
        .extra_pitch = machine->has_first_kerf ? (machine->first_kerf - kerf) / step : 0,
        .max_stages = machine->max_stages,
        .machine = machine,
        .pieces = zeroed(2 * (int64_t)problem->part_count, sizeof(piece)),
    };
    int64_t widest = g.min_layer;
    for (size_t i = 0; i < problem->part_count; i++) {
        const lc_part *part = &problem->parts[i];
        const int64_t size[2] = {(part->length + kerf) / step, (part->width + kerf) / step};
        for (int rotated = 0; rotated <= (int)part->rotate; rotated++) {
            const piece p = {size[rotated != turned], size[rotated == turned], part->value};
            if (p.length <= g.length && p.width <= g.width) {
                g.pieces[g.piece_count++] = p;
                widest = p.width > widest ? p.width : widest;
            }
        }
    }
    if (machine->max_layer_width) {
        g.max_layer = (machine->max_layer_width + kerf) / step;
    } else if (problem->family == LC_FAMILY_FREE_LAYER && machine->layer_width_count == 0) {
        g.max_layer = widest;
    }
    return g;
}

static lc_amount *new_table(const grid *g) {
    return zeroed((g->length + 1) * (g->width + 1), sizeof(lc_amount));
}

static int64_t cell(const grid *g, int64_t x, int64_t y) {
    return y * (g->length + 1) + x;
}

/* One part at most, trimmed to size. */
static lc_amount *single_parts(const grid *g) {
    lc_amount *best = new_table(g);
    for (const piece *p = g->pieces; p < g->pieces + g->piece_count; p++) {
        for (int64_t y = p->width; y <= g->width; y++) {
            for (int64_t x = p->length; x <= g->length; x++) {
                best[cell(g, x, y)] = larger(best[cell(g, x, y)], p->value);
            }
        }
    }
    return best;
}

/* Turns a table of patterns into one of any number of them side by side. Returns it. */
static lc_amount *join(const grid *g, lc_amount *best, unsigned ways) {
    for (int64_t y = 1; y <= g->width; y++) {
        for (int64_t x = 1; x <= g->length; x++) {
            lc_amount value = best[cell(g, x, y)];
            for (int64_t at = 1; (ways & ALONG_X) && at <= x / 2; at++) {
                value = larger(value, best[cell(g, at, y)] + best[cell(g, x - at, y)]);
            }
            for (int64_t at = 1; (ways & ALONG_Y) && at <= y / 2; at++) {
                value = larger(value, best[cell(g, x, at)] + best[cell(g, x, y - at)]);
            }
            best[cell(g, x, y)] = value;
        }
    }
    return best;
}

static lc_amount *simple_blocks(const grid *g) {
    lc_amount *best = new_table(g);
    for (int64_t y = 1; y <= g->width; y++) {
        for (int64_t x = 1; x <= g->length; x++) {
            for (const piece *p = g->pieces; p < g->pieces + g->piece_count; p++) {
                if (p->length > x || p->width > y) {
                    continue;
                }
                const int64_t right = x - p->length;
                const int64_t above = y - p->width;
                const lc_amount rest =
                    larger(best[cell(g, right, p->width)] + best[cell(g, x, above)],
                           best[cell(g, right, y)] + best[cell(g, p->length, above)]);
                best[cell(g, x, y)] = larger(best[cell(g, x, y)], p->value + rest);
            }
        }
    }
    return best;
}

/* Any pattern whose cuts are of stages `stage` to `last`. Odd stages stack along y. */
static lc_amount *staged(const grid *g, int32_t stage, int32_t last) {
    if (stage <= last) {
        return join(g, staged(g, stage + 1, last), stage % 2 ? ALONG_Y : ALONG_X);
    }
    lc_amount *exact = new_table(g);
    for (const piece *p = g->pieces; p < g->pieces + g->piece_count; p++) {
        exact[cell(g, p->length, p->width)] = larger(exact[cell(g, p->length, p->width)], p->value);
    }
    return exact;
}

/* The same for simple blocks. A cut of this stage takes off a part's strip, or waste, or else the
 * whole block is left to the next stage. */
static lc_amount *staged_blocks(const grid *g, int32_t stage) {
    const bool last = stage == g->max_stages;
    const bool odd = stage % 2;
    lc_amount *next = last ? new_table(g) : staged_blocks(g, stage + 1);
    lc_amount *best = new_table(g);
    for (int64_t y = 1; y <= g->width; y++) {
        for (int64_t x = 1; x <= g->length; x++) {
            lc_amount value = larger(next[cell(g, x, y)], best[cell(g, x - !odd, y - odd)]);
            for (const piece *p = g->pieces; p < g->pieces + g->piece_count; p++) {
                const int64_t right = x - p->length;
                const int64_t above = y - p->width;
                if (right >= 0 && above >= 0 && (!last || (odd ? right : above) == 0)) {
                    const lc_amount rest =
                        odd ? next[cell(g, right, p->width)] + best[cell(g, x, above)]
                            : next[cell(g, p->length, above)] + best[cell(g, right, y)];
                    value = larger(value, p->value + rest);
                }
            }
            best[cell(g, x, y)] = value;
        }
    }
    free(next);
    return best;
}

/* What may fill a layer (from stage 2), or the whole sheet in a family without layers. */
static lc_amount *fillings(const grid *g, lc_family family, int32_t stage) {
    const int32_t own_stages = family == LC_FAMILY_TWO_STAGE     ? 2
                               : family == LC_FAMILY_THREE_STAGE ? 3
                                                                 : INT32_MAX;
    if (g->max_stages > 0 && g->max_stages <= own_stages) {
        return family == LC_FAMILY_LAYER || family == LC_FAMILY_SIMPLE_BLOCK
                   ? staged_blocks(g, stage)
                   : staged(g, stage, g->max_stages);
    }
    switch (family) {
    case LC_FAMILY_LAYER:
    case LC_FAMILY_SIMPLE_BLOCK:
        return simple_blocks(g);
    case LC_FAMILY_TWO_STAGE:
        return join(g, single_parts(g), ALONG_X);
    case LC_FAMILY_THREE_STAGE:
        return join(g, join(g, single_parts(g), ALONG_Y), ALONG_X);
    default:
        return join(g, single_parts(g), ALONG_X | ALONG_Y);
    }
}

static bool is_listed(const grid *g, int64_t width) {
    bool listed = g->machine->layer_width_count == 0;
    for (size_t i = 0; i < g->machine->layer_width_count; i++) {
        listed |= g->machine->layer_widths[i] + g->machine->kerf == width * g->step;
    }
    return listed;
}

static lc_amount layer_value(const grid *g, lc_family family, const lc_amount *filling,
                             int64_t width) {
    if (family != LC_FAMILY_LAYER) {
        return filling[cell(g, g->length, width)];
    }
    const bool may_be_wider = g->machine->layer_width_count > 0 && g->max_stages != 2;
    lc_amount best = 0;
    for (const piece *p = g->pieces; p < g->pieces + g->piece_count; p++) {
        if (p->width == width || (may_be_wider && p->width < width)) {
            best = larger(best, p->value + filling[cell(g, g->length - p->length, p->width)]);
        }
    }
    return best;
}

/* A knapsack over the sheet's width in which each round may add one layer. */
static lc_amount best_layers(const grid *g, lc_family family) {
    const int64_t room = g->width + g->extra_pitch;
    if (room < 1) {
        return 0;
    }
    lc_amount *filling = fillings(g, family, 2);
    lc_amount *layer = zeroed(room + 1, sizeof *layer); /* By width and extra pitch. */
    lc_amount *best = zeroed(room + 1, sizeof *best);
    for (int64_t width = g->min_layer; width <= g->max_layer && width <= g->width; width++) {
        if (width + g->extra_pitch > 0 && is_listed(g, width)) {
            layer[width + g->extra_pitch] = layer_value(g, family, filling, width);
        }
    }
    bool improved = true;
    for (int64_t round = 0; improved && round < g->max_layers; round++) {
        improved = false;
        for (int64_t y = room; y > 0; y--) {
            for (int64_t pitch = 1; pitch <= y; pitch++) {
                if (layer[pitch] + best[y - pitch] > best[y]) {
                    best[y] = layer[pitch] + best[y - pitch];
                    improved = true;
                }
            }
        }
    }
    const lc_amount value = best[room];
    free(filling);
    free(layer);
    free(best);
    return value;
}

/* With the first cut along x. In three stages, no cut is left to trim the parts of a column. */
static lc_amount best_segments(const grid *g) {
    lc_amount *segment = join(g, join(g, single_parts(g), ALONG_X), ALONG_Y);
    lc_amount *other_way =
        g->max_stages == 3 ? staged(g, 2, 3) : join(g, join(g, single_parts(g), ALONG_Y), ALONG_X);
    for (int64_t i = 0; i <= cell(g, g->length, g->width); i++) {
        segment[i] = larger(segment[i], other_way[i]);
    }
    lc_amount best = 0;
    for (int64_t y = 0; y <= g->width; y++) {
        best = larger(best,
                      segment[cell(g, g->length, y)] + segment[cell(g, g->length, g->width - y)]);
    }
    free(segment);
    free(other_way);
    return best;
}

static lc_amount best_value(const lc_pattern_problem *problem, bool turned) {
    const grid g = make_grid(problem, turned);
    lc_amount value = 0;
    if (problem->family == LC_FAMILY_TWO_SEGMENT && g.max_stages != 2) {
        value = best_segments(&g);
    } else if (problem->family > LC_FAMILY_THREE_STAGE) {
        lc_amount *best = fillings(&g, problem->family, 1);
        value = best[cell(&g, g.length, g.width)];
        free(best);
    } else {
        value = best_layers(&g, problem->family);
    }
    free(g.pieces);
    return value;
}

lc_amount reference_best_value(const lc_pattern_problem *problem) {
    const bool alike_both_ways =
        problem->family >= LC_FAMILY_SIMPLE_BLOCK && problem->machine.max_stages == 0;
    if (!alike_both_ways && problem->machine.first_cut == LC_DIRECTION_ANY) {
        return larger(best_value(problem, false), best_value(problem, true));
    }
    return best_value(problem, problem->machine.first_cut == LC_DIRECTION_WIDTH);
}
