#include "core/planning/order.h"

#include "core/base/numbers.h"

#include <stdlib.h>
#include <string.h>

bool lc_need_open(lc_need *need, const lc_order *order) {
    need->items = lc_take(order->work, (size_t)order->item_count, sizeof *need->items);
    need->kinds = lc_take(order->work, (size_t)order->kind_count, sizeof *need->kinds);
    if (!need->items || !need->kinds) {
        return false;
    }
    lc_need_reset(need, order);
    return true;
}

void lc_need_reset(lc_need *need, const lc_order *order) {
    for (int32_t i = 0; i < order->item_count; i++) {
        need->items[i] = order->items[i].quantity;
    }
    for (int32_t k = 0; k < order->kind_count; k++) {
        need->kinds[k] = order->kinds[k].quantity;
    }
}

void lc_need_copy(lc_need *to, const lc_need *from, const lc_order *order) {
    memcpy(to->items, from->items, (size_t)order->item_count * sizeof *to->items);
    memcpy(to->kinds, from->kinds, (size_t)order->kind_count * sizeof *to->kinds);
}

void lc_need_meet(lc_need *need, const lc_batch *batch, int64_t count) {
    need->kinds[batch->kind] -= count;
    for (const lc_use *use = batch->uses; use < batch->uses + batch->use_count; use++) {
        need->items[use->item] -= count * use->count;
    }
}

void lc_need_after(lc_need *need, const lc_order *order, const lc_scheme *scheme) {
    lc_need_reset(need, order);
    for (int32_t i = 0; i < scheme->count; i++) {
        lc_need_meet(need, &scheme->batches[i], scheme->batches[i].count);
    }
    order->work->steps += 2 * scheme->placements;
}

int64_t lc_need_takes(const lc_need *need, const lc_batch *batch) {
    int64_t count = need->kinds[batch->kind];
    for (int32_t i = 0; i < batch->use_count && count > 0; i++) {
        const int64_t left = need->items[batch->uses[i].item];
        count = left < batch->uses[i].count ? 0 : LC_MIN(count, left / batch->uses[i].count);
    }
    return count;
}

static int by_item(const void *a, const void *b) {
    return LC_COMPARE(((const lc_use *)a)->item, ((const lc_use *)b)->item);
}

static bool list_uses(const lc_order *order, lc_batch *batch, const lc_tree *tree) {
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
    batch->uses = uses;
    batch->hash = lc_mix((uint64_t)batch->kind + 1);
    for (int32_t i = 0; i < count; i++) {
        batch->hash += lc_mix(~(uint64_t)uses[i].item) * (uint64_t)uses[i].count;
        batch->area += uses[i].count * order->items[uses[i].item].value;
        if (i > 0 && uses[batch->use_count - 1].item == uses[i].item) {
            uses[batch->use_count - 1].count += uses[i].count;
        } else {
            uses[batch->use_count++] = uses[i];
        }
    }
    return true;
}

static bool are_alike(const lc_batch *a, const lc_batch *b) {
    return a->hash == b->hash && a->kind == b->kind && a->use_count == b->use_count &&
           memcmp(a->uses, b->uses, (size_t)a->use_count * sizeof *a->uses) == 0;
}

static size_t bytes_of(const lc_batch *batch) {
    return 2 * sizeof *batch + (size_t)batch->tree.capacity * sizeof(lc_node) +
           (size_t)batch->tree.parts * sizeof(lc_use);
}

static void count_in(const lc_order *order, lc_scheme *scheme, lc_batch *batch, int64_t count) {
    batch->count += count;
    scheme->sheets += count;
    scheme->cost += count * order->kinds[batch->kind].cost;
    scheme->area += count * batch->area;
}

/* Takes over the batch's uses, and gives it a copy of the tree. */
static bool append(const lc_order *order, lc_scheme *scheme, lc_batch batch, const lc_tree *tree) {
    lc_workspace *work = order->work;
    batch.tree = (lc_tree){0};
    batch.count = 0;
    lc_tree_copy(work, &batch.tree, tree);
    if (batch.tree.broken ||
        !lc_reserve(work, &scheme->batches, &scheme->capacity, scheme->count + 1, sizeof batch)) {
        lc_tree_free(&batch.tree);
        free(batch.uses);
        return false;
    }
    scheme->batches[scheme->count++] = batch;
    scheme->placements += tree->parts;
    lc_hold(work, (ptrdiff_t)bytes_of(&batch));
    work->steps += 100 + 15 * (int64_t)tree->count;
    return true;
}

