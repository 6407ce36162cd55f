/* Walks a tree from the whole usable area down to single parts, cutting as it goes.
 *
 * Panels are in the tree's frame and include one kerf, like its sizes. Every cut runs along the
 * edge of a part or a layer, so none divides waste alone. */
#include "core/layout/layout.h"

#include "core/base/numbers.h"

#include <stdlib.h>

typedef struct {
    lc_length low[2], high[2];
    int32_t stage; /* Of the cut that made it. */
} panel;

typedef struct {
    const lc_pattern_problem *problem;
    const lc_node *nodes;
    const int32_t *parts_of_items;
    bool turned;
    bool layered;
    bool shares_trims; /* The family has no limit on stages. */
    int first_axis;    /* The coordinate that stage 1 cuts fix, or -1 before the first cut. */
    lc_layout *layout;
} saw;

static lc_rect rect_of(const saw *s, const panel *p) {
    const lc_length kerf = s->problem->machine.kerf;
    const int x = s->turned;
    return (lc_rect){p->low[x] + s->problem->sheet.trim.left,
                     p->low[!x] + s->problem->sheet.trim.bottom, p->high[x] - p->low[x] - kerf,
                     p->high[!x] - p->low[!x] - kerf};
}

/* Takes `size` off the low end of `rest`, with a cut unless that is all of it. */
static panel cut_off(saw *s, panel *rest, int axis, lc_length size) {
    panel taken = *rest;
    taken.high[axis] = rest->low[axis] + size;
    rest->low[axis] = taken.high[axis];
    if (rest->low[axis] == rest->high[axis]) {
        return taken;
    }
    s->first_axis = s->first_axis < 0 ? axis : s->first_axis;
    taken.stage += (taken.stage % 2 == 1) != (axis == s->first_axis);
    rest->stage = taken.stage;
    const lc_rect r = rect_of(s, &taken);
    const bool fixes_x = axis == (int)s->turned;
    s->layout->cuts[s->layout->cut_count++] =
        (lc_cut){fixes_x ? r.x + r.length : r.x, fixes_x ? r.y : r.y + r.width, r.x + r.length,
                 r.y + r.width, taken.stage};
    s->layout->cut_length += fixes_x ? r.width : r.length;
    return taken;
}

static void set_aside(saw *s, const panel *waste) {
    const lc_rect r = rect_of(s, waste);
    if (LC_MIN(r.length, r.width) >= LC_MAX(s->problem->machine.min_offcut, 1)) {
        s->layout->offcuts[s->layout->offcut_count++] = r;
    }
}

static panel trimmed(saw *s, panel p, int axis, lc_length size) {
    const panel kept = cut_off(s, &p, axis, size);
    set_aside(s, &p);
    return kept;
}

/* Trims both ways, first the way that leaves the larger offcut. */
static panel trimmed_to(saw *s, panel p, const lc_length size[2]) {
    const lc_length whole[2] = {p.high[LC_X] - p.low[LC_X], p.high[LC_Y] - p.low[LC_Y]};
    const int axis = (lc_amount)size[LC_Y] * whole[LC_X] <= (lc_amount)size[LC_X] * whole[LC_Y];
    return trimmed(s, trimmed(s, p, axis, size[axis]), !axis, size[!axis]);
}

static void place(saw *s, const lc_node *node, panel p) {
    p = trimmed_to(s, p, node->size);
    const int32_t part = s->parts_of_items ? s->parts_of_items[node->item] : node->item;
    const lc_rect r = rect_of(s, &p);
    s->layout->placements[s->layout->placement_count++] =
        (lc_placement){r, part, r.length != s->problem->parts[part].length};
}

/* Where the children from `first` that can share one trim cut end, and their total size. */
static int32_t run_end(const saw *s, int32_t first, int axis, const panel *p, lc_length *size) {
    const lc_node *nodes = s->nodes;
    const lc_length across = nodes[first].size[!axis];
    const bool shares = s->shares_trims && across < p->high[!axis] - p->low[!axis];
    int32_t end = nodes[first].next;
    *size = nodes[first].size[axis];
    for (; shares && end != LC_NONE && nodes[end].size[!axis] == across; end = nodes[end].next) {
        *size += nodes[end].size[axis];
    }
    return end;
}

