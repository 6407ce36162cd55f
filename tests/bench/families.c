/* What each pattern family costs in time and gains in yield, as HTTP round trips.
 *
 * The families take turns on each case, so that a change in the machine's load hits all alike.
 * Each has a service of its own, which makes the peak memory its own too. */
#include "tests/bench/bench.h"
#include "tests/bench/cases.h"
#include "tests/bench/service.h"

#include <stdio.h>

enum { REPEATS = 7 };

/* One family's service, and its sums over the cases so far. */
typedef struct {
    bench_service *service;
    double seconds, utilization;
    size_t proven;
} row;

static bool measure(row *r, lc_family family, const json_t *entry) {
    json_t *request = json_deep_copy(json_object_get(entry, "request"));
    json_t *answer = NULL;
    bench_timing timing;
    if (json_object_set_new(request, "family", json_string(lc_family_name(family))) == 0) {
        answer = service_time(r->service, "/v1/patterns", request, REPEATS, &timing);
    }
    json_decref(request);
    if (!answer) {
        fprintf(stderr, "bench: no %s pattern for %s\n", lc_family_name(family), cases_name(entry));
        return false;
    }
    r->seconds += timing.median;
    r->utilization += json_number_value(json_object_get(answer, "utilization"));
    r->proven += json_is_true(json_object_get(answer, "optimal"));
    json_decref(answer);
    return true;
}

static void print_rows(const row *rows, size_t count) {
    printf("Means over the cases, of the median of up to %d round trips, on %s.\n", REPEATS,
           lc_simd_name(lc_simd_best()));
    printf("%-13s %10s %9s %9s %8s %18s\n", "family", "mean ms", "x layer", "yield %", "proven",
           "process peak MiB");
    for (lc_family family = 0; family < LC_FAMILY_COUNT; family++) {
        const row *r = &rows[family];
        printf("%-13s %10.2f %9.2f %9.3f %5zu/%-2zu %18.1f\n", lc_family_name(family),
               r->seconds / (double)count * 1000, r->seconds / rows[LC_FAMILY_LAYER].seconds,
               r->utilization / (double)count * 100, r->proven, count,
               service_peak_mib(r->service));
    }
}

bool bench_families(const bench_setup *setup, const json_t *cases) {
    row rows[LC_FAMILY_COUNT] = {0};
    bool ok = true;
    for (lc_family family = 0; ok && family < LC_FAMILY_COUNT; family++) {
        rows[family].service = service_start(setup->binary, LC_SIMD_AUTO);
        ok = rows[family].service != NULL;
    }
    for (size_t i = 0; i < json_array_size(cases); i++) {
        for (lc_family family = 0; ok && family < LC_FAMILY_COUNT; family++) {
            ok = measure(&rows[family], family, json_array_get(cases, i));
        }
    }
    if (ok) {
        print_rows(rows, json_array_size(cases));
    }
    for (lc_family family = 0; family < LC_FAMILY_COUNT; family++) {
        service_stop(rows[family].service);
    }
    return ok;
}
