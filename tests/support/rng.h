/* Seeded random numbers that are the same on every machine. */
#ifndef LAYERCUT_TESTS_RNG_H
#define LAYERCUT_TESTS_RNG_H

#include <stdbool.h>
#include <stdint.h>

/* Start one as `rng r = {seed}`. Neighbouring seeds give unrelated numbers. */
typedef struct {
    uint64_t state;
} rng;

uint64_t rng_next(rng *r);

/* From `low` to `high`, both included; `low` if there is no such number. */
int64_t rng_between(rng *r, int64_t low, int64_t high);

bool rng_one_in(rng *r, int64_t chances);

#endif
