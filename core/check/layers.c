/* The rules of the layered families for what stage 1 cuts make.
 *
 * A layer is a stage 1 panel that holds parts. It may be wider than they are, and other stage 1
 * panels may be waste, so the blades have rules of their own. */
#include "core/check/blades.h"
#include "core/check/replay.h"

#include <stdlib.h>

static bool has_spacer(const lc_machine *machine, lc_length width) {
    for (size_t i = 0; i < machine->layer_width_count; i++) {
        if (machine->layer_widths[i] == width) {
            return true;
        }
    }
    return machine->layer_width_count == 0;
}

/* Whether the parts decide how wide a layer may be. */
static bool has_main_parts(const lc_pattern_problem *problem) {
    return (problem->family == LC_FAMILY_LAYER || problem->family == LC_FAMILY_FREE_LAYER) &&
           problem->machine.layer_width_count == 0;
}

static lc_length widest_main_part(const lc_replay *r, lc_length limit) {
    return lc_main_parts_widest(&r->parts->mains, r->material, r->layer_axis, limit,
                                lc_box_side(&r->usable, !r->layer_axis));
}

static lc_length widest_layer(const lc_replay *r) {
    const lc_machine *machine = &r->problem->machine;
    if (machine->max_layer_width) {
        return machine->max_layer_width;
    }
    if (r->problem->family != LC_FAMILY_FREE_LAYER || !has_main_parts(r->problem)) {
        return LC_MAX_LENGTH;
    }
    const lc_length widest = widest_main_part(r, lc_box_side(&r->usable, r->layer_axis));
    return widest > machine->min_layer_width ? widest : machine->min_layer_width;
}

static lc_error check_layer(lc_replay *r, size_t n, lc_length widest) {
    const lc_machine *machine = &r->problem->machine;
    const lc_layer *layer = &r->layout->layers[n];
    lc_panel_box box = r->usable;
    const lc_panel *panel = lc_set_extent(r, &box, r->layer_axis, layer->offset, layer->width)
                                ? lc_panels_find(&r->table, r->layer_axis, &box)
                                : NULL;
    if (!panel || !panel->holds) {
        return LC_WRONG(r->why, "Layer %zu is not a stage 1 panel that holds parts.", n);
    }
    if (n > 0 && layer->offset <= layer[-1].offset) {
        return LC_WRONG(r->why, "Layer %zu is not in ascending order.", n);
    }
    if (layer->width < machine->min_layer_width) {
        return LC_WRONG(r->why, "Layer %zu is narrower than the machine allows.", n);
    }
    if (layer->width > widest) {
        return LC_WRONG(r->why, "Layer %zu is wider than the machine or the family allows.", n);
    }
    if (!has_spacer(machine, layer->width)) {
        return LC_WRONG(r->why, "Layer %zu has none of the layer_widths.", n);
    }
    if (r->problem->family != LC_FAMILY_LAYER || !has_main_parts(r->problem)) {
        return LC_OK;
    }
    if (widest_main_part(r, layer->width) != layer->width) {
        return LC_WRONG(r->why, "Layer %zu has the width of no part.", n);
    }
    if (r->whole && panel->corner_width != layer->width) {
        return LC_WRONG(r->why, "Layer %zu does not start with its main part.", n);
    }
    return LC_OK;
}

static lc_error check_gaps(const lc_replay *r, const lc_length *blades) {
    const lc_machine *machine = &r->problem->machine;
    for (size_t n = 0; n < r->opening_cuts; n++) {
        const lc_length gap = blades[n] - (n ? blades[n - 1] + lc_kerf_of_stage(machine, 1) : 0);
        if (n > 0 && gap < machine->min_layer_width) {
            return LC_WRONG(r->why, "Two stage 1 cuts are closer than min_layer_width.");
        }
        if (!has_spacer(machine, gap)) {
            return LC_WRONG(r->why, "The gap before a stage 1 cut is none of the layer_widths.");
        }
    }
    return LC_OK;
}

static lc_error check_blades(const lc_replay *r) {
    const int32_t most = r->problem->machine.max_layers;
    if (most && r->opening_cuts > (size_t)most) {
        return LC_WRONG(r->why, "The layout has more stage 1 cuts than max_layers.");
    }
    lc_length *blades = malloc((r->opening_cuts + 1) * sizeof *blades);
    if (!blades) {
        return LC_ERROR_MEMORY;
    }
    lc_blade_distances(r->layout, &r->problem->sheet.trim, r->opening_cuts, blades);
    const lc_error error = check_gaps(r, blades);
    free(blades);
    return error;
}

lc_error lc_check_layers(lc_replay *r) {
    const lc_pattern_problem *problem = r->problem;
    size_t made = 0;
    for (uint32_t i = 0; i < r->table.count; i++) {
        made += r->table.panels[i].holds != 0;
    }
    if (made != r->layout->layer_count) {
        return LC_WRONG(r->why, "The stage 1 cuts make %zu layers, not the number listed.", made);
    }
    if (problem->machine.max_layers && made > (size_t)problem->machine.max_layers) {
        return LC_WRONG(r->why, "The layout has more layers than max_layers.");
    }
    const lc_part *blocks = r->parts->groups.blocks;
    if (has_main_parts(problem) &&
        !lc_main_parts_list(&r->parts->mains, blocks ? blocks : problem->parts, problem->part_count,
                            r->material != LC_ANY_MATERIAL)) {
        return LC_ERROR_MEMORY;
    }
    const lc_length widest = widest_layer(r);
    lc_error error = LC_OK;
    for (size_t n = 0; !error && n < made; n++) {
        error = check_layer(r, n, widest);
    }
    return error ? error : check_blades(r);
}
