#include "core/planning/answer/rows.h"

#include "core/base/numbers.h"

static void share_item(const lc_rows *rows, const lc_unit *unit, int64_t pieces, int64_t *counts) {
    const lc_part *parts = rows->order->problem->parts;
    for (int32_t n = 0; n < unit->member_count; n++) {
        const int32_t part = unit->members[n];
        counts[part] = unit->group ? pieces : LC_MIN(pieces, parts[part].quantity);
        pieces -= unit->group ? 0 : counts[part];
    }
    for (int32_t n = 0; n < unit->member_count && !unit->group; n++) {
        const int32_t part = unit->members[n];
        const int64_t extra = LC_MIN(pieces, lc_most_of(&parts[part]) - counts[part]);
        counts[part] += extra;
        pieces -= extra;
        rows->owed[part] = counts[part];
    }
}

void lc_rows_start(const lc_rows *rows, const lc_solution *solution, int64_t *counts) {
    const lc_order *order = rows->order;
    for (const lc_run *run = solution->runs; run < solution->runs + solution->count; run++) {
        for (const lc_use *use = run->uses; use < run->uses + run->use_count; use++) {
            counts[order->units[use->item].members[0]] += use->count * run->count;
        }
    }
    for (int32_t i = 0; i < order->item_count; i++) {
        rows->first[i] = 0;
        share_item(rows, &order->units[i], counts[order->units[i].members[0]], counts);
    }
}

/* Whether the rows are owed enough to fill each place of the run on `count` sheets with one id. */
static bool can_fill(const lc_rows *rows, const lc_run *run, int64_t count) {
    for (const lc_use *use = run->uses; use < run->uses + run->use_count; use++) {
        const lc_unit *unit = &rows->order->units[use->item];
        int64_t places = unit->group ? 0 : use->count;
        for (int32_t n = rows->first[use->item]; places > 0 && n < unit->member_count; n++) {
            places -= rows->owed[unit->members[n]] / count;
        }
        if (places > 0) {
            return false;
        }
    }
    return true;
}

int64_t lc_rows_alike(const lc_rows *rows, const lc_run *run, int64_t count) {
    if (can_fill(rows, run, count)) {
        return count;
    }
    int64_t low = 1;
    for (int64_t high = count; low + 1 < high;) {
        const int64_t middle = low + (high - low) / 2;
        *(can_fill(rows, run, middle) ? &low : &high) = middle;
    }
    return low;
}

void lc_rows_name(const lc_rows *rows, const int32_t *items, lc_layout *layout, int64_t count) {
    for (lc_placement *p = layout->placements; p < layout->placements + layout->placement_count;
         p++) {
        const lc_unit *unit = &rows->order->units[items[p->part]];
        int32_t *first = &rows->first[items[p->part]];
        if (unit->group) {
            continue;
        }
        int32_t n = *first;
        while (n + 1 < unit->member_count && rows->owed[unit->members[n]] < count) {
            *first += n == *first && rows->owed[unit->members[n]] == 0;
            n++;
        }
        p->part = unit->members[n];
        p->rotated = p->rect.length != rows->order->problem->parts[p->part].length;
        rows->owed[p->part] -= count;
    }
}
