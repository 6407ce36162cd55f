#include "core/planning/order.h"

#include "core/base/numbers.h"

#include <stdlib.h>
#include <string.h>

bool lc_residual_open(lc_residual *residual, const lc_order *order) {
    residual->items = lc_take(order->work, (size_t)order->item_count, sizeof *residual->items);
    residual->types = lc_take(order->work, (size_t)order->type_count, sizeof *residual->types);
    if (!residual->items || !residual->types) {
        return false;
    }
    lc_residual_reset(residual, order);
    return true;
}

void lc_residual_reset(lc_residual *residual, const lc_order *order) {
    for (int32_t i = 0; i < order->item_count; i++) {
        residual->items[i] = order->items[i].quantity;
    }
    for (int32_t k = 0; k < order->type_count; k++) {
        residual->types[k] = order->types[k].quantity;
    }
}

void lc_residual_copy(lc_residual *to, const lc_residual *from, const lc_order *order) {
    memcpy(to->items, from->items, (size_t)order->item_count * sizeof *to->items);
    memcpy(to->types, from->types, (size_t)order->type_count * sizeof *to->types);
}

void lc_residual_meet(lc_residual *residual, const lc_run *run, int64_t count) {
    residual->types[run->type] -= count;
    for (const lc_use *use = run->uses; use < run->uses + run->use_count; use++) {
        residual->items[use->item] -= count * use->count;
    }
}

void lc_residual_after(lc_residual *residual, const lc_order *order, const lc_solution *solution) {
    lc_residual_reset(residual, order);
    for (int32_t i = 0; i < solution->count; i++) {
        lc_residual_meet(residual, &solution->runs[i], solution->runs[i].count);
    }
    order->work->steps += 2 * solution->placements;
}

int64_t lc_residual_takes(const lc_residual *residual, const lc_run *run) {
    int64_t count = residual->types[run->type];
    for (int32_t i = 0; i < run->use_count && count > 0; i++) {
        const int64_t left = residual->items[run->uses[i].item];
        count = left < run->uses[i].count ? 0 : LC_MIN(count, left / run->uses[i].count);
    }
    return count;
}

static int by_item(const void *a, const void *b) {
    return LC_COMPARE(((const lc_use *)a)->item, ((const lc_use *)b)->item);
}

static bool list_uses(const lc_order *order, lc_run *run, const lc_tree *tree) {
    lc_use *uses = lc_heap(order->work, (size_t)tree->parts, sizeof *uses);
    if (!uses) {
        return false;
    }
    int32_t count = 0;
    for (const lc_node *node = tree->nodes; node < tree->nodes + tree->count; node++) {
        if (node->item >= 0 && count > 0 && uses[count - 1].item == node->item) {
            uses[count - 1].count++;
        } else if (node->item >= 0) {
            uses[count++] = (lc_use){node->item, 1};
        }
    }
    qsort(uses, (size_t)count, sizeof *uses, by_item);
    run->uses = uses;
    run->hash = lc_mix((uint64_t)run->type + 1);
    for (int32_t i = 0; i < count; i++) {
        run->hash += lc_mix(~(uint64_t)uses[i].item) * (uint64_t)uses[i].count;
        run->area += uses[i].count * order->items[uses[i].item].value;
        if (i > 0 && uses[run->use_count - 1].item == uses[i].item) {
            uses[run->use_count - 1].count += uses[i].count;
        } else {
            uses[run->use_count++] = uses[i];
        }
    }
    return true;
}

static bool are_alike(const lc_run *a, const lc_run *b) {
    return a->hash == b->hash && a->type == b->type && a->use_count == b->use_count &&
           memcmp(a->uses, b->uses, (size_t)a->use_count * sizeof *a->uses) == 0;
}

static size_t bytes_of(const lc_run *run) {
    return 2 * sizeof *run + (size_t)run->tree.capacity * sizeof(lc_node) +
           (size_t)run->tree.parts * sizeof(lc_use);
}

static void count_in(const lc_order *order, lc_solution *solution, lc_run *run, int64_t count) {
    run->count += count;
    solution->sheets += count;
    solution->cost += count * order->types[run->type].cost;
    solution->area += count * run->area;
}

/* Takes over the run's uses, and gives it a copy of the tree. */
static bool append(const lc_order *order, lc_solution *solution, lc_run run, const lc_tree *tree) {
    lc_workspace *work = order->work;
    run.tree = (lc_tree){0};
    run.count = 0;
    lc_tree_copy(work, &run.tree, tree);
    if (run.tree.broken ||
        !lc_reserve(work, &solution->runs, &solution->capacity, solution->count + 1, sizeof run)) {
        lc_tree_free(&run.tree);
        free(run.uses);
        return false;
    }
    solution->runs[solution->count++] = run;
    solution->placements += tree->parts;
    lc_hold(work, (ptrdiff_t)bytes_of(&run));
    work->steps += 100 + 15 * (int64_t)tree->count;
    return true;
}

