#include "core/planning/master.h"

#include "core/base/numbers.h"

#include <stdlib.h>

#define TOLERANCE 1e-7
#define LEAST_COST 1e-5

/* Leaving a sheet's worth of area uncut costs as much as this many sheets. */
#define SHORTFALL_COST 1000.0

bool lc_master_open(lc_master *master, lc_order *order) {
    lc_workspace *work = order->work;
    const size_t items = (size_t)order->item_count;
    const size_t kinds = (size_t)order->kind_count;
    *master = (lc_master){.order = order,
                          .unit = 1,
                          .costs = lc_take(work, kinds, sizeof(double)),
                          .prices = lc_take_zeroed(work, items, sizeof(double)),
                          .rents = lc_take_zeroed(work, kinds, sizeof(double)),
                          .item_rows = lc_take(work, items, sizeof(int32_t)),
                          .kind_rows = lc_take(work, kinds, sizeof(int32_t)),
                          .rows = lc_take(work, items + kinds + 2, sizeof(int32_t)),
                          .entries = lc_take(work, items + kinds + 2, sizeof(double))};
    if (!master->costs || !master->prices || !master->rents || !master->item_rows ||
        !master->kind_rows || !master->rows || !master->entries ||
        !lc_need_open(&master->need, order)) {
        return false;
    }
    for (size_t k = 0; k < kinds; k++) {
        master->unit = LC_MAX(master->unit, (double)order->kinds[k].cost);
    }
    for (size_t k = 0; k < kinds; k++) {
        master->costs[k] = LC_MAX((double)order->kinds[k].cost / master->unit, LEAST_COST);
    }
    return true;
}

void lc_master_close(lc_master *master) {
    lc_lp_free(master->lp);
    lc_scheme_free(master->order, &master->pool);
    free(master->columns);
}

static double counted(const lc_master *master, const lc_use *use, bool thinned) {
    const int64_t needed = master->need.items[use->item];
    return (double)(thinned || needed == 0 ? LC_MIN(use->count, needed) : use->count);
}

/* What a pattern costs beyond its worth, as a share of its sheet's cost. */
static double excess(const lc_master *master, const lc_batch *batch, bool thinned) {
    double worth = 0;
    for (const lc_use *use = batch->uses; use < batch->uses + batch->use_count; use++) {
        worth += master->prices[use->item] * counted(master, use, thinned);
    }
    master->order->work->steps += 3 * (int64_t)batch->use_count;
    return 1 - worth / (master->costs[batch->kind] + master->rents[batch->kind]);
}

static bool add_column(lc_master *master, int32_t index) {
    const lc_batch *batch = &master->pool.batches[index];
    int32_t count = 0;
    for (const lc_use *use = batch->uses; use < batch->uses + batch->use_count; use++) {
        master->rows[count] = master->item_rows[use->item];
        master->entries[count] = counted(master, use, master->thinned);
        count += master->entries[count] > 0;
    }
    if (count == 0 || master->need.kinds[batch->kind] == 0) {
        return false;
    }
    master->rows[count] = master->kind_rows[batch->kind];
    master->entries[count] = -1;
    count += master->rows[count] != LC_NONE;
    for (int32_t n = 0; n < 2 && master->sheet_row != LC_NONE; n++) {
        master->rows[count] = master->sheet_row + n;
        master->entries[count++] = n == 0 ? 1 : -1;
    }
    if (!lc_reserve(master->order->work, &master->columns, &master->column_capacity,
                    master->column_count + 1, sizeof *master->columns) ||
        !lc_lp_add(master->lp, master->costs[batch->kind], count, master->rows, master->entries)) {
        return false;
    }
    master->columns[master->column_count++] = index;
    return true;
}

