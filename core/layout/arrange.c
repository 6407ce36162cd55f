/* The order of a stack's children. */
#include "core/base/numbers.h"
#include "core/layout/layout.h"

static int compare(const lc_tree *tree, int axis, int32_t first, int32_t second) {
    const lc_node *a = &tree->nodes[first];
    const lc_node *b = &tree->nodes[second];
    int order = LC_COMPARE(b->size[!axis], a->size[!axis]);
    order = order ? order : LC_COMPARE(b->item >= 0, a->item >= 0);
    order = order ? order : LC_COMPARE(b->size[axis], a->size[axis]);
    return order ? order : LC_COMPARE(a->item, b->item);
}

/* A merge sort of the next `count` nodes of the list at `rest`, which moves past them. */
static int32_t sorted(lc_tree *tree, int axis, int32_t *rest, int32_t count) {
    lc_node *nodes = tree->nodes;
    if (count == 1) {
        const int32_t only = *rest;
        *rest = nodes[only].next;
        nodes[only].next = LC_NONE;
        return only;
    }
    int32_t left = sorted(tree, axis, rest, count / 2);
    int32_t right = sorted(tree, axis, rest, count - count / 2);
    int32_t head = LC_NONE;
    int32_t *link = &head;
    while (left != LC_NONE && right != LC_NONE) {
        int32_t *source = compare(tree, axis, left, right) <= 0 ? &left : &right;
        *link = *source;
        link = &nodes[*source].next;
        *source = *link;
    }
    *link = left != LC_NONE ? left : right;
    return head;
}

static void arrange(lc_tree *tree, int32_t index) {
    lc_node *stack = &tree->nodes[index];
    int32_t count = 0;
    for (int32_t child = stack->first; child != LC_NONE; child = tree->nodes[child].next) {
        arrange(tree, child);
        count++;
    }
    if (count > 1) {
        int32_t rest = stack->first;
        stack->first = sorted(tree, lc_axis(stack), &rest, count);
    }
}

/* A two-segment pattern's strips must stay together, so a layer with stacks in it goes first. */
static void lead_with_segment(lc_node *nodes) {
    for (int32_t *link = &nodes->first; *link != LC_NONE; link = &nodes[*link].next) {
        const int32_t layer = *link;
        for (int32_t child = nodes[layer].first; child != LC_NONE; child = nodes[child].next) {
            if (nodes[child].item < 0) {
                *link = nodes[layer].next;
                nodes[layer].next = nodes->first;
                nodes->first = layer;
                return;
            }
        }
    }
}

void lc_tree_arrange(lc_tree *tree, lc_family family) {
    if (tree->count == 0 || tree->fixed == LC_FIXED_PARTS) {
        return;
    }
    if (tree->fixed == LC_FIXED_LAYERS) {
        for (int32_t layer = tree->nodes->first; layer != LC_NONE;
             layer = tree->nodes[layer].next) {
            arrange(tree, layer);
        }
        return;
    }
    arrange(tree, LC_ROOT);
    if (lc_rules_of(family)->two_segments) {
        lead_with_segment(tree->nodes);
    }
}
