/* The independent check of a layout. It calls nothing in the solvers.
 *
 * The cuts are made on an empty sheet, and each placement must then be exactly one of the panels
 * left, which proves at once that parts do not overlap, keep the kerf and come free. Undoing the
 * cuts tells how many parts each one parted, and ends at the layers. A number from the layout is
 * compared with the usable area before it enters any sum. O(n log n) for n cuts and placements. */
#include "core/check/layout.h"

#include "core/check/complaint.h"
#include "core/check/panels.h"
#include "core/check/segments.h"

typedef struct {
    const lc_pattern_problem *problem;
    const lc_layout *layout;
    lc_message *why;
    lc_panel_box usable;
    int layer_axis;      /* The coordinate that a stage 1 cut fixes. */
    size_t opening_cuts; /* The run of stage 1 cuts at the start. */
    lc_panels table;
    lc_main_parts *mains;
    int32_t material; /* Whose parts may set a layer's width; LC_ANY_MATERIAL for all. */
} check;

static bool is_layered(lc_family family) {
    return family == LC_FAMILY_LAYER || family == LC_FAMILY_FREE_LAYER ||
           family == LC_FAMILY_TWO_STAGE || family == LC_FAMILY_THREE_STAGE;
}

static int32_t stage_limit(lc_family family) {
    if (family == LC_FAMILY_TWO_STAGE) {
        return 2;
    }
    return family == LC_FAMILY_THREE_STAGE ? 3 : INT32_MAX;
}

static lc_length side(const lc_panel_box *box, int axis) {
    return box->high[axis] - box->low[axis];
}

/* Sets one axis of `box`, unless that would leave the usable area. */
static bool set_extent(const check *c, lc_panel_box *box, int axis, lc_length low, lc_length size) {
    if (size <= 0 || low < c->usable.low[axis] || size > c->usable.high[axis] - low) {
        return false;
    }
    box->low[axis] = low;
    box->high[axis] = low + size;
    return true;
}

static bool set_box(const check *c, lc_panel_box *box, const lc_rect *rect) {
    return set_extent(c, box, 0, rect->x, rect->length) &&
           set_extent(c, box, 1, rect->y, rect->width);
}

static lc_error check_outline(const check *c) {
    const lc_layout *layout = c->layout;
    const lc_direction first_cut = c->problem->machine.first_cut;
    if (layout->length != c->problem->sheet.length || layout->width != c->problem->sheet.width) {
        return LC_WRONG(c->why, "The layout is not the size of its sheet.");
    }
    if (layout->direction != LC_DIRECTION_LENGTH && layout->direction != LC_DIRECTION_WIDTH) {
        return LC_WRONG(c->why, "The layout has no direction.");
    }
    if (first_cut != LC_DIRECTION_ANY && first_cut != layout->direction) {
        return LC_WRONG(c->why, "The layout's direction is not the machine's first_cut.");
    }
    if ((layout->layer_count && !layout->layers) || (layout->cut_count && !layout->cuts) ||
        (layout->placement_count && !layout->placements) ||
        (layout->offcut_count && !layout->offcuts)) {
        return LC_WRONG(c->why, "A list of the layout has a count but no items.");
    }
    if (layout->cut_count > LC_PANELS_MAX_CUTS) {
        return LC_WRONG(c->why, "The layout has too many cuts.");
    }
    if (layout->layer_count && !is_layered(c->problem->family)) {
        return LC_WRONG(c->why, "Layers are listed for a family that has none.");
    }
    return LC_OK;
}

static lc_error make_cut(check *c, size_t n) {
    const lc_cut *cut = &c->layout->cuts[n];
    if ((cut->x1 == cut->x2) == (cut->y1 == cut->y2)) {
        return LC_WRONG(c->why, "Cut %zu is not parallel to an edge.", n);
    }
    const int axis = cut->y1 == cut->y2;
    const lc_length at = axis ? cut->y1 : cut->x1;
    if ((axis == c->layer_axis) != (cut->stage % 2 != 0)) {
        return LC_WRONG(c->why, "Cut %zu runs the wrong way for its stage.", n);
    }
    lc_panel *panel = axis ? lc_panels_crossed(&c->table, axis, at, cut->x1, cut->x2)
                           : lc_panels_crossed(&c->table, axis, at, cut->y1, cut->y2);
    if (!panel) {
        return LC_WRONG(c->why, "Cut %zu does not cross one loose panel from edge to edge.", n);
    }
    if (cut->stage < panel->stage) {
        return LC_WRONG(c->why, "Cut %zu has an earlier stage than the panel it divides.", n);
    }
    if (cut->stage == 1 && c->opening_cuts == n) {
        c->opening_cuts++;
    } else if (cut->stage == 1 && is_layered(c->problem->family)) {
        return LC_WRONG(c->why, "Cut %zu is of stage 1 but follows a later stage.", n);
    }
    panel->stage = cut->stage;
    lc_panels_cut(&c->table, panel, axis, at, c->problem->machine.kerf);
    return LC_OK;
}

