/* With n_p sheets of pattern p, cut in y_p = ceil(n_p / stack) cycles of k_p cuts,
 *
 *   cost = sum over p of [ n_p (sheet_p - credit_p) + pattern + y_p (cycle + k_p cut) ]
 *          + blade_setting * (distinct blade settings).
 *
 * All of it is exact integer arithmetic. */
#include "core/check/sawing.h"

#include "core/check/blades.h"
#include "core/check/replay.h"

#include <stdlib.h>
#include <string.h>

typedef struct {
    lc_totals totals;
    lc_cost_items items;
    lc_amount cost;
    int32_t *settings; /* By pattern. */
} bill;

/* ---- Blade settings ----------------------------------------------------------------------- */

typedef struct {
    const lc_length *distances;
    size_t count;
    int32_t pattern;
} setting;

static int compare_blades(const setting *a, const setting *b) {
    if (a->count != b->count) {
        return a->count < b->count ? -1 : 1;
    }
    return memcmp(a->distances, b->distances, a->count * sizeof *a->distances);
}

static int by_blades_and_pattern(const void *a, const void *b) {
    const setting *first = a;
    const setting *second = b;
    const int order = compare_blades(first, second);
    return order ? order : first->pattern - second->pattern;
}

/* Sorting brings equal settings together, led by the first pattern that has them. */
static void number_settings(bill *b, setting *list, size_t count) {
    qsort(list, count, sizeof *list, by_blades_and_pattern);
    for (size_t i = 0, leader = 0; i < count; i++) {
        leader = compare_blades(&list[leader], &list[i]) ? i : leader;
        b->settings[list[i].pattern] = list[i].count ? list[leader].pattern : -1;
    }
    for (int32_t n = 0; n < (int32_t)count; n++) {
        const int32_t leader = b->settings[n];
        if (leader == n) {
            b->settings[n] = (int32_t)++b->totals.blade_settings;
        } else {
            b->settings[n] = leader < 0 ? 0 : b->settings[leader];
        }
    }
}

static bool count_settings(bill *b, const lc_plan_problem *problem, const lc_plan *plan) {
    size_t blades = 0;
    for (size_t n = 0; n < plan->pattern_count; n++) {
        blades += lc_blade_count(&plan->patterns[n].layout);
    }
    lc_length *distances = malloc((blades + 1) * sizeof *distances);
    setting *list = malloc((plan->pattern_count + 1) * sizeof *list);
    const bool ready = distances && list;
    if (ready) {
        lc_length *next = distances;
        for (size_t n = 0; n < plan->pattern_count; n++) {
            const lc_plan_pattern *pattern = &plan->patterns[n];
            list[n] = (setting){next, lc_blade_count(&pattern->layout), (int32_t)n};
            lc_blade_distances(&pattern->layout, &problem->stock[pattern->stock].sheet.trim,
                               list[n].count, next);
            next += list[n].count;
        }
        number_settings(b, list, plan->pattern_count);
    }
    free(distances);
    free(list);
    return ready;
}

/* ---- The credit for offcuts --------------------------------------------------------------- */

/* floor(amount * part / whole) for part <= whole < 2^80. The product may need 200 bits, so this is
 * a long division with `part` as two digits of 40 bits. */
static lc_amount share_of(lc_amount amount, lc_amount part, lc_amount whole) {
    const lc_amount base = (lc_amount)1 << 40;
    const lc_amount rest = amount % whole;
    const lc_amount high = rest * (part / base);
    return amount / whole * part + high / whole * base +
           (high % whole * base + rest * (part % base)) / whole;
}

static bool lies_on(const lc_sheet *sheet, const lc_rect *rect) {
    return rect->x >= 0 && rect->length > 0 && rect->length <= sheet->length - rect->x &&
           rect->y >= 0 && rect->width > 0 && rect->width <= sheet->width - rect->y;
}

