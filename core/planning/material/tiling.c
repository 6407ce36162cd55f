#include "core/planning/material/tiling.h"

#include "core/base/numbers.h"
#include "core/search/annealing.h"

#include <string.h>

/* In roots. A hotter search leaves dead ends sooner, and keeps fewer of its right joins. */
#define HEAT 0.35
#define ONE_SIDE_COST 0.5 /* Of a root that spans a sheet one way. Other roots cost 1. */
#define ROOT_CHANCE 0.3   /* That a move starts at a root, and not at any block. */

enum {
    MOST_PIECES = 150,   /* Among more, chance joins drown the right ones. */
    CUBED_PER_MOVE = 3,  /* The search makes pieces^3 over this many moves. */
    MOST_NODES = 100000, /* Of the search for sheets with the order's area. */

    /* Step weights. */
    NODE_STEPS = 20,
    MOVE_STEPS = 150,
    BLOCK_STEPS = 5,
    TYPE_STEPS = 3,
};

typedef struct {
    lc_length size[2]; /* Zeros: not in use. */
    int32_t item;      /* Or LC_STACK_X or LC_STACK_Y, for a join. */
    int16_t parent, halves[2];
    bool rotate; /* Every piece of it may be turned. */
} block;

typedef struct {
    int32_t root_count, unused_count;
    int32_t settled; /* So many roots, at the front, cannot be joined to each other. */
    int16_t roots[MOST_PIECES], unused[MOST_PIECES];
    block blocks[2 * MOST_PIECES];
} forest;

typedef struct {
    lc_search *search;
    int32_t block_count;
    forest now, accepted;
} tiling;

typedef struct {
    int32_t partner, axis;
    bool turned;  /* The block that looks for a partner must be turned first. */
    int32_t seen; /* How many joins this one was drawn from. */
} join;

/* Whether sheets of the types from `type` on have just `area`, at less than `budget`. */
static bool adds_up(const lc_order *order, int32_t type, lc_amount area, lc_amount budget,
                    int32_t *nodes) {
    if (area == 0 || type == order->type_count) {
        return area == 0 && budget > 0;
    }
    const lc_sheet_type *sheet = &order->types[type];
    const int64_t most = sheet->flawed ? 0 : LC_MIN(sheet->quantity, order->pieces);
    for (int64_t n = 0; n <= most && area >= 0 && ++*nodes < MOST_NODES; n++) {
        if (adds_up(order, type + 1, area, budget, nodes)) {
            return true;
        }
        area -= sheet->shape.capacity;
        budget -= sheet->cost;
    }
    return false;
}

static bool may_tile(const lc_search *search) {
    const lc_order *order = search->order;
    const lc_rules *rules = order->types->shape.rules;
    if (order->pieces > MOST_PIECES || rules->depth != LC_ANY_DEPTH || rules->layered ||
        rules->simple_blocks) {
        return false;
    }
    lc_amount area = 0;
    for (const lc_item *item = order->items; item < order->items + order->item_count; item++) {
        area += item->quantity * lc_area(item->size);
    }
    const lc_amount budget =
        lc_is_complete(search, &search->best) ? search->best.cost : (lc_amount)1 << 120;
    int32_t nodes = 0;
    const bool possible = adds_up(order, 0, area, budget, &nodes);
    search->work->steps += NODE_STEPS * (int64_t)nodes;
    return possible;
}

/* How many sides a block shares with a sheet, or -1 if it does not fit. */
static int shared_sides(const lc_sheet_type *type, const block *b) {
    const lc_length *sheet = type->shape.frames[0].size;
    int most = -1;
    for (int turned = 0; turned <= (int)b->rotate && !type->flawed; turned++) {
        if (b->size[turned] <= sheet[LC_X] && b->size[!turned] <= sheet[LC_Y]) {
            most =
                LC_MAX(most, (b->size[turned] == sheet[LC_X]) + (b->size[!turned] == sheet[LC_Y]));
        }
    }
    return most;
}

static int most_shared_sides(const tiling *t, const block *b) {
    const lc_order *order = t->search->order;
    int most = -1;
    for (int32_t k = 0; k < order->type_count; k++) {
        const int sides = shared_sides(&order->types[k], b);
        most = LC_MAX(most, sides);
    }
    t->search->work->steps += TYPE_STEPS * (int64_t)order->type_count;
    return most;
}

/* Gives each root that is a whole sheet its type, while the stock lasts. Returns what the other
 * roots cost. */
