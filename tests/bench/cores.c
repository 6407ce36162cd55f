/* What a second, idle worker does for one plan: at the same time limit, and at shorter ones. */
#include "tests/bench/bench.h"
#include "tests/bench/cases.h"
#include "tests/bench/service.h"

#include <stdio.h>

static const double TIME_SHARES[] = {1, 0.6, 0.5};

static bool measure(bench_service *service, int workers, const json_t *entry, double time_share) {
    json_t *request = json_deep_copy(json_object_get(entry, "request"));
    const double limit = cases_figure(request, "time_limit") * time_share;
    json_object_set_new(request, "time_limit", json_real(limit));
    const double before = service_cpu_seconds(service);
    bench_timing timing;
    json_t *answer = service_time(service, "/v1/plans", request, 1, &timing);
    const bool ok = answer != NULL;
    if (ok) {
        printf("%7d %7.1f %7.2f %10.2f %7.0f %7.2f  %s\n", workers, limit, timing.first,
               (service_cpu_seconds(service) - before) / timing.first,
               cases_figure(answer, "sheet_count"),
               (cases_figure(answer, "cost") / cases_figure(answer, "lower_bound") - 1) * 100,
               json_string_value(json_object_get(answer, "ended_by")));
    }
    json_decref(answer);
    json_decref(request);
    return ok;
}

bool bench_cores(const bench_setup *setup, const json_t *cases) {
    const json_t *entry = json_array_get(cases, 0);
    printf("workers   limit       s cores busy  sheets   gap %%  ended by\n");
    bool ok = true;
    for (int workers = 1; ok && workers <= 2; workers++) {
        bench_service *service = workers == 1 ? service_start(setup->binary, LC_SIMD_AUTO)
                                              : service_start_on(setup->binary, &setup->cores);
        ok = service != NULL;
        for (size_t i = 0; ok && i < sizeof TIME_SHARES / sizeof *TIME_SHARES; i++) {
            ok = measure(service, workers, entry, TIME_SHARES[i]);
        }
        service_stop(service);
    }
    return ok;
}
