#include "api/base/order.h"

const char *api_direction_name(int direction) {
    static const char *const names[] = {
        [LC_DIRECTION_ANY] = "any",
        [LC_DIRECTION_LENGTH] = "length",
        [LC_DIRECTION_WIDTH] = "width",
    };
    return direction >= 0 && direction <= LC_DIRECTION_WIDTH ? names[direction] : NULL;
}

const char *api_unit_name(int unit) {
    static const char *const names[API_UNIT_COUNT] = {"mm", "cm", "m", "in"};
    return unit >= 0 && unit < API_UNIT_COUNT ? names[unit] : NULL;
}

const char *api_family_name(int family) {
    return lc_family_name((lc_family)family);
}

lc_sheet api_sheet_spec(const api_sheet *sheet) {
    return (lc_sheet){sheet->length, sheet->width, sheet->trim.sides, sheet->defects.items,
                      sheet->defects.count};
}

bool api_holds_defect(const api_sheet *sheet, const lc_rect *area) {
    for (size_t i = 0; i < sheet->defects.count; i++) {
        const lc_rect *flaw = &sheet->defects.items[i];
        if (flaw->x < area->x + area->length && area->x < flaw->x + flaw->length &&
            flaw->y < area->y + area->width && area->y < flaw->y + flaw->width)
            return true;
    }
    return false;
}

lc_rect api_group_block(const api_order *order, const api_group *group) {
    const bool along_width = group->along == LC_DIRECTION_WIDTH;
    lc_length run = -order->machine.spec.kerf;
    lc_length across = 0;
    for (size_t i = 0; i < group->count; i++) {
        const lc_part *member = &order->parts.items[group->parts[i]].spec;
        const lc_length own = along_width ? member->length : member->width;
        run += (along_width ? member->width : member->length) + order->machine.spec.kerf;
        across = own > across ? own : across;
    }
    return (lc_rect){.length = along_width ? across : run, .width = along_width ? run : across};
}

const lc_amount *api_band_lengths(api_arena *arena, const api_order *order, const int64_t *counts) {
    lc_amount *lengths = api_arena_array(arena, order->bands.count, sizeof *lengths);
    for (size_t i = 0; lengths && order->bands.count && i < order->parts.count; i++) {
        const api_part *part = &order->parts.items[i];
        for (api_side side = 0; side < API_SIDE_COUNT; side++) {
            const lc_length edge =
                side == API_BOTTOM || side == API_TOP ? part->length : part->width;
            if (part->bands[side])
                lengths[part->bands[side] - order->bands.items] += (lc_amount)edge * counts[i];
        }
    }
    return lengths;
}