static lc_error make_cuts(check *c) {
    lc_amount total = 0;
    for (size_t n = 0; n < c->layout->cut_count; n++) {
        const lc_error error = make_cut(c, n);
        if (error) {
            return error;
        }
        const lc_cut *cut = &c->layout->cuts[n];
        total += (cut->x2 - cut->x1) + (cut->y2 - cut->y1);
    }
    return total == c->layout->cut_length
               ? LC_OK
               : LC_WRONG(c->why, "cut_length is not the cuts' total length.");
}

static lc_error check_placement(check *c, size_t n) {
    const lc_placement *placement = &c->layout->placements[n];
    if (placement->part < 0 || (size_t)placement->part >= c->problem->part_count) {
        return LC_WRONG(c->why, "Placement %zu names no part of the problem.", n);
    }
    const lc_part *part = &c->problem->parts[placement->part];
    if (placement->rotated && !part->rotate) {
        return LC_WRONG(c->why, "Placement %zu is turned against its grain.", n);
    }
    if (placement->rect.length != (placement->rotated ? part->width : part->length) ||
        placement->rect.width != (placement->rotated ? part->length : part->width)) {
        return LC_WRONG(c->why, "Placement %zu is not the size of its part.", n);
    }
    lc_panel_box box;
    if (!set_box(c, &box, &placement->rect)) {
        return LC_WRONG(c->why, "Placement %zu leaves the usable area.", n);
    }
    lc_panel *panel = lc_panels_find(&c->table, 0, &box);
    if (!panel) {
        return LC_WRONG(c->why,
                        "The cuts do not free placement %zu, or they or their kerf damage it.", n);
    }
    if (panel->parts) {
        return LC_WRONG(c->why, "Placement %zu lies on top of another.", n);
    }
    panel->parts = 1;
    panel->corner_width = side(&box, c->layer_axis);
    return LC_OK;
}

static bool is_offcut(const check *c, const lc_panel *panel) {
    const lc_length least = c->problem->machine.min_offcut;
    return !panel->parts && side(&panel->box, 0) >= least && side(&panel->box, 1) >= least;
}

static lc_error check_offcuts(check *c) {
    for (size_t n = 0; n < c->layout->offcut_count; n++) {
        lc_panel_box box;
        lc_panel *panel =
            set_box(c, &box, &c->layout->offcuts[n]) ? lc_panels_find(&c->table, 0, &box) : NULL;
        if (!panel || !is_offcut(c, panel)) {
            return LC_WRONG(c->why, "Offcut %zu is not an empty panel of at least min_offcut.", n);
        }
        if (panel->listed) {
            return LC_WRONG(c->why, "Offcut %zu is listed twice.", n);
        }
        panel->listed = true;
    }
    for (uint32_t i = 0; i < c->table.count; i++) {
        if (is_offcut(c, &c->table.panels[i]) && !c->table.panels[i].listed) {
            return LC_WRONG(c->why, "An empty panel is missing from the offcuts.");
        }
    }
    return LC_OK;
}

/* Leaves the table as it was after the opening cuts. */
static lc_error undo_later_stages(check *c) {
    const int32_t limit = stage_limit(c->problem->family);
    for (size_t n = c->layout->cut_count; n-- > c->opening_cuts;) {
        if (lc_panels_undo(&c->table)->parts > 1 && c->layout->cuts[n].stage > limit) {
            return LC_WRONG(c->why, "Cut %zu needs more stages than the family has.", n);
        }
    }
    return LC_OK;
}

static lc_length widest_main_part(const check *c, lc_length limit) {
    return lc_main_parts_widest(c->mains, c->material, c->layer_axis, limit,
                                side(&c->usable, !c->layer_axis));
}

static lc_length widest_layer(const check *c) {
    const lc_machine *machine = &c->problem->machine;
    if (machine->max_layer_width) {
        return machine->max_layer_width;
    }
    if (c->problem->family != LC_FAMILY_FREE_LAYER) {
        return LC_MAX_LENGTH;
    }
    const lc_length widest = widest_main_part(c, side(&c->usable, c->layer_axis));
    return widest > machine->min_layer_width ? widest : machine->min_layer_width;
}

/* Under a quantity limit a main part may have been left out. */
static bool needs_main_parts(const lc_pattern_problem *problem) {
    bool needed = problem->family == LC_FAMILY_LAYER;
    for (size_t i = 0; needed && i < problem->part_count; i++) {
        needed = problem->parts[i].quantity == LC_UNLIMITED;
    }
    return needed;
}

