/* Turns a fuzzer's bytes into a small request that is nearly always valid. */
#ifndef LAYERCUT_TESTS_FUZZ_ORDERS_H
#define LAYERCUT_TESTS_FUZZ_ORDERS_H

#include "api/api.h"

/* A tag that some labels hold, and no answer should. */
#define ORDER_MARKUP "<blink>"

/* The bytes that are left. Once they run out, every choice is 0. */
typedef struct {
    const uint8_t *data;
    size_t size;
} choices;

/* From 0 to count - 1, for a count of at most 256. */
int choose(choices *from, int count);

/* A JSON request for either solving route, from malloc. */
char *order_text(choices *from, api_route route);

#endif
