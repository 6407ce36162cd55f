/* The instances that benchmarks run on, as JSON arrays of cases. A case has a "name" and a
 * "request" (a request body), and may have a "best_known" result or a "peer"'s from another run,
 * each an object with one of "value", "sheet_count" and "cost". Its "suite" names its file.
 *
 * A function that fails prints the cause. Arrays come back as new references, or NULL. */
#ifndef TESTS_BENCH_CASES_H
#define TESTS_BENCH_CASES_H

#include <jansson.h>
#include <stdbool.h>

/* Appends the cases of a file of one case a line. With "FILE:TEXT", only those whose name contains
 * the text; the colon is then overwritten. */
bool cases_add_file(json_t *cases, char *source);

/* Removes the cases whose name lacks `only`. Accepts NULL. */
void cases_keep_named(json_t *cases, const char *only);

/* Either the searches, which are judged by their result (plans, and patterns with a time limit or a
 * best known value), or the rest, which are solved exactly and judged by their time. */
json_t *cases_of_kind(const json_t *cases, bool searches);

/* The plans whose requests have `costs`. */
json_t *cases_with_costs(const json_t *cases);

/* A copy in which each part is worth a whole number within 10% of its area, like the prices that
 * planning gives to parts. The values depend on nothing but the case's name and sizes. */
json_t *cases_with_values(const json_t *cases);

/* These take one case. */
const char *cases_name(const json_t *entry);
const char *cases_route(const json_t *entry);
bool cases_is_plan(const json_t *entry);

/* An object's member, or NaN unless it is a number. */
double cases_figure(const json_t *object, const char *key);

#endif
