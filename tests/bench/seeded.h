/* Generated benchmark cases, as in cases.h. They are the same on every machine. */
#ifndef TESTS_BENCH_SEEDED_H
#define TESTS_BENCH_SEEDED_H

#include <jansson.h>
#include <stdbool.h>
#include <stdint.h>

/* A number from low to high, both included. */
int seeded_number(uint64_t *state, int low, int high);

/* Appends ten patterns on sheets of 1500 to 3000 a side, with 30 to 60 parts of 5% to 40% of each
 * side; then three patterns with limited quantities and three orders, of 2 s each; then one
 * order at five prices for a set-up, of 5 s each. */
bool seeded_add_cases(json_t *cases);

/* Orders of 3,000 one-off parts in 20 materials. */
json_t *seeded_materials_cases(void);

/* Jobs with "usual" in their names, each followed by its variants with one dimension grown. */
json_t *seeded_growth_cases(void);

#endif
