#include "core/layout/tree.h"

#include "core/base/numbers.h"

#include <stdlib.h>

/* A broken tree takes no more nodes, so that builders need to ask only once, at the end. */
static int32_t add_node(lc_workspace *work, lc_tree *tree, int32_t parent, int32_t item,
                        const lc_length size[2]) {
    lc_node node = {{size[LC_X], size[LC_Y]}, item, LC_NONE, LC_NONE};
    if (tree->broken || (item >= 0 && ++tree->parts > LC_MAX_PARTS_PER_SHEET) ||
        !lc_reserve(work, &tree->nodes, &tree->capacity, tree->count + 1, sizeof node)) {
        tree->broken = true;
        return LC_NONE;
    }
    if (parent != LC_NONE) {
        node.next = tree->nodes[parent].first;
        tree->nodes[parent].first = tree->count;
    }
    tree->nodes[tree->count] = node;
    return tree->count++;
}

void lc_tree_start(lc_workspace *work, lc_tree *tree, bool turned) {
    *tree = (lc_tree){.nodes = tree->nodes, .capacity = tree->capacity, .turned = turned};
    add_node(work, tree, LC_NONE, LC_STACK_Y, (lc_length[2]){0});
}

int32_t lc_tree_stack(lc_workspace *work, lc_tree *tree, int32_t parent, int axis) {
    if (tree->broken || lc_axis(&tree->nodes[parent]) == axis) {
        return parent;
    }
    return add_node(work, tree, parent, axis ? LC_STACK_Y : LC_STACK_X, (lc_length[2]){0});
}

int32_t lc_tree_layer(lc_workspace *work, lc_tree *tree, lc_length width) {
    return add_node(work, tree, LC_ROOT, LC_STACK_X, (lc_length[2]){0, width});
}

void lc_tree_part(lc_workspace *work, lc_tree *tree, int32_t parent, int32_t item,
                  const lc_length size[2]) {
    add_node(work, tree, parent == LC_ROOT ? lc_tree_layer(work, tree, 0) : parent, item, size);
}

void lc_tree_graft(lc_workspace *work, lc_tree *tree, int32_t parent, const lc_tree *from,
                   int32_t node) {
    if (tree->broken) {
        return;
    }
    const lc_node original = from->nodes[node];
    const int32_t copy = add_node(work, tree, parent, original.item, original.size);
    for (int32_t child = original.first; child != LC_NONE; child = from->nodes[child].next) {
        lc_tree_graft(work, tree, copy, from, child);
    }
}

void lc_tree_copy(lc_workspace *work, lc_tree *tree, const lc_tree *from) {
    *tree = (lc_tree){.nodes = tree->nodes, .capacity = tree->capacity, .turned = from->turned};
    if (from->count > 0) {
        tree->broken =
            !lc_reserve(work, &tree->nodes, &tree->capacity, from->count, sizeof *tree->nodes);
        lc_tree_graft(work, tree, LC_NONE, from, LC_ROOT);
    }
}

static void measure(lc_node *nodes, int32_t index, int depth) {
    lc_node *stack = &nodes[index];
    const int axis = lc_axis(stack);
    lc_length along = 0;
    lc_length across = depth == 1 ? stack->size[LC_Y] : 0;
    int32_t *link = &stack->first;
    int32_t unmeasured = stack->first;
    while (*link != LC_NONE) {
        lc_node *child = &nodes[*link];
        if (*link == unmeasured) {
            unmeasured = child->next;
            if (child->item < 0) {
                measure(nodes, *link, depth + 1);
            }
        }
        const bool single = child->first != LC_NONE && nodes[child->first].next == LC_NONE;
        if (child->item < 0 && child->first == LC_NONE) {
            *link = child->next;
        } else if (child->item == stack->item || (single && depth > 0)) {
            int32_t last = child->first;
            while (nodes[last].next != LC_NONE) {
                last = nodes[last].next;
            }
            nodes[last].next = child->next;
            *link = child->first;
        } else {
            along += child->size[axis];
            across = LC_MAX(across, child->size[!axis]);
            link = &child->next;
        }
    }
    stack->size[axis] = along;
    stack->size[!axis] = across;
}

void lc_tree_measure(lc_tree *tree) {
    if (tree->count > 0 && !tree->broken) {
        measure(tree->nodes, LC_ROOT, 0);
    }
}

bool lc_is_headed(const lc_tree *tree, int32_t stack) {
    const lc_node *nodes = tree->nodes;
    const int across = !lc_axis(&nodes[stack]);
    for (int32_t child = nodes[stack].first; child != LC_NONE; child = nodes[child].next) {
        if (nodes[child].item >= 0 && nodes[child].size[across] == nodes[stack].size[across]) {
            return true;
        }
    }
    return false;
}

/* Headed children can be peeled off one by one, each with a part in its corner. One may be left. */
static bool is_simple(const lc_tree *tree, int32_t stack, int unheaded_allowed) {
    const lc_node *nodes = tree->nodes;
    for (int32_t child = nodes[stack].first; child != LC_NONE; child = nodes[child].next) {
        if (nodes[child].item < 0 && ((!lc_is_headed(tree, child) && unheaded_allowed-- == 0) ||
                                      !is_simple(tree, child, 1))) {
            return false;
        }
    }
    return true;
}

bool lc_tree_is_of(const lc_tree *tree, lc_family family) {
    const lc_rules *rules = lc_rules_of(family);
    return tree->count == 0 || !rules->simple_blocks ||
           is_simple(tree, LC_ROOT, !rules->main_parts);
}

bool lc_tree_fits(const lc_tree *tree, const lc_shape *shape) {
    if (tree->broken || tree->count == 0) {
        return !tree->broken;
    }
    const lc_frame *frame = &shape->frames[tree->turned];
    const lc_node *nodes = tree->nodes;
    int32_t layers = 0;
    for (int32_t layer = nodes->first; layer != LC_NONE; layer = nodes[layer].next) {
        const lc_length width = nodes[layer].size[LC_Y];
        if (++layers > shape->max_layers || width < frame->min_layer || width > frame->max_layer) {
            return false;
        }
    }
    return nodes->size[LC_X] <= frame->size[LC_X] && nodes->size[LC_Y] <= frame->size[LC_Y];
}

void lc_tree_thin(lc_tree *tree, int64_t *quota) {
    for (int32_t i = 0; i < tree->count; i++) {
        lc_node *node = &tree->nodes[i];
        if (node->item >= 0 && quota[node->item] > 0) {
            quota[node->item]--;
        } else if (node->item >= 0) {
            node->item = LC_STACK_X;
            tree->parts--;
        }
    }
    lc_tree_measure(tree);
}

lc_amount lc_tree_value(const lc_tree *tree, const lc_item *items) {
    lc_amount value = 0;
    for (int32_t i = 0; i < tree->count; i++) {
        if (tree->nodes[i].item >= 0) {
            value += items[tree->nodes[i].item].value;
        }
    }
    return value;
}

void lc_tree_swap(lc_tree *a, lc_tree *b) {
    const lc_tree held = *a;
    *a = *b;
    *b = held;
}

void lc_tree_free(lc_tree *tree) {
    free(tree->nodes);
    *tree = (lc_tree){0};
}
