#include "core/model/rules.h"

static const lc_rules families[LC_FAMILY_COUNT] = {
    [LC_FAMILY_LAYER] = {"layer", LC_ANY_DEPTH, .layered = true, .main_parts = true,
                         .simple_blocks = true},
    [LC_FAMILY_FREE_LAYER] = {"free_layer", LC_ANY_DEPTH, .layered = true, .capped_layers = true},
    [LC_FAMILY_TWO_STAGE] = {"two_stage", 2, .layered = true},
    [LC_FAMILY_THREE_STAGE] = {"three_stage", 3, .layered = true},
    [LC_FAMILY_TWO_SEGMENT] = {"two_segment", 3, .two_segments = true},
    [LC_FAMILY_SIMPLE_BLOCK] = {"simple_block", LC_ANY_DEPTH, .simple_blocks = true},
    [LC_FAMILY_GUILLOTINE] = {"guillotine", .depth = LC_ANY_DEPTH},
};

const lc_rules *lc_rules_of(lc_family family) {
    return &families[family];
}

const char *lc_family_name(lc_family family) {
    return (size_t)family < LC_FAMILY_COUNT ? families[family].name : NULL;
}

bool lc_family_is_layered(lc_family family) {
    return (size_t)family < LC_FAMILY_COUNT && families[family].layered;
}
