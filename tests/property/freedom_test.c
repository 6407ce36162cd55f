/* More freedom never lowers a value: a wider family, parts that may turn, or fewer limits. These
 * need no reference, so the sheets can be larger than it could solve. */
#include "tests/property/solving.h"

static const sample_recipe SHOP_SHEETS = {.long_side = {100, 700},
                                          .short_side = {60, 400},
                                          .part_side = {20, 220},
                                          .part_count = {1, 25},
                                          .max_kerf = 4};

static void orders_the_families(sample *s) {
    lc_amount of[LC_FAMILY_COUNT];
    for (s->family = 0; s->family < LC_FAMILY_COUNT; s->family++) {
        of[s->family] = proven_value(s);
    }
    s->family = LC_FAMILY_LAYER;
    AT_MOST(of[LC_FAMILY_TWO_STAGE], of[LC_FAMILY_LAYER]);
    AT_MOST(of[LC_FAMILY_LAYER], of[LC_FAMILY_FREE_LAYER]);
    AT_MOST(of[LC_FAMILY_LAYER], of[LC_FAMILY_SIMPLE_BLOCK]);
    AT_MOST(of[LC_FAMILY_TWO_STAGE], of[LC_FAMILY_THREE_STAGE]);
    AT_MOST(of[LC_FAMILY_TWO_STAGE], of[LC_FAMILY_TWO_SEGMENT]);
    for (lc_family family = 0; family < LC_FAMILY_COUNT; family++) {
        AT_MOST(of[family], of[LC_FAMILY_GUILLOTINE]);
    }
}

static void a_wider_family_is_never_worse(void **state) {
    (void)state;
    sample_recipe recipe = SHOP_SHEETS;
    recipe.no_layer_limits = true;
    for_samples(100, &recipe, orders_the_families);
}

static void gains_by_each_freedom(sample *s) {
    const lc_amount as_drawn = proven_value(s);
    for (size_t i = 0; i < s->part_count; i++) {
        s->parts[i].rotate = true;
    }
    const lc_amount turning = proven_value(s);
    AT_MOST(as_drawn, turning);
    s->machine.first_cut = LC_DIRECTION_ANY;
    s->machine.max_layers = 0;
    const lc_amount unhindered = proven_value(s);
    AT_MOST(turning, unhindered);
    if (s->family == LC_FAMILY_LAYER) {
        s->family = LC_FAMILY_FREE_LAYER;
        AT_MOST(unhindered, proven_value(s));
    }
}

static void rotation_and_fewer_limits_never_lower_a_value(void **state) {
    (void)state;
    for_samples(210, &SHOP_SHEETS, gains_by_each_freedom);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_wider_family_is_never_worse),
        cmocka_unit_test(rotation_and_fewer_limits_never_lower_a_value),
    };
    return cmocka_run_group_tests(tests, open_workspaces, close_workspaces);
}
