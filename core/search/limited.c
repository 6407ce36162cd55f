#include "core/search/limited.h"

#include "core/base/numbers.h"
#include "core/base/tune.h"
#include "core/search/packer.h"

bool lc_quantities_bind(const lc_hunt *hunt) {
    const lc_amount area = lc_area(hunt->shape->frames[0].size);
    for (const lc_item *item = hunt->items; item < hunt->items + hunt->item_count; item++) {
        if ((item->quantity + 1) * lc_area(item->size) <= area) {
            return true;
        }
    }
    return false;
}

void lc_hunt_limited(lc_hunt *hunt) {
    lc_packer *packer = lc_packer_open(hunt->work, hunt->items, hunt->item_count);
    double rate = 0;
    for (int32_t i = 0; i < hunt->item_count; i++) {
        rate += (double)hunt->items[i].value / packer->weights[i] / hunt->item_count;
    }
    for (int r = 0; r < TUNE("RUNS", 4); r++) {
        lc_packer_clear(packer);
        for (int32_t i = 0; i < hunt->item_count; i++) {
            packer->weights[i] = (double)hunt->items[i].value / rate;
            lc_pile_add(&packer->pile, i, hunt->items[i].quantity);
        }
        lc_packer_add(packer, hunt->shape, 0, 1, NULL);
        lc_packer_run(packer, LC_GOAL_WEIGHT,
                      lc_effort_steps(hunt->work, TUNE("SHARE", 0.25) / TUNE("RUNS", 4)));
        lc_bin_export(packer->bins, &packer->pile, &hunt->draft);
        if (lc_tree_value(&hunt->draft, hunt->items) > hunt->best) {
            hunt->best = lc_tree_value(&hunt->draft, hunt->items);
            lc_tree_swap(&hunt->draft, &hunt->tree);
        }
    }
    lc_packer_close(packer);
}