static double assign_sheets(const tiling *t, int32_t *types) {
    const lc_order *order = t->search->order;
    double cost = 0;
    for (int32_t r = 0; r < t->now.root_count; r++) {
        const block *root = &t->now.blocks[t->now.roots[r]];
        const int sides = most_shared_sides(t, root);
        types[r] = LC_NONE;
        for (int32_t k = 0; sides == 2 && k < order->type_count; k++) {
            int64_t left = shared_sides(&order->types[k], root) == 2 ? order->types[k].quantity : 0;
            for (int32_t before = 0; left > 0 && before < r; before++) {
                left -= types[before] == k;
            }
            if (left > 0 &&
                (types[r] == LC_NONE || order->types[k].cost < order->types[types[r]].cost)) {
                types[r] = k;
            }
        }
        cost += types[r] != LC_NONE ? 0 : sides > 0 ? ONE_SIDE_COST : 1;
    }
    return cost;
}

static void turn(forest *f, int32_t index) {
    block *b = &f->blocks[index];
    const lc_length length = b->size[LC_X];
    b->size[LC_X] = b->size[LC_Y];
    b->size[LC_Y] = length;
    if (b->item < 0) {
        b->item = b->item == LC_STACK_X ? LC_STACK_Y : LC_STACK_X;
        turn(f, b->halves[0]);
        turn(f, b->halves[1]);
    }
}

static void add_root(forest *f, int32_t index) {
    f->blocks[index].parent = LC_NONE;
    f->roots[f->root_count++] = (int16_t)index;
}

/* Takes a block out of the forest. The joins above it come apart. */
static void extract(forest *f, int32_t index) {
    const int32_t parent = f->blocks[index].parent;
    if (parent != LC_NONE) {
        extract(f, parent);
        add_root(f, f->blocks[parent].halves[f->blocks[parent].halves[0] == index]);
        f->blocks[index].parent = LC_NONE;
        f->blocks[parent] = (block){0};
        f->unused[f->unused_count++] = (int16_t)parent;
        return;
    }
    int32_t at = 0;
    while (f->roots[at] != index) {
        at++;
    }
    if (at < f->settled) {
        f->roots[at] = f->roots[--f->settled];
        at = f->settled;
    }
    f->roots[at] = f->roots[--f->root_count];
}

static block joined(const block *a, bool turned, const block *b, int axis) {
    block both = {.item = axis ? LC_STACK_Y : LC_STACK_X, .rotate = a->rotate && b->rotate};
    both.size[axis] = a->size[axis != turned] + b->size[axis];
    both.size[!axis] = b->size[!axis];
    return both;
}

static bool is_within(const forest *f, int32_t index, int32_t root) {
    while (f->blocks[index].parent != LC_NONE) {
        index = f->blocks[index].parent;
    }
    return index == root;
}

/* Lets each way to join an extracted block to `partner` take the place of `chosen`, by lot. */
static inline void try_partner(tiling *t, int32_t index, int32_t partner, join *chosen) {
    const block *a = &t->now.blocks[index];
    const block *b = &t->now.blocks[partner];
    for (int way = 0; way < (a->rotate ? 4 : 2); way++) {
        const int axis = way & 1;
        const bool turned = way > 1;
        if (a->size[axis == turned] != b->size[!axis]) {
            continue;
        }
        const block both = joined(a, turned, b, axis);
        if (most_shared_sides(t, &both) >= 0 && !is_within(&t->now, partner, index) &&
            (most_shared_sides(t, a) < 2 || most_shared_sides(t, b) < 2) &&
            lc_random_below(&t->search->random, ++chosen->seen) == 0) {
            *chosen = (join){partner, axis, turned, chosen->seen};
        }
    }
}

/* Puts an extracted block back, joined to its partner if it has one. */
static void put_back(forest *f, int32_t index, const join *chosen) {
    if (chosen->seen == 0) {
        add_root(f, index);
        return;
    }
    extract(f, chosen->partner);
    if (chosen->turned) {
        turn(f, index);
    }
    const int16_t both = f->unused[--f->unused_count];
    f->blocks[both] = joined(&f->blocks[index], false, &f->blocks[chosen->partner], chosen->axis);
    f->blocks[both].halves[0] = (int16_t)index;
    f->blocks[both].halves[1] = (int16_t)chosen->partner;
    f->blocks[index].parent = f->blocks[chosen->partner].parent = both;
    add_root(f, both);
}

/* Joins roots by lot until no two fit together. */
static void join_roots(tiling *t) {
    forest *f = &t->now;
    while (f->settled < f->root_count) {
        const int16_t index = f->roots[--f->root_count];
        join chosen = {0};
        for (int32_t r = 0; r < f->root_count; r++) {
            try_partner(t, index, f->roots[r], &chosen);
        }
        t->search->work->steps += BLOCK_STEPS * (int64_t)f->root_count;
        put_back(f, index, &chosen);
        if (chosen.seen == 0) {
            f->roots[f->root_count - 1] = f->roots[f->settled];
            f->roots[f->settled++] = index;
        }
    }
}

