/* The textbook layer program against whole HTTP round trips, at each SIMD level of this CPU.
 * A ratio counts only if the service proves the very value that the textbook program found. */
#include "tests/bench/bench.h"
#include "tests/bench/cases.h"
#include "tests/bench/service.h"
#include "tests/bench/textbook.h"

#include <math.h>
#include <stdio.h>

enum { REPEATS = 15, MAX_LEVELS = LC_SIMD_AVX512 - LC_SIMD_SCALAR + 1 };

/* One level's service, and its sums over the cases so far. */
typedef struct {
    lc_simd level;
    bench_service *service;
    double seconds, log_ratio, log_first_ratio;
} column;

typedef struct {
    column columns[MAX_LEVELS];
    size_t column_count, case_count;
    double textbook_seconds;
} table;

static bool measure_level(column *c, const json_t *entry, int32_t value, double textbook_seconds) {
    bench_timing timing;
    json_t *answer = service_time(c->service, "/v1/patterns", json_object_get(entry, "request"),
                                  REPEATS, &timing);
    if (!answer) {
        return false;
    }
    double answered = json_number_value(json_object_get(answer, "value"));
    bool optimal = json_is_true(json_object_get(answer, "optimal"));
    json_decref(answer);
    if (answered != value || !optimal) {
        fprintf(stderr, "\nbench: %s, %s: the service gives %.15g (%s), the textbook program %d\n",
                cases_name(entry), lc_simd_name(c->level), answered,
                optimal ? "optimal" : "not proven", value);
        return false;
    }
    c->seconds += timing.median;
    c->log_ratio += log(textbook_seconds / timing.median);
    c->log_first_ratio += log(textbook_seconds / timing.first);
    printf(" %11.2f %7.0f", timing.median * 1000, textbook_seconds / timing.median);
    return true;
}

static bool measure_case(table *t, const json_t *entry) {
    int32_t value = 0;
    double seconds = 0;
    const char *unfit = textbook_solve(json_object_get(entry, "request"), &value, &seconds);
    if (unfit) {
        printf("%-16s left out: %s\n", cases_name(entry), unfit);
        return true;
    }
    printf("%-16s %10d %12.1f", cases_name(entry), value, seconds * 1000);
    for (size_t i = 0; i < t->column_count; i++) {
        if (!measure_level(&t->columns[i], entry, value, seconds)) {
            return false;
        }
    }
    printf("\n");
    t->textbook_seconds += seconds;
    t->case_count++;
    return true;
}

static void print_heading(const table *t) {
    printf("%-16s %10s %12s", "case", "value", "textbook ms");
    for (size_t i = 0; i < t->column_count; i++) {
        printf(" %8s ms %7s", lc_simd_name(t->columns[i].level), "ratio");
    }
    printf("\n");
}

static void print_summary(const table *t) {
    double count = (double)t->case_count;
    printf("\n%zu cases, all values equal. The textbook program's mean is %.1f ms.\n",
           t->case_count, t->textbook_seconds / count * 1000);
    printf("Ratios are geometric means, of the median of up to %d round trips and of the first.\n",
           REPEATS);
    printf("%-8s %10s %8s %12s %18s\n", "level", "mean ms", "ratio", "first ratio",
           "process peak MiB");
    for (size_t i = 0; i < t->column_count; i++) {
        const column *c = &t->columns[i];
        printf("%-8s %10.2f %8.1f %12.1f %18.1f\n", lc_simd_name(c->level),
               c->seconds / count * 1000, exp(c->log_ratio / count),
               exp(c->log_first_ratio / count), service_peak_mib(c->service));
    }
}

bool bench_layer(const bench_setup *setup, const json_t *cases) {
    table t = {0};
    bool ok = true;
    for (lc_simd level = LC_SIMD_SCALAR; ok && level <= lc_simd_best(); level++) {
        column *c = &t.columns[t.column_count++];
        c->level = level;
        c->service = service_start(setup->binary, level);
        ok = c->service != NULL;
    }
    if (ok) {
        print_heading(&t);
    }
    for (size_t i = 0; ok && i < json_array_size(cases); i++) {
        ok = measure_case(&t, json_array_get(cases, i));
    }
    if (ok && t.case_count == 0) {
        fprintf(stderr, "bench: the textbook program can solve none of these cases\n");
        ok = false;
    }
    if (ok) {
        print_summary(&t);
    }
    for (size_t i = 0; i < t.column_count; i++) {
        service_stop(t.columns[i].service);
    }
    return ok;
}

bool bench_weighted(const bench_setup *setup, const json_t *cases) {
    json_t *weighted = cases_with_values(cases);
    bool ok = weighted && bench_layer(setup, weighted);
    json_decref(weighted);
    return ok;
}
