/* What a second, idle worker does for one plan. The progress events tell when each service first
 * had a plan as cheap as the one that a single worker ends with. */
#include "tests/bench/bench.h"
#include "tests/bench/cases.h"
#include "tests/bench/service.h"

#include <math.h>
#include <stdio.h>

static double seconds_to_reach(const json_t *events, double cost) {
    for (size_t i = 0; i < json_array_size(events); i++) {
        const json_t *event = json_array_get(events, i);
        if (cases_figure(event, "cost") <= cost) {
            return cases_figure(event, "elapsed_ms") / 1000;
        }
    }
    return NAN;
}

/* Sets `goal` to the answer's cost, if it is NaN. */
static bool measure(bench_service *service, int workers, const json_t *entry, double *goal) {
    double seconds = 0;
    json_t *events =
        service_events(service, "/v1/plans", json_object_get(entry, "request"), &seconds);
    const json_t *answer = json_array_get(events, json_array_size(events) - 1);
    const double cost = cases_figure(answer, "cost");
    if (!isnan(cost)) {
        *goal = isnan(*goal) ? cost : *goal;
        printf("%7d %7.2f %10.2f %7.0f %7.2f %12.2f\n", workers, seconds,
               service_cpu_seconds(service) / seconds, cases_figure(answer, "sheet_count"),
               (cost / cases_figure(answer, "lower_bound") - 1) * 100,
               seconds_to_reach(events, *goal));
    }
    json_decref(events);
    return !isnan(cost);
}

bool bench_cores(const bench_setup *setup, const json_t *cases) {
    bool ok = true;
    for (size_t i = 0; ok && i < json_array_size(cases); i++) {
        const json_t *entry = json_array_get(cases, i);
        printf("-- %s\nworkers       s cores busy  sheets   gap %% s to reach it\n",
               cases_name(entry));
        double goal = NAN;
        for (int workers = 1; ok && workers <= 2; workers++) {
            bench_service *service = workers == 1 ? service_start(setup->binary, LC_SIMD_AUTO)
                                                  : service_start_on(setup->binary, &setup->cores);
            ok = service && measure(service, workers, entry, &goal);
            service_stop(service);
        }
    }
    return ok;
}
