/* The kinds of sample that several property tests draw. */
#ifndef LAYERCUT_TESTS_RECIPES_H
#define LAYERCUT_TESTS_RECIPES_H

#include "tests/support/samples.h"

/* Within the reach of exhaustive search. */
extern const sample_recipe TINY_SHEETS;

/* The reference solves one in a millisecond or so. */
extern const sample_recipe SMALL_SHEETS;

#endif