static bool add_shortfalls(lc_master *master) {
    const lc_order *order = master->order;
    lc_amount sheet = 1;
    bool plenty = true;
    for (int32_t k = 0; k < order->kind_count; k++) {
        sheet = LC_MAX(sheet, lc_area(order->kinds[k].shape.frames[0].size));
        plenty &= order->kinds[k].quantity == LC_PLENTY;
    }
    for (int32_t i = 0; i < order->item_count; i++) {
        /* With stock to spare, any part can have a sheet to itself. */
        const double cost =
            plenty ? 1.5 : SHORTFALL_COST * (double)order->items[i].value / (double)sheet;
        if (master->item_rows[i] != LC_NONE &&
            !lc_lp_add(master->lp, cost, 1, &master->item_rows[i], (double[]){1})) {
            return false;
        }
    }
    /* An empty sheet, cheaper than any that a pattern takes, keeps every rent above -cost. */
    double cheapest = 1;
    for (int32_t k = 0; k < order->kind_count; k++) {
        cheapest = LC_MIN(cheapest, master->costs[k]);
    }
    master->shortfalls += master->sheet_row != LC_NONE;
    return master->sheet_row == LC_NONE ||
           lc_lp_add(master->lp, cheapest * 0.9, 1, &master->sheet_row, (double[]){1});
}

bool lc_master_load(lc_master *master, bool thinned, double leeway) {
    const lc_order *order = master->order;
    int32_t rows = 0;
    for (int32_t i = 0; i < order->item_count; i++) {
        master->entries[rows] = (double)master->need.items[i];
        master->item_rows[i] = master->need.items[i] > 0 ? rows++ : LC_NONE;
    }
    master->shortfalls = rows;
    for (int32_t k = 0; k < order->kind_count; k++) {
        const int64_t left = master->need.kinds[k];
        master->kind_rows[k] = left > 0 && order->kinds[k].quantity != LC_PLENTY ? rows : LC_NONE;
        if (master->kind_rows[k] != LC_NONE) {
            master->entries[rows++] = -(double)left;
        }
    }
    master->sheet_row = master->sheets > 0 ? rows : LC_NONE;
    master->entries[rows] = (double)master->sheets;
    master->entries[rows + 1] = -(double)master->sheets;
    rows += master->sheets > 0 ? 2 : 0;
    lc_lp_free(master->lp);
    master->lp = master->shortfalls > 0 ? lc_lp_new(order->work, rows, master->entries) : NULL;
    master->thinned = thinned;
    master->column_count = 0;
    if (!master->lp || !add_shortfalls(master)) {
        return false;
    }
    for (int32_t i = 0; i < master->pool.count; i++) {
        if (excess(master, &master->pool.batches[i], thinned) <= leeway) {
            add_column(master, i);
        }
    }
    return true;
}

bool lc_master_offer(lc_master *master, int32_t kind, const lc_tree *tree) {
    const int32_t index = lc_scheme_add(master->order, &master->pool, kind, tree, 1);
    if (index == LC_NONE) {
        return false;
    }
    for (int32_t i = master->column_count; i-- > 0;) {
        if (master->columns[i] == index) {
            return false;
        }
    }
    if (excess(master, &master->pool.batches[index], master->thinned) < -TOLERANCE &&
        add_column(master, index)) {
        return true;
    }
    lc_scheme_remove(master->order, &master->pool, index, 1);
    return false;
}

bool lc_master_solve(lc_master *master) {
    if (!lc_lp_solve(master->lp)) {
        return false;
    }
    const double *duals = lc_lp_duals(master->lp);
    for (int32_t i = 0; i < master->order->item_count; i++) {
        const int32_t row = master->item_rows[i];
        master->prices[i] = row != LC_NONE && duals[row] > 0 ? duals[row] : 0;
    }
    for (int32_t k = 0; k < master->order->kind_count; k++) {
        const int32_t row = master->kind_rows[k];
        master->rents[k] = row != LC_NONE && duals[row] > 0 ? duals[row] : 0;
        if (master->sheet_row != LC_NONE) {
            master->rents[k] += duals[master->sheet_row + 1] - duals[master->sheet_row];
        }
    }
    return true;
}

double lc_master_sheets(const lc_master *master) {
    double sheets = 0;
    for (int32_t i = 0; i < master->column_count; i++) {
        sheets += lc_master_counts(master)[i];
    }
    return sheets;
}