/* Makes all of a panel's own cuts first and then those of its pieces, as a saw would. */
static void divide(saw *s, int32_t first, int32_t end, int axis, panel p) {
    const lc_node *nodes = s->nodes;
    panel rest = p;
    lc_length size = 0;
    for (int32_t child = first; child != end;) {
        child = run_end(s, child, axis, &p, &size);
        p.stage = cut_off(s, &rest, axis, size).stage;
    }
    set_aside(s, &rest);
    for (int32_t child = first; child != end; p.low[axis] += size) {
        const int32_t after = run_end(s, child, axis, &p, &size);
        const lc_node *node = &nodes[child];
        p.high[axis] = p.low[axis] + size;
        if (node->next != after) {
            divide(s, child, after, axis, trimmed(s, p, !axis, node->size[!axis]));
        } else if (node->item >= 0) {
            place(s, node, p);
        } else {
            divide(s, node->first, LC_NONE, lc_axis(node), p);
        }
        child = after;
    }
}

static void divide_into_layers(saw *s, panel p) {
    lc_layout *layout = s->layout;
    panel rest = p;
    for (int32_t layer = s->nodes->first; layer != LC_NONE; layer = s->nodes[layer].next) {
        const panel taken = cut_off(s, &rest, LC_Y, s->nodes[layer].size[LC_Y]);
        const lc_rect r = rect_of(s, &taken);
        layout->layers[layout->layer_count++] =
            s->turned ? (lc_layer){r.x, r.length} : (lc_layer){r.y, r.width};
    }
    set_aside(s, &rest);
    p.stage = 2;
    for (int32_t layer = s->nodes->first; layer != LC_NONE; layer = s->nodes[layer].next) {
        p.high[LC_Y] = p.low[LC_Y] + s->nodes[layer].size[LC_Y];
        divide(s, s->nodes[layer].first, LC_NONE, LC_X, p);
        p.low[LC_Y] = p.high[LC_Y];
    }
}

bool lc_lay_out(lc_workspace *work, const lc_pattern_problem *problem, const lc_tree *tree,
                const int32_t *parts_of_items, lc_layout *layout) {
    const lc_family family = problem->family;
    const lc_sheet *sheet = &problem->sheet;
    saw s = {
        .problem = problem,
        .nodes = tree->nodes,
        .parts_of_items = parts_of_items,
        .turned = tree->parts > 0 ? tree->turned : problem->machine.first_cut == LC_DIRECTION_WIDTH,
        .layered = lc_family_is_layered(family),
        .shares_trims = lc_rules_of(family)->depth == LC_ANY_DEPTH,
        .layout = layout,
    };
    s.first_axis = s.layered ? LC_Y : -1;

    /* A node costs at most a cut to part it from its neighbour and one to trim it. */
    const size_t most = 2 * (size_t)tree->count + 2;
    *layout = (lc_layout){
        .length = sheet->length,
        .width = sheet->width,
        .layers = lc_heap(work, (size_t)tree->parts, sizeof *layout->layers),
        .placements = lc_heap(work, (size_t)tree->parts, sizeof *layout->placements),
        .cuts = lc_heap(work, most, sizeof *layout->cuts),
        .offcuts = lc_heap(work, most, sizeof *layout->offcuts),
    };
    if (!layout->layers || !layout->placements || !layout->cuts || !layout->offcuts) {
        lc_layout_free(layout);
        return false;
    }

    panel usable = {.stage = 1};
    usable.high[s.turned] =
        sheet->length - sheet->trim.left - sheet->trim.right + problem->machine.kerf;
    usable.high[!s.turned] =
        sheet->width - sheet->trim.bottom - sheet->trim.top + problem->machine.kerf;
    if (tree->parts == 0) {
        set_aside(&s, &usable);
    } else if (s.layered) {
        divide_into_layers(&s, usable);
    } else {
        divide(&s, tree->nodes->first, LC_NONE, LC_Y,
               s.shares_trims ? trimmed_to(&s, usable, tree->nodes->size) : usable);
    }
    layout->direction =
        (s.first_axis != LC_X) == s.turned ? LC_DIRECTION_WIDTH : LC_DIRECTION_LENGTH;
    return true;
}

void lc_layout_free(lc_layout *layout) {
    free(layout->layers);
    free(layout->placements);
    free(layout->cuts);
    free(layout->offcuts);
    *layout = (lc_layout){0};
}
