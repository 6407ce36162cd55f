/* Time and memory as one dimension of a job grows. Each case has a fresh service, so that the peak
 * memory is its own. A search may end at its time limit, so the gap to the bound is shown too. */
#include "tests/bench/bench.h"
#include "tests/bench/cases.h"
#include "tests/bench/service.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

enum { REPEATS = 5 };

/* A usual job's figures, which its grown variants are compared with. */
typedef struct {
    double seconds, mib;
} baseline;

static bool measure(const char *binary, const json_t *entry, baseline *first) {
    bench_service *service = service_start(binary, LC_SIMD_AUTO);
    bench_timing timing;
    json_t *answer = service ? service_time(service, cases_route(entry),
                                            json_object_get(entry, "request"), REPEATS, &timing)
                             : NULL;
    if (answer) {
        double mib = service_peak_mib(service);
        if (first->seconds == 0) {
            *first = (baseline){timing.median, mib};
        }
        bool plan = cases_is_plan(entry);
        double result = cases_figure(answer, plan ? "cost" : "value");
        double bound = cases_figure(answer, plan ? "lower_bound" : "upper_bound");
        printf("%-34s %10.1f %8.2f %9.1f %8.2f %9.0f %8.3f %8.3f\n", cases_name(entry),
               timing.median * 1000, timing.median / first->seconds, mib, mib / first->mib,
               plan ? cases_figure(answer, "sheet_count") : 1,
               cases_figure(answer, "utilization") * 100, fabs(result - bound) / result * 100);
    }
    bool ok = answer != NULL;
    json_decref(answer);
    service_stop(service);
    return ok;
}

bool bench_growth(const bench_setup *setup, const json_t *cases) {
    printf(
        "The usual job has 30 part types on 2800 x 2070, a kerf of 4, the layer family and 10 s;\n"
        "a plan has 10 to 100 of each part. Times are medians of up to %d round trips.\n",
        REPEATS);
    printf("%-34s %10s %8s %9s %8s %9s %8s %8s\n", "case", "ms", "x usual", "peak MiB", "x usual",
           "sheets", "yield %", "gap %");
    baseline first = {0};
    bool ok = true;
    for (size_t i = 0; ok && i < json_array_size(cases); i++) {
        const json_t *entry = json_array_get(cases, i);
        if (strstr(cases_name(entry), "usual")) {
            first = (baseline){0};
        }
        ok = measure(setup->binary, entry, &first);
    }
    return ok;
}
