/* Plain solvers that the real ones are held to. Written to be read, not to be fast. */
#ifndef LAYERCUT_TESTS_REFERENCE_H
#define LAYERCUT_TESTS_REFERENCE_H

#include "core/layercut.h"

/* The best value of the problem's family, ignoring quantities. It fills whole tables on the sizes'
 * common divisor, so sides should be a few hundred such steps at most. Aborts without memory. */
lc_amount reference_best_value(const lc_pattern_problem *problem);

#endif
