/* A request as the peer's items.csv and bins.csv. */
#ifndef TESTS_BENCH_PEER_FILES_H
#define TESTS_BENCH_PEER_FILES_H

#include <jansson.h>
#include <stdio.h>

/* Why the files cannot state this request, or NULL if they can. */
const char *peer_cannot_take(const json_t *request);

/* Returns the number of parts that a plan must hold; 0 for a pattern. */
double peer_write_problem(const json_t *request, FILE *items, FILE *bins);

#endif
