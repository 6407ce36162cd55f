/* The benchmarks. Each prints a table to stdout, and on a failed request or a wrong answer prints
 * the cause to stderr and returns false. A new one is a function here and a row in main.c. */
#ifndef TESTS_BENCH_BENCH_H
#define TESTS_BENCH_BENCH_H

#include <jansson.h>
#include <stdbool.h>

/* `binary` is the service; `cases` is an array of {"name", "request"}, as in cases.h. */
bool bench_layer(const char *binary, const json_t *cases);
bool bench_weighted(const char *binary, const json_t *cases);
bool bench_families(const char *binary, const json_t *cases);

#endif