static lc_error check_layer(check *c, size_t n, lc_length widest, bool needs_main_part) {
    const lc_layer *layer = &c->layout->layers[n];
    lc_panel_box box = c->usable;
    const lc_panel *panel = set_extent(c, &box, c->layer_axis, layer->offset, layer->width)
                                ? lc_panels_find(&c->table, c->layer_axis, &box)
                                : NULL;
    if (!panel || !panel->parts) {
        return LC_WRONG(c->why, "Layer %zu is not a stage 1 panel that holds parts.", n);
    }
    if (n > 0 && layer->offset <= layer[-1].offset) {
        return LC_WRONG(c->why, "Layer %zu is not in ascending order.", n);
    }
    if (layer->width < c->problem->machine.min_layer_width) {
        return LC_WRONG(c->why, "Layer %zu is narrower than the machine allows.", n);
    }
    if (layer->width > widest) {
        return LC_WRONG(c->why, "Layer %zu is wider than the machine or the family allows.", n);
    }
    if (c->problem->family == LC_FAMILY_LAYER &&
        widest_main_part(c, layer->width) != layer->width) {
        return LC_WRONG(c->why, "Layer %zu has the width of no part.", n);
    }
    if (needs_main_part && panel->corner_width != layer->width) {
        return LC_WRONG(c->why, "Layer %zu does not start with its main part.", n);
    }
    return LC_OK;
}

static lc_error check_layers(check *c) {
    lc_error error = undo_later_stages(c);
    if (error) {
        return error;
    }
    size_t made = 0;
    for (uint32_t i = 0; i < c->table.count; i++) {
        made += c->table.panels[i].parts > 0;
    }
    if (made != c->layout->layer_count) {
        return LC_WRONG(c->why, "The stage 1 cuts make %zu layers, not the number listed.", made);
    }
    if (c->problem->machine.max_layers && made > (size_t)c->problem->machine.max_layers) {
        return LC_WRONG(c->why, "The layout has more layers than max_layers.");
    }
    if (c->problem->family == LC_FAMILY_LAYER || c->problem->family == LC_FAMILY_FREE_LAYER) {
        if (!lc_main_parts_list(c->mains, c->problem, c->material != LC_ANY_MATERIAL)) {
            return LC_ERROR_MEMORY;
        }
    }
    const lc_length widest = widest_layer(c);
    const bool needs_main_part = needs_main_parts(c->problem);
    for (size_t n = 0; !error && n < made; n++) {
        error = check_layer(c, n, widest, needs_main_part);
    }
    return error;
}

static lc_error check_shape(check *c) {
    if (c->problem->family == LC_FAMILY_TWO_SEGMENT) {
        const lc_error error = lc_check_two_segments(c->layout, c->problem->machine.kerf);
        return error == LC_ERROR_CHECK ? LC_WRONG(c->why, "The parts form no two-segment pattern.")
                                       : error;
    }
    return is_layered(c->problem->family) ? check_layers(c) : LC_OK;
}

static lc_error check_layout(const lc_pattern_problem *problem, const lc_layout *layout,
                             lc_main_parts *mains, int32_t material, lc_message *why) {
    const lc_sheet *sheet = &problem->sheet;
    check c = {
        .problem = problem,
        .layout = layout,
        .why = why,
        .mains = mains,
        .material = material,
        .usable = {{sheet->trim.left, sheet->trim.bottom},
                   {sheet->length - sheet->trim.right, sheet->width - sheet->trim.top}},
        .layer_axis = layout->direction == LC_DIRECTION_LENGTH,
    };
    lc_error error = check_outline(&c);
    if (!error) {
        const bool ready = lc_panels_init(&c.table, &c.usable, layout->cut_count);
        error = ready ? make_cuts(&c) : LC_ERROR_MEMORY;
    }
    for (size_t n = 0; !error && n < layout->placement_count; n++) {
        error = check_placement(&c, n);
    }
    error = error ? error : check_offcuts(&c);
    error = error ? error : check_shape(&c);
    if (error == LC_ERROR_MEMORY) {
        lc_complain(c.why, "There is no memory to check the layout.");
    }
    lc_panels_free(&c.table);
    return error;
}

lc_error lc_check_layout(const lc_pattern_problem *problem, const lc_layout *layout,
                         lc_message *why) {
    lc_main_parts mains = {0};
    const lc_error error = check_layout(problem, layout, &mains, LC_ANY_MATERIAL, why);
    lc_main_parts_free(&mains);
    return error;
}

lc_error lc_check_plan_layout(const lc_pattern_problem *problem, const lc_plan_pattern *pattern,
                              lc_main_parts *mains, lc_message *why) {
    return check_layout(problem, &pattern->layout, mains, pattern->material, why);
}
