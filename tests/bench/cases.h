/* The instances that benchmarks run on: JSON arrays of {"name": text, "request": a request body}.
 * Each function returns a new reference, or prints the cause and returns NULL. */
#ifndef TESTS_BENCH_CASES_H
#define TESTS_BENCH_CASES_H

#include <jansson.h>

/* The cases whose name contains `only`, from a file of one case a line. With a NULL path they come
 * from ten seeded ones: sheets of 1500 to 3000 a side, 30 to 60 parts of 5% to 40% of each side. */
json_t *cases_get(const char *path, const char *only);

/* A copy in which each part is worth a whole number within 10% of its area, like the prices that
 * planning gives to parts. The values depend on nothing but the case's name and sizes. */
json_t *cases_with_values(const json_t *cases);

/* The name of one case; never NULL. */
const char *cases_name(const json_t *entry);

#endif
