/* The best layout of one sheet: from the public problem to a checked result. */
#include "core/base/numbers.h"
#include "core/base/problem.h"
#include "core/families/hunt.h"
#include "core/layout/layout.h"
#include "core/search/limited.h"

#include <stdlib.h>

static lc_error validate(const lc_pattern_problem *problem, lc_message *why) {
    const char *fault = lc_machine_fault(problem->family, &problem->machine);
    fault = fault ? fault : lc_sheet_fault(&problem->sheet);
    fault = fault ? fault : lc_parts_fault(problem->parts, problem->part_count);
    for (size_t i = 0; !fault && i < problem->part_count; i++) {
        if (problem->parts[i].value < 0 || problem->parts[i].value > LC_MAX_AMOUNT) {
            fault = "A part's value is out of range.";
        }
    }
    return fault ? lc_fail(why, LC_ERROR_INVALID, fault) : lc_check_room(problem, why);
}

/* The best plain grid of one part, at true sizes. It needs no table, so there is always an answer,
 * and a part that fits exactly is never lost to rounding. */
static void lay_plain_grid(lc_hunt *hunt) {
    const lc_shape *shape = hunt->shape;
    struct {
        int32_t item;
        bool turned;
        lc_length size[2];
        int64_t count;
    } best = {0};
    lc_amount best_value = hunt->best;
    for (int32_t i = 0; i < hunt->item_count; i++) {
        for (int turned = 0; turned < 2; turned++) {
            const lc_frame *frame = &shape->frames[turned];
            lc_length ways[2][2];
            for (int way = lc_item_ways(shape, turned, &hunt->items[i], ways); way-- > 0;) {
                const lc_length *size = ways[way];
                const int64_t layers = frame->size[LC_Y] / LC_MAX(size[LC_Y], frame->min_layer);
                const lc_amount room =
                    (lc_amount)(frame->size[LC_X] / size[LC_X]) * LC_MIN(layers, shape->max_layers);
                const int64_t count = (int64_t)LC_MIN(room, hunt->items[i].quantity);
                if (count * hunt->items[i].value > best_value &&
                    (shape->family != LC_FAMILY_LAYER || size[LC_Y] >= frame->min_layer)) {
                    best_value = count * hunt->items[i].value;
                    best.item = i;
                    best.turned = turned;
                    best.size[LC_X] = size[LC_X];
                    best.size[LC_Y] = size[LC_Y];
                    best.count = count;
                }
            }
        }
    }
    if (best.count == 0) {
        return;
    }
    const lc_frame *frame = &shape->frames[best.turned];
    lc_tree_start(hunt->work, &hunt->tree, best.turned);
    int32_t layer = LC_NONE;
    for (int64_t n = 0; n < best.count; n++) {
        if (n % (frame->size[LC_X] / best.size[LC_X]) == 0) {
            layer = lc_tree_layer(hunt->work, &hunt->tree, frame->min_layer);
        }
        lc_tree_part(hunt->work, &hunt->tree, layer, best.item, best.size);
    }
    lc_tree_measure(&hunt->tree);
    hunt->best = best_value;
}

static bool fill_in(lc_hunt *hunt, const lc_pattern_problem *problem, lc_pattern *pattern) {
    lc_tree_arrange(&hunt->tree, problem->family);
    pattern->counts = lc_heap(hunt->work, problem->part_count, sizeof *pattern->counts);
    if (hunt->work->failed ||
        !lc_lay_out(hunt->work, problem, &hunt->tree, NULL, &pattern->layout)) {
        return false;
    }
    for (size_t i = 0; i < pattern->layout.placement_count; i++) {
        const int32_t index = pattern->layout.placements[i].part;
        const lc_part *part = &problem->parts[index];
        pattern->counts[index]++;
        pattern->value += part->value;
        pattern->part_area += (lc_amount)part->length * part->width;
    }
    pattern->upper_bound = LC_MAX(hunt->bound, pattern->value);
    pattern->optimal = pattern->upper_bound == pattern->value;
    pattern->ended_by = lc_ending_of(hunt->work, pattern->optimal);
    return true;
}

static lc_error check(const lc_pattern_problem *problem, const lc_pattern *pattern,
                      lc_message *why) {
    for (size_t i = 0; i < problem->part_count; i++) {
        const int64_t quantity = problem->parts[i].quantity;
        if (quantity != LC_UNLIMITED && pattern->counts[i] > quantity) {
            return lc_fail(why, LC_ERROR_CHECK, "A part is cut more often than it may be.");
        }
    }
    lc_message ignored;
    return lc_check_layout(problem, &pattern->layout, why ? why : &ignored);
}

lc_error lc_solve_pattern(lc_workspace *workspace, const lc_pattern_problem *problem,
                          const lc_limits *limits, lc_pattern *pattern, lc_message *why) {
    *pattern = (lc_pattern){0};
    lc_error error = validate(problem, why);
    if (error != LC_OK) {
        return error;
    }
    lc_work_begin(workspace, limits);
    const lc_shape shape = lc_shape_of(problem);
    lc_item *items = lc_heap(workspace, problem->part_count, sizeof *items);
    lc_hunt hunt = {.work = workspace,
                    .shape = &shape,
                    .items = items,
                    .item_count = (int32_t)problem->part_count};
    if (items) {
        for (size_t i = 0; i < problem->part_count; i++) {
            items[i] = lc_item_of(&problem->parts[i], problem->machine.kerf);
        }
        lc_hunt_start(&hunt, 0);
        lay_plain_grid(&hunt);
        if (lc_quantities_bind(&hunt)) {
            lc_hunt_limited(&hunt);
        } else {
            lc_hunt_best(&hunt, lc_effort_steps(workspace, LC_OVERTIME));
        }
    }
    error = fill_in(&hunt, problem, pattern) ? check(problem, pattern, why)
                                             : lc_fail(why, LC_ERROR_MEMORY, "Out of memory.");
    if (error == LC_OK) {
        lc_report(workspace, pattern->value, pattern->upper_bound, 1);
    } else {
        lc_pattern_free(pattern);
    }
    lc_hunt_free(&hunt);
    free(items);
    return error;
}

void lc_pattern_free(lc_pattern *pattern) {
    free(pattern->counts);
    lc_layout_free(&pattern->layout);
    *pattern = (lc_pattern){0};
}