int32_t lc_solution_add(const lc_order *order, lc_solution *solution, int32_t type,
                        const lc_tree *tree, int64_t count) {
    lc_run run = {.type = type};
    if (tree->parts == 0 || tree->broken || !list_uses(order, &run, tree)) {
        return LC_NONE;
    }
    run.fill = (double)run.area / (double)order->types[type].shape.capacity;
    order->work->steps += 100 + 40 * (int64_t)tree->count + 2 * (int64_t)solution->count;
    int32_t index = 0;
    while (index < solution->count && !are_alike(&solution->runs[index], &run)) {
        index++;
    }
    if (index < solution->count) {
        free(run.uses);
    } else if (!append(order, solution, run, tree)) {
        return LC_NONE;
    }
    count_in(order, solution, &solution->runs[index], count);
    return index;
}

void lc_solution_copy(const lc_order *order, lc_solution *solution, const lc_solution *other) {
    for (int32_t i = 0; i < other->count; i++) {
        const lc_run *original = &other->runs[i];
        lc_run run = *original;
        run.uses = lc_heap(order->work, (size_t)run.use_count, sizeof *run.uses);
        if (!run.uses) {
            return;
        }
        memcpy(run.uses, original->uses, (size_t)run.use_count * sizeof *run.uses);
        if (!append(order, solution, run, &original->tree)) {
            return;
        }
        count_in(order, solution, &solution->runs[i], original->count);
    }
}

void lc_solution_remove(const lc_order *order, lc_solution *solution, int32_t run, int64_t count) {
    lc_run *b = &solution->runs[run];
    count_in(order, solution, b, -count);
    if (b->count == 0) {
        lc_hold(order->work, -(ptrdiff_t)bytes_of(b));
        solution->placements -= b->tree.parts;
        lc_tree_free(&b->tree);
        free(b->uses);
        *b = solution->runs[--solution->count];
    }
}

void lc_solution_redraw(const lc_order *order, lc_solution *solution, int32_t run,
                        const lc_tree *tree) {
    lc_run *b = &solution->runs[run];
    lc_hold(order->work, -(ptrdiff_t)bytes_of(b));
    lc_tree_copy(order->work, &b->tree, tree);
    lc_hold(order->work, (ptrdiff_t)bytes_of(b));
}

void lc_solution_join(const lc_order *order, lc_solution *solution, const lc_solution *other) {
    for (int32_t i = 0; i < other->count; i++) {
        const lc_run *run = &other->runs[i];
        lc_solution_add(order, solution, run->type, &run->tree, run->count);
    }
}

void lc_solution_free(const lc_order *order, lc_solution *solution) {
    while (solution->count > 0) {
        const int32_t last = solution->count - 1;
        lc_solution_remove(order, solution, last, solution->runs[last].count);
    }
    free(solution->runs);
    *solution = (lc_solution){0};
}

double lc_least_fill(const lc_solution *solution) {
    double least = 1;
    for (int32_t i = 0; i < solution->count; i++) {
        least = LC_MIN(least, solution->runs[i].fill);
    }
    return least;
}

bool lc_solution_beats(const lc_solution *a, const lc_solution *b) {
    if (a->area != b->area || a->cost != b->cost) {
        return a->area != b->area ? a->area > b->area : a->cost < b->cost;
    }
    return a->sheets != b->sheets ? a->sheets < b->sheets : a->count < b->count;
}

bool lc_order_offer(lc_order *order, lc_solution *solution) {
    const bool better =
        lc_solution_beats(solution, &order->best) &&
        solution->placements <= LC_MAX(order->best.placements, order->most_placements);
    if (better) {
        const lc_solution loser = order->best;
        order->best = *solution;
        *solution = loser;
        lc_order_changed(order);
    }
    lc_solution_free(order, solution);
    return better;
}

void lc_order_changed(lc_order *order) {
    const lc_progress now = {order->best.cost, LC_MIN(order->bound, order->best.cost),
                             order->best.sheets};
    if (now.best != order->counted.best || order->best.area != order->counted_area) {
        order->last_gain = order->work->steps;
    } else if (now.bound == order->counted.bound) {
        return;
    }
    lc_progress *totals = order->totals;
    totals->best += now.best - order->counted.best;
    totals->bound += now.bound - order->counted.bound;
    totals->sheet_count += now.sheet_count - order->counted.sheet_count;
    order->counted = now;
    order->counted_area = order->best.area;
    if (order->reports) {
        lc_report(order->work, totals->best, totals->bound, totals->sheet_count);
    }
}
