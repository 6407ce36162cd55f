/* A real service process on a free loopback port, and one kept-alive connection to it.
 * Functions that fail print the cause to stderr. */
#ifndef TESTS_BENCH_SERVICE_H
#define TESTS_BENCH_SERVICE_H

#include "core/layercut.h"

#include <jansson.h>
#include <sched.h>

typedef struct bench_service bench_service;

/* Seconds from sending a request's first byte to holding its answer's last. */
typedef struct {
    double first; /* With cold caches, and whatever memory the service had yet to obtain. */
    double median;
} bench_timing;

/* Starts `binary` with one worker. Returns NULL on failure. */
bench_service *service_start(const char *binary, lc_simd level);

/* Starts `binary` with two workers on `cores`, which it does not share with this program's pin. */
bench_service *service_start_on(const char *binary, const cpu_set_t *cores);

/* Ends the process. Accepts NULL. */
void service_stop(bench_service *service);

/* Posts `request` to `route` up to `repeats` times, stopping early once two seconds have passed.
 * Returns the last answer, or NULL unless every status was 200. */
json_t *service_time(bench_service *service, const char *route, const json_t *request,
                     size_t repeats, bench_timing *timing);

/* Posts `request` once, for a stream of events. Returns an array of their data, or NULL. */
json_t *service_events(bench_service *service, const char *route, const json_t *request,
                       double *seconds);

/* The CPU time that all its threads have used; NaN if unknown. */
double service_cpu_seconds(const bench_service *service);

/* The most memory that the whole process has had resident, in MiB; NaN if unknown. */
double service_peak_mib(const bench_service *service);

#endif
