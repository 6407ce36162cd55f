/* Integer helpers that the solvers share. */
#ifndef LC_NUMBERS_H
#define LC_NUMBERS_H

#include "core/layercut.h"

#define LC_MIN(a, b) ((a) < (b) ? (a) : (b))
#define LC_MAX(a, b) ((a) > (b) ? (a) : (b))

/* -1, 0 or 1, for sorting in ascending order. */
#define LC_COMPARE(a, b) (((a) > (b)) - ((a) < (b)))

/* For a >= 0 and b > 0. */
static inline lc_amount lc_divide_up(lc_amount a, lc_amount b) {
    return (a + b - 1) / b;
}

static inline lc_amount lc_gcd(lc_amount a, lc_amount b) {
    while (b != 0 && (a > INT64_MAX || b > INT64_MAX)) {
        const lc_amount rest = a % b;
        a = b;
        b = rest;
    }
    if (b == 0) {
        return a;
    }
    int64_t x = (int64_t)a;
    int64_t y = (int64_t)b;
    while (y != 0) {
        const int64_t rest = x % y;
        x = y;
        y = rest;
    }
    return x;
}

/* SplitMix64: searches draw from a fixed seed, so that their answers repeat. */
static inline uint64_t lc_mix(uint64_t bits) {
    bits = (bits ^ (bits >> 30)) * UINT64_C(0xbf58476d1ce4e5b9);
    bits = (bits ^ (bits >> 27)) * UINT64_C(0x94d049bb133111eb);
    return bits ^ (bits >> 31);
}

static inline uint64_t lc_random(uint64_t *state) {
    *state += UINT64_C(0x9e3779b97f4a7c15);
    return lc_mix(*state);
}

/* From 0 to count - 1. */
static inline int32_t lc_random_below(uint64_t *state, int32_t count) {
    return (int32_t)(((lc_random(state) >> 32) * (uint64_t)count) >> 32);
}

/* Above 0 and below 1. */
static inline double lc_random_unit(uint64_t *state) {
    return ((double)(int64_t)(lc_random(state) >> 12) + 0.5) * 0x1p-52;
}

#endif