static lc_amount credit_for(lc_amount rate, const lc_stock *stock, const lc_layout *layout) {
    const lc_amount area = (lc_amount)stock->sheet.length * stock->sheet.width;
    lc_amount kept = 0;
    for (size_t i = 0; rate && i < layout->offcut_count; i++) {
        const lc_rect *offcut = &layout->offcuts[i];
        if (lies_on(&stock->sheet, offcut) && !lc_meets_defect(&stock->sheet, offcut)) {
            kept += (lc_amount)offcut->length * offcut->width;
        }
    }
    const lc_amount step = (lc_amount)LC_CREDIT_STEP * LC_AMOUNT_SCALE;
    const lc_amount exact = share_of(stock->cost * rate, kept < area ? kept : area, area);
    const lc_amount credit = (exact + step / 2) / step * LC_CREDIT_STEP;
    return credit < stock->cost ? credit : stock->cost;
}

/* ---- The bill ----------------------------------------------------------------------------- */

static int64_t cycles_of(const lc_plan_problem *problem, const lc_plan_pattern *pattern) {
    const int32_t stack = problem->stock[pattern->stock].stack;
    return stack ? (pattern->count + stack - 1) / stack : pattern->count;
}

static void add_pattern(bill *b, const lc_plan_problem *problem, const lc_plan_pattern *pattern) {
    const lc_stock *stock = &problem->stock[pattern->stock];
    const lc_sheet *sheet = &stock->sheet;
    const int64_t cycles = cycles_of(problem, pattern);
    const int64_t ends = (sheet->trim.left > 0) + (sheet->trim.right > 0);
    const int64_t sides = (sheet->trim.bottom > 0) + (sheet->trim.top > 0);
    b->totals.patterns++;
    b->totals.cycles += cycles;
    b->totals.cuts += cycles * (int64_t)pattern->layout.cut_count;
    b->totals.cut_length += (lc_amount)cycles * pattern->layout.cut_length;
    b->totals.trim_cuts += cycles * (ends + sides);
    b->totals.trim_cut_length += (lc_amount)cycles * (ends * sheet->width + sides * sheet->length);
    b->items.sheets += pattern->count * stock->cost;
    b->items.offcut_credit +=
        pattern->count * credit_for(problem->costs.offcut_credit, stock, &pattern->layout);
}

/* Whether the plan can be counted without a wild read or an overflow. One that is read from a file
 * has to be counted before it is checked, to learn its exact cost. */
static bool is_countable(const lc_plan_problem *problem, const lc_plan *plan) {
    if (plan->pattern_count > LC_MAX_PLAN_PLACEMENTS || (plan->pattern_count && !plan->patterns)) {
        return false;
    }
    lc_amount cuts = 0;
    for (size_t n = 0; n < plan->pattern_count; n++) {
        const lc_plan_pattern *pattern = &plan->patterns[n];
        const lc_layout *layout = &pattern->layout;
        if (pattern->stock < 0 || (size_t)pattern->stock >= problem->stock_count ||
            pattern->count < 1 || pattern->count > LC_MAX_QUANTITY ||
            (layout->cut_count && !layout->cuts) || (layout->offcut_count && !layout->offcuts)) {
            return false;
        }
        cuts += (lc_amount)pattern->count * (lc_amount)layout->cut_count;
    }
    return cuts < (lc_amount)1 << 46; /* Times LC_MAX_AMOUNT, that stays below 2^126. */
}

/* The caller frees b->settings, whatever is returned. */
static lc_error make_bill(bill *b, const lc_plan_problem *problem, const lc_plan *plan) {
    if (!is_countable(problem, plan)) {
        return LC_ERROR_CHECK;
    }
    b->settings = calloc(plan->pattern_count + 1, sizeof *b->settings);
    if (!b->settings || (lc_has_layers(problem->family) && !count_settings(b, problem, plan))) {
        return LC_ERROR_MEMORY;
    }
    for (size_t n = 0; n < plan->pattern_count; n++) {
        add_pattern(b, problem, &plan->patterns[n]);
    }
    lc_cost_items *items = &b->items;
    items->patterns = problem->costs.pattern * b->totals.patterns;
    items->cycles = problem->costs.cycle * b->totals.cycles;
    items->cuts = problem->costs.cut * b->totals.cuts;
    items->blade_settings = problem->costs.blade_setting * b->totals.blade_settings;
    b->cost = items->sheets + items->patterns + items->cycles + items->cuts +
              items->blade_settings - items->offcut_credit;
    return LC_OK;
}

