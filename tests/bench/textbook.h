/* The yardstick: the layer dynamic program as a textbook would give it. */
#ifndef TESTS_BENCH_TEXTBOOK_H
#define TESTS_BENCH_TEXTBOOK_H

#include <jansson.h>
#include <stdint.h>

/* Stores the best layer pattern's value and the seconds that finding it took, and returns NULL.
 * For a request outside its scope (whole numbers, the layer family, no machine settings and no
 * quantities) it returns the reason. */
const char *textbook_solve(const json_t *request, int32_t *value, double *seconds);

#endif