/* Joins a block to a partner from anywhere in the forest. */
static void move(tiling *t) {
    forest *f = &t->now;
    uint64_t *random = &t->search->random;
    int32_t index = lc_random_below(random, t->block_count);
    if (f->blocks[index].size[LC_X] == 0 || lc_random_unit(random) < ROOT_CHANCE) {
        index = f->roots[lc_random_below(random, f->root_count)];
    }
    extract(f, index);
    join chosen = {0};
    for (int32_t partner = 0; partner < t->block_count; partner++) {
        try_partner(t, index, partner, &chosen);
    }
    put_back(f, index, &chosen);
    join_roots(t);
}

static void plant(tiling *t) {
    const lc_order *order = t->search->order;
    forest *f = &t->now;
    for (int32_t i = 0; i < order->item_count; i++) {
        const lc_item *item = &order->items[i];
        for (int64_t n = 0; n < item->quantity; n++) {
            f->blocks[f->root_count] =
                (block){{item->size[LC_X], item->size[LC_Y]}, i, .rotate = item->rotate};
            f->unused[f->unused_count++] = (int16_t)(order->pieces + f->root_count);
            add_root(f, f->root_count);
        }
    }
    join_roots(t);
}

static void copy_forest(const tiling *t, forest *to, const forest *from) {
    memcpy(to, from, offsetof(forest, blocks) + (size_t)t->block_count * sizeof(block));
}

static bool anneal(tiling *t, int64_t steps, int32_t *types) {
    lc_search *search = t->search;
    const int64_t last_step = search->work->steps + steps;
    const int64_t pieces = search->order->pieces;
    double cost = assign_sheets(t, types);
    copy_forest(t, &t->accepted, &t->now);
    for (int64_t moves = pieces * pieces * pieces / CUBED_PER_MOVE;
         cost > 0 && moves > 0 && search->work->steps < last_step &&
         lc_spend(search->work, MOVE_STEPS + BLOCK_STEPS * t->block_count);
         moves--) {
        move(t);
        const double next = assign_sheets(t, types);
        if (lc_anneals(next - cost, HEAT, &search->random)) {
            cost = next;
            copy_forest(t, &t->accepted, &t->now);
        } else {
            copy_forest(t, &t->now, &t->accepted);
        }
    }
    return cost == 0;
}

static void draw(const tiling *t, int32_t index, lc_tree *tree, int32_t parent) {
    const block *b = &t->now.blocks[index];
    if (b->item >= 0) {
        lc_tree_part(t->search->work, tree, parent, b->item, b->size);
        return;
    }
    const int32_t stack = lc_tree_stack(t->search->work, tree, parent, b->item == LC_STACK_Y);
    draw(t, b->halves[0], tree, stack);
    draw(t, b->halves[1], tree, stack);
}

/* Leaves out the sheets that take too many stages. */
static void write_out(tiling *t, const int32_t *types, lc_solution *solution) {
    lc_tree tree = {0};
    for (int32_t r = 0; r < t->now.root_count; r++) {
        const lc_shape *shape = &t->search->order->types[types[r]].shape;
        const int32_t root = t->now.roots[r];
        /* Layers run the way of the last join, which saves a stage. */
        const bool upright = t->now.blocks[root].size[LC_X] == shape->frames[0].size[LC_X];
        const bool across = t->now.blocks[root].item == LC_STACK_X;
        if (across) {
            turn(&t->now, root);
        }
        lc_tree_start(t->search->work, &tree, upright == across);
        draw(t, root, &tree, LC_ROOT);
        lc_tree_measure(&tree);
        if (shape->frames[tree.turned].allowed && lc_tree_fits(&tree, shape)) {
            lc_solution_add(t->search, solution, types[r], &tree, 1);
        }
    }
    lc_tree_free(&tree);
}

bool lc_tile(lc_search *search, int64_t steps, lc_solution *solution) {
    const lc_mark mark = lc_mark_now(search->work);
    tiling *t = may_tile(search) ? lc_take_zeroed(search->work, 1, sizeof *t) : NULL;
    if (t) {
        int32_t types[MOST_PIECES];
        t->search = search;
        t->block_count = 2 * (int32_t)search->order->pieces;
        plant(t);
        if (anneal(t, steps, types)) {
            write_out(t, types, solution);
        }
    }
    lc_release(search->work, mark);
    return lc_is_complete(search, solution);
}