lc_error lc_recount_plan(const lc_plan_problem *problem, lc_plan *plan) {
    bill b = {0};
    const lc_error error = make_bill(&b, problem, plan);
    if (!error) {
        plan->totals = b.totals;
        plan->cost_items = b.items;
        for (size_t n = 0; n < plan->pattern_count; n++) {
            plan->patterns[n].cycles = cycles_of(problem, &plan->patterns[n]);
            plan->patterns[n].blade_setting = b.settings[n];
        }
    }
    free(b.settings);
    return error;
}

/* ---- The check ---------------------------------------------------------------------------- */

static lc_error check_totals(const bill *b, const lc_plan *plan, lc_message *why) {
    const lc_totals *totals = &plan->totals;
    const lc_cost_items *items = &plan->cost_items;
    const struct {
        const char *name;
        bool right;
    } figures[] = {
        {"totals.patterns", totals->patterns == b->totals.patterns},
        {"totals.cycles", totals->cycles == b->totals.cycles},
        {"totals.blade_settings", totals->blade_settings == b->totals.blade_settings},
        {"totals.cuts", totals->cuts == b->totals.cuts},
        {"totals.trim_cuts", totals->trim_cuts == b->totals.trim_cuts},
        {"totals.cut_length", totals->cut_length == b->totals.cut_length},
        {"totals.trim_cut_length", totals->trim_cut_length == b->totals.trim_cut_length},
        {"The cost of sheets", items->sheets == b->items.sheets},
        {"The cost of patterns", items->patterns == b->items.patterns},
        {"The cost of cycles", items->cycles == b->items.cycles},
        {"The cost of cuts", items->cuts == b->items.cuts},
        {"The cost of blade settings", items->blade_settings == b->items.blade_settings},
        {"The offcut credit", items->offcut_credit == b->items.offcut_credit},
    };
    for (size_t i = 0; i < sizeof figures / sizeof *figures; i++) {
        if (!figures[i].right) {
            return LC_WRONG(why, "%s is not what the patterns add up to.", figures[i].name);
        }
    }
    return LC_OK;
}

static lc_error check_bill(const bill *b, const lc_plan_problem *problem, const lc_plan *plan,
                           lc_message *why) {
    const bool stated = plan->totals.patterns != 0;
    int32_t on_the_saw = 0;
    for (size_t n = 0; n < plan->pattern_count; n++) {
        const lc_plan_pattern *pattern = &plan->patterns[n];
        if (stated && pattern->cycles != cycles_of(problem, pattern)) {
            return LC_WRONG(why, "Pattern %zu has the wrong number of cycles.", n);
        }
        if (stated && pattern->blade_setting != b->settings[n]) {
            return LC_WRONG(why, "Pattern %zu has the wrong blade_setting.", n);
        }
        /* Settings are numbered as they first occur, so a lower number is one that comes back. */
        if (problem->costs.blade_setting && b->settings[n] && b->settings[n] < on_the_saw) {
            return LC_WRONG(why, "Pattern %zu lies apart from the others of its blade setting.", n);
        }
        on_the_saw = b->settings[n] ? b->settings[n] : on_the_saw;
    }
    if (stated && check_totals(b, plan, why)) {
        return LC_ERROR_CHECK;
    }
    return plan->cost == b->cost
               ? LC_OK
               : LC_WRONG(why, "cost is not the total cost of the sheets and their sawing.");
}

lc_error lc_check_sawing(const lc_plan_problem *problem, const lc_plan *plan, lc_message *why) {
    bill b = {0};
    lc_error error = make_bill(&b, problem, plan);
    if (error) {
        lc_complain(why, error == LC_ERROR_MEMORY ? "There is no memory to check the plan."
                                                  : "The plan has too many cuts to count.");
    } else {
        error = check_bill(&b, problem, plan, why);
    }
    free(b.settings);
    return error;
}