int32_t lc_scheme_add(const lc_order *order, lc_scheme *scheme, int32_t kind, const lc_tree *tree,
                      int64_t count) {
    lc_batch batch = {.kind = kind};
    if (tree->parts == 0 || tree->broken || !list_uses(order, &batch, tree)) {
        return LC_NONE;
    }
    batch.fill = (double)batch.area / (double)lc_area(order->kinds[kind].shape.frames[0].size);
    order->work->steps += 100 + 40 * (int64_t)tree->count + 2 * (int64_t)scheme->count;
    int32_t index = 0;
    while (index < scheme->count && !are_alike(&scheme->batches[index], &batch)) {
        index++;
    }
    if (index < scheme->count) {
        free(batch.uses);
    } else if (!append(order, scheme, batch, tree)) {
        return LC_NONE;
    }
    count_in(order, scheme, &scheme->batches[index], count);
    return index;
}

void lc_scheme_copy(const lc_order *order, lc_scheme *scheme, const lc_scheme *other) {
    for (int32_t i = 0; i < other->count; i++) {
        const lc_batch *original = &other->batches[i];
        lc_batch batch = *original;
        batch.uses = lc_heap(order->work, (size_t)batch.use_count, sizeof *batch.uses);
        if (!batch.uses) {
            return;
        }
        memcpy(batch.uses, original->uses, (size_t)batch.use_count * sizeof *batch.uses);
        if (!append(order, scheme, batch, &original->tree)) {
            return;
        }
        count_in(order, scheme, &scheme->batches[i], original->count);
    }
}

void lc_scheme_remove(const lc_order *order, lc_scheme *scheme, int32_t batch, int64_t count) {
    lc_batch *b = &scheme->batches[batch];
    count_in(order, scheme, b, -count);
    if (b->count == 0) {
        lc_hold(order->work, -(ptrdiff_t)bytes_of(b));
        scheme->placements -= b->tree.parts;
        lc_tree_free(&b->tree);
        free(b->uses);
        *b = scheme->batches[--scheme->count];
    }
}

void lc_scheme_redraw(const lc_order *order, lc_scheme *scheme, int32_t batch,
                      const lc_tree *tree) {
    lc_batch *b = &scheme->batches[batch];
    lc_hold(order->work, -(ptrdiff_t)bytes_of(b));
    lc_tree_copy(order->work, &b->tree, tree);
    lc_hold(order->work, (ptrdiff_t)bytes_of(b));
}

void lc_scheme_join(const lc_order *order, lc_scheme *scheme, const lc_scheme *other) {
    for (int32_t i = 0; i < other->count; i++) {
        const lc_batch *batch = &other->batches[i];
        lc_scheme_add(order, scheme, batch->kind, &batch->tree, batch->count);
    }
}

void lc_scheme_free(const lc_order *order, lc_scheme *scheme) {
    while (scheme->count > 0) {
        const int32_t last = scheme->count - 1;
        lc_scheme_remove(order, scheme, last, scheme->batches[last].count);
    }
    free(scheme->batches);
    *scheme = (lc_scheme){0};
}

double lc_least_fill(const lc_scheme *scheme) {
    double least = 1;
    for (int32_t i = 0; i < scheme->count; i++) {
        least = LC_MIN(least, scheme->batches[i].fill);
    }
    return least;
}

bool lc_scheme_beats(const lc_scheme *a, const lc_scheme *b) {
    if (a->area != b->area || a->cost != b->cost) {
        return a->area != b->area ? a->area > b->area : a->cost < b->cost;
    }
    return a->sheets != b->sheets ? a->sheets < b->sheets : a->count < b->count;
}

bool lc_order_offer(lc_order *order, lc_scheme *scheme) {
    const bool better =
        lc_scheme_beats(scheme, &order->best) &&
        scheme->placements <= LC_MAX(order->best.placements, order->most_placements);
    if (better) {
        const lc_scheme loser = order->best;
        order->best = *scheme;
        *scheme = loser;
        lc_order_changed(order);
    }
    lc_scheme_free(order, scheme);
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
