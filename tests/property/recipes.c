#include "tests/property/recipes.h"

const sample_recipe TINY_SHEETS = {.long_side = {1, 13},
                                   .short_side = {1, 10},
                                   .part_side = {2, 7},
                                   .part_count = {1, 4},
                                   .max_kerf = 2};

const sample_recipe SMALL_SHEETS = {.long_side = {15, 70},
                                    .short_side = {10, 45},
                                    .part_side = {3, 25},
                                    .part_count = {1, 12},
                                    .max_kerf = 3};
