/* Runs PackingSolver's packingsolver_rectangleguillotine on a request. */
#ifndef TESTS_BENCH_PEER_H
#define TESTS_BENCH_PEER_H

#include "tests/bench/bench.h"

typedef struct {
    double result;    /* NaN if it gave none. Its layouts are not checked. */
    double seconds;   /* From starting the process to its end. */
    const char *note; /* Why there is no result, or how its problem differed; may be NULL. */
} peer_result;

/* `measure` is "value", "sheet_count" or "cost". Returns false, with the cause on stderr, only if
 * the peer's files cannot be written or no process can be started. */
bool peer_solve(const bench_setup *setup, const json_t *request, const char *measure,
                peer_result *peer);

#endif
