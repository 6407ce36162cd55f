#include "core/planning/solution.h"

#include "core/base/numbers.h"

#include <stdlib.h>
#include <string.h>

static int by_item(const void *a, const void *b) {
    return LC_COMPARE(((const lc_use *)a)->item, ((const lc_use *)b)->item);
}

static bool list_uses(const lc_search *search, lc_run *run, const lc_tree *tree) {
    lc_use *uses = lc_heap(search->work, (size_t)tree->parts, sizeof *uses);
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
        run->area += uses[i].count * search->order->items[uses[i].item].value;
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

static void count_in(const lc_search *search, lc_solution *solution, lc_run *run, int64_t count) {
    solution->cost -= lc_run_cost(search->order, run->type, run->count);
    run->count += count;
    solution->cost += lc_run_cost(search->order, run->type, run->count);
    solution->sheets += count;
    solution->area += count * run->area;
}

/* Takes over the run's uses, and gives it a copy of the tree. */
static bool append(const lc_search *search, lc_solution *solution, lc_run run,
                   const lc_tree *tree) {
    lc_workspace *work = search->work;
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

int32_t lc_solution_add(const lc_search *search, lc_solution *solution, int32_t type,
                        const lc_tree *tree, int64_t count) {
    lc_run run = {.type = type};
    if (tree->parts == 0 || tree->broken || !list_uses(search, &run, tree)) {
        return LC_NONE;
    }
    run.fill = (double)run.area / (double)search->order->types[type].shape.capacity;
    search->work->steps += 100 + 40 * (int64_t)tree->count + 2 * (int64_t)solution->count;
    int32_t index = 0;
    while (index < solution->count && !are_alike(&solution->runs[index], &run)) {
        index++;
    }
    if (index < solution->count) {
        free(run.uses);
    } else if (!append(search, solution, run, tree)) {
        return LC_NONE;
    }
    count_in(search, solution, &solution->runs[index], count);
    return index;
}

void lc_solution_copy(const lc_search *search, lc_solution *solution, const lc_solution *other) {
    for (int32_t i = 0; i < other->count; i++) {
        const lc_run *original = &other->runs[i];
        lc_run run = *original;
        run.uses = lc_heap(search->work, (size_t)run.use_count, sizeof *run.uses);
        if (!run.uses) {
            return;
        }
        memcpy(run.uses, original->uses, (size_t)run.use_count * sizeof *run.uses);
        if (!append(search, solution, run, &original->tree)) {
            return;
        }
        count_in(search, solution, &solution->runs[i], original->count);
    }
}

void lc_solution_remove(const lc_search *search, lc_solution *solution, int32_t run,
                        int64_t count) {
    lc_run *b = &solution->runs[run];
    count_in(search, solution, b, -count);
    if (b->count == 0) {
        lc_hold(search->work, -(ptrdiff_t)bytes_of(b));
        solution->placements -= b->tree.parts;
        lc_tree_free(&b->tree);
        free(b->uses);
        *b = solution->runs[--solution->count];
    }
}

void lc_solution_redraw(const lc_search *search, lc_solution *solution, int32_t run,
                        const lc_tree *tree) {
    lc_run *b = &solution->runs[run];
    lc_hold(search->work, -(ptrdiff_t)bytes_of(b));
    lc_tree_copy(search->work, &b->tree, tree);
    lc_hold(search->work, (ptrdiff_t)bytes_of(b));
}

void lc_solution_join(const lc_search *search, lc_solution *solution, const lc_solution *other) {
    for (int32_t i = 0; i < other->count; i++) {
        const lc_run *run = &other->runs[i];
        lc_solution_add(search, solution, run->type, &run->tree, run->count);
    }
}

void lc_solution_free(const lc_search *search, lc_solution *solution) {
    while (solution->count > 0) {
        const int32_t last = solution->count - 1;
        lc_solution_remove(search, solution, last, solution->runs[last].count);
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

static lc_score score_of(const lc_solution *solution) {
    return (lc_score){solution->area, solution->cost, solution->sheets, solution->count};
}

bool lc_solution_beats(const lc_solution *a, const lc_solution *b) {
    const lc_score scores[2] = {score_of(a), score_of(b)};
    return lc_compare_scores(&scores[0], &scores[1]) < 0;
}
