/* SplitMix64 (Steele, Lea and Flood, 2014). */
#include "tests/support/rng.h"

uint64_t rng_next(rng *r) {
    uint64_t bits = r->state += UINT64_C(0x9e3779b97f4a7c15);
    bits = (bits ^ (bits >> 30)) * UINT64_C(0xbf58476d1ce4e5b9);
    bits = (bits ^ (bits >> 27)) * UINT64_C(0x94d049bb133111eb);
    return bits ^ (bits >> 31);
}

int64_t rng_between(rng *r, int64_t low, int64_t high) {
    return high > low ? low + (int64_t)(rng_next(r) % (uint64_t)(high - low + 1)) : low;
}

bool rng_one_in(rng *r, int64_t chances) {
    return rng_between(r, 1, chances) == 1;
}
