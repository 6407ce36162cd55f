#include "core/search/limited.h"

#include "core/base/numbers.h"

bool lc_quantities_bind(const lc_hunt *hunt) {
    const lc_amount area = lc_area(hunt->shape->frames[0].size);
    for (const lc_item *item = hunt->items; item < hunt->items + hunt->item_count; item++) {
        if (item->quantity > 0 && (item->quantity + 1) * lc_area(item->size) <= area) {
            return true;
        }
    }
    return false;
}

void lc_hunt_limited(lc_hunt *hunt) {
    lc_hunt free_hunt = *hunt;
    free_hunt.tree = free_hunt.draft = (lc_tree){0};
    lc_hunt_best(&free_hunt, lc_effort_steps(hunt->work, 0.5));
    hunt->bound = free_hunt.bound;
    int64_t *quota = lc_take(hunt->work, (size_t)hunt->item_count, sizeof *quota);
    for (int32_t i = 0; quota && i < hunt->item_count; i++) {
        quota[i] = hunt->items[i].quantity;
    }
    if (quota) {
        lc_tree_thin(&free_hunt.tree, quota);
        if (lc_tree_value(&free_hunt.tree, hunt->items) > hunt->best) {
            lc_tree_swap(&free_hunt.tree, &hunt->tree);
        }
    }
    lc_hunt_free(&free_hunt);
}
