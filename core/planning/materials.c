#include "core/planning/materials.h"

#include "core/base/numbers.h"
#include "core/model/problem.h"

#include <stdlib.h>

typedef struct {
    int32_t material, part;
} member;

static int by_material(const void *first, const void *second) {
    const member *a = first;
    const member *b = second;
    return a->material != b->material ? LC_COMPARE(a->material, b->material)
                                      : LC_COMPARE(a->part, b->part);
}

static int by_size(const void *first, const void *second) {
    const lc_order *a = first;
    const lc_order *b = second;
    return a->item_count != b->item_count ? LC_COMPARE(a->item_count, b->item_count)
                                          : LC_COMPARE(a->material, b->material);
}

/* Scratch for one material. */
typedef struct {
    lc_workspace *work;
    const lc_plan_problem *problem;
    lc_part *parts;
    lc_fit *fits;
    bool *in_stock; /* Some sheet that is in stock yields the part. */
    lc_sheet_type types[LC_MAX_SHEET_TYPES];
} survey;

/* Notes which parts a sheet type yields, and makes it a type if it yields any and is in stock. */
static void try_stock(survey *s, lc_order *order, lc_unplaced *misfits,
                      const lc_pattern_problem *sheet, int32_t index) {
    const lc_stock *stock = &s->problem->stock[index];
    lc_parts_fit(sheet, s->fits);
    bool useful = false;
    for (int32_t i = 0; i < order->item_count; i++) {
        lc_unplaced *misfit = &misfits[order->parts[i]];
        if (s->fits[i] == LC_FITS) {
            misfit->cause = LC_SHORT_STOCK;
            misfit->fit = LC_FITS;
            s->in_stock[i] |= stock->quantity != 0;
            useful |= s->parts[i].quantity > 0;
        } else if (misfit->cause != LC_SHORT_STOCK) {
            misfit->cause = LC_SHORT_UNFIT;
            misfit->fit = LC_MAX(misfit->fit, s->fits[i]);
        }
    }
    if (useful && stock->quantity != 0) {
        s->types[order->type_count++] =
            (lc_sheet_type){lc_shape_of(sheet), stock->cost,
                            stock->quantity == LC_UNLIMITED ? LC_PLENTY : stock->quantity, index};
    }
}

static lc_error survey_stock(survey *s, lc_order *order, lc_unplaced *misfits, lc_message *why) {
    const lc_plan_problem *problem = s->problem;
    lc_pattern_problem sheet = {problem->family, problem->machine, .parts = s->parts,
                                .part_count = (size_t)order->item_count};
    const lc_sheet *largest = NULL;
    for (int32_t k = 0; k < (int32_t)problem->stock_count; k++) {
        const lc_stock *stock = &problem->stock[k];
        if (stock->material == order->material || stock->material == LC_ANY_MATERIAL) {
            sheet.sheet = stock->sheet;
            try_stock(s, order, misfits, &sheet, k);
            if (!largest || lc_usable_area(&stock->sheet) > lc_usable_area(largest)) {
                largest = &stock->sheet;
            }
        }
    }
    if (!largest) {
        return LC_OK;
    }
    sheet.sheet = *largest;
    return lc_check_room(&sheet, why);
}

static lc_error open_order(survey *s, lc_materials *m, lc_order *order, const member *members,
                           lc_message *why) {
    lc_workspace *work = s->work;
    const size_t count = (size_t)order->item_count;
    order->items = lc_heap(work, count, sizeof *order->items);
    order->parts = lc_heap(work, count, sizeof *order->parts);
    if (work->failed) {
        return lc_fail(why, LC_ERROR_MEMORY, "Out of memory.");
    }
    for (size_t i = 0; i < count; i++) {
        order->parts[i] = members[i].part;
        s->parts[i] = s->problem->parts[members[i].part];
        s->in_stock[i] = false;
    }
    const lc_error error = survey_stock(s, order, m->misfits, why);
    for (size_t i = 0; i < count; i++) {
        lc_item *item = &order->items[i];
        *item = lc_item_of(&s->parts[i], s->problem->machine.kerf);
        item->value = (lc_amount)s->parts[i].length * s->parts[i].width;
        if (!s->in_stock[i]) {
            m->misfits[members[i].part].quantity = item->quantity;
            m->doomed |= item->quantity > 0;
            item->quantity = 0;
        }
        order->area += item->quantity * item->value;
        order->pieces += item->quantity;
    }
    const size_t types = (size_t)order->type_count;
    const size_t bytes = types * (sizeof *order->types + sizeof(lc_amount));
    if (bytes > lc_room(work)) {
        return lc_fail(why, LC_ERROR_MEMORY,
                       "The memory budget cannot hold every sheet type in every material.");
    }
    lc_hold(work, (ptrdiff_t)bytes);
    order->types = lc_heap(work, types, sizeof *order->types);
    for (size_t k = 0; order->types && k < types; k++) {
        order->types[k] = s->types[k];
    }
    return work->failed ? lc_fail(why, LC_ERROR_MEMORY, "Out of memory.") : error;
}

lc_error lc_materials_open(lc_materials *materials, lc_workspace *work,
                           const lc_plan_problem *problem, lc_message *why) {
    const int32_t count = (int32_t)problem->part_count;
    const lc_mark mark = lc_mark_now(work);
    *materials =
        (lc_materials){.orders = lc_heap(work, (size_t)count, sizeof *materials->orders),
                       .searches = lc_heap(work, (size_t)count, sizeof *materials->searches),
                       .misfits = lc_heap(work, (size_t)count, sizeof *materials->misfits)};
    member *members = lc_take(work, (size_t)count, sizeof *members);
    survey *s = lc_take(work, 1, sizeof *s);
    if (s) {
        s->work = work;
        s->problem = problem;
        s->parts = lc_take(work, (size_t)count, sizeof *s->parts);
        s->fits = lc_take(work, (size_t)count, sizeof *s->fits);
        s->in_stock = lc_take(work, (size_t)count, sizeof *s->in_stock);
    }
    if (work->failed || !members || !s || !s->parts || !s->fits || !s->in_stock) {
        return lc_fail(why, LC_ERROR_MEMORY, "The memory budget cannot hold the order.");
    }
    for (int32_t i = 0; i < count; i++) {
        members[i] = (member){problem->parts[i].material, i};
        materials->misfits[i] = (lc_unplaced){.part = i, .cause = LC_SHORT_NO_SHEET};
    }
    qsort(members, (size_t)count, sizeof *members, by_material);
    lc_error error = LC_OK;
    for (int32_t first = 0, end = 0; first < count && error == LC_OK; first = end) {
        while (end < count && members[end].material == members[first].material) {
            end++;
        }
        lc_order *order = &materials->orders[materials->count++];
        *order = (lc_order){.material = members[first].material, .item_count = end - first};
        error = open_order(s, materials, order, members + first, why);
    }
    qsort(materials->orders, (size_t)materials->count, sizeof *materials->orders, by_size);
    for (int32_t i = 0; i < materials->count && error == LC_OK; i++) {
        if (!lc_search_open(&materials->searches[i], &materials->orders[i], work)) {
            error = lc_fail(why, LC_ERROR_MEMORY, "Out of memory.");
        }
        materials->searches[i].totals = &materials->totals;
    }
    lc_release(work, mark);
    return error;
}

void lc_materials_free(lc_materials *materials) {
    for (int32_t i = 0; i < materials->count; i++) {
        lc_order *order = &materials->orders[i];
        lc_search_close(&materials->searches[i]);
        free(order->items);
        free(order->parts);
        free(order->types);
    }
    free(materials->orders);
    free(materials->searches);
    free(materials->misfits);
    *materials = (lc_materials){0};
}
