/* What searches reach within their time limits, suite by suite: against the best known results,
 * and against the peer on the same case straight afterwards. */
#include "tests/bench/bench.h"
#include "tests/bench/cases.h"
#include "tests/bench/peer.h"
#include "tests/bench/service.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* One case. A figure that is missing is NaN. */
typedef struct {
    const char *name;
    const char *measure; /* The answer's field that is compared. */
    bool proven;
    double result, bound, seconds, utilization;
    double known;    /* The best known result. */
    double recorded; /* The peer's result in another run. */
    peer_result peer;
} row;

/* Sheets are counted where they are all alike, unless the record is a cost. */
static const char *choose_measure(const json_t *entry) {
    if (!cases_is_plan(entry)) {
        return "value";
    }
    const json_t *sheets = json_object_get(json_object_get(entry, "request"), "sheets");
    bool by_cost = json_object_get(json_object_get(entry, "best_known"), "cost") ||
                   json_object_get(json_object_get(entry, "request"), "costs");
    return by_cost || json_array_size(sheets) > 1 ? "cost" : "sheet_count";
}

/* 1 if `a` is the better result, -1 if `b` is, and 0 if they are equal or one is missing. */
static int compare(const row *r, double a, double b) {
    int higher = (a > b) - (a < b);
    return strcmp(r->measure, "value") == 0 ? higher : -higher;
}

static bool measure(const bench_setup *setup, bench_service *service, const json_t *entry, row *r) {
    const json_t *request = json_object_get(entry, "request");
    bench_timing timing;
    json_t *answer = service_time(service, cases_route(entry), request, 1, &timing);
    if (!answer) {
        fprintf(stderr, "bench: no answer for %s\n", cases_name(entry));
        return false;
    }
    const char *key = choose_measure(entry);
    *r = (row){.name = cases_name(entry),
               .measure = key,
               .proven = json_is_true(json_object_get(answer, "optimal")),
               .result = cases_figure(answer, key),
               .bound = cases_figure(answer, cases_is_plan(entry) ? "lower_bound" : "upper_bound"),
               .seconds = timing.first,
               .utilization = cases_figure(answer, "utilization"),
               .known = cases_figure(json_object_get(entry, "best_known"), key),
               .recorded = cases_figure(json_object_get(entry, "peer"), key),
               .peer = {.result = NAN, .seconds = NAN}};
    if (strcmp(key, "sheet_count") == 0) {
        r->bound =
            r->bound > 0 ? ceil(r->bound / cases_figure(answer, "cost") * r->result - 1e-6) : 0;
    }
    json_decref(answer);
    if (compare(r, r->known, r->bound) > 0) {
        fprintf(stderr, "bench: %s: the bound %.15g excludes the best known %.15g\n", r->name,
                r->bound, r->known);
        return false;
    }
    return !setup->peer || peer_solve(setup, request, key, &r->peer);
}

static void print_figure(double number) {
    if (isnan(number)) {
        printf(" %12s", "-");
    } else {
        printf(" %12.12g", number);
    }
}

static void print_row(const row *r, bool with_peer) {
    printf("%-24s", r->name);
    print_figure(r->result);
    print_figure(r->bound);
    printf(" %6s", r->proven ? "yes" : "no");
    print_figure(r->known);
    printf(" %7.2f", r->seconds);
    if (with_peer) {
        print_figure(r->peer.result);
        printf(" %7.2f%s%s", r->peer.seconds, r->peer.note ? "  " : "",
               r->peer.note ? r->peer.note : "");
    }
    printf("\n");
}

static double best_known(const row *r) {
    return r->known;
}

static double recorded_peer(const row *r) {
    return r->recorded;
}

static double peer(const row *r) {
    return r->peer.result;
}

static void list_cases(const row *rows, size_t count, double (*other)(const row *), int outcome,
                       const char *rival) {
    bool any = false;
    for (const row *r = rows; r < rows + count; r++) {
        if (compare(r, r->result, other(r)) == outcome) {
            if (!any) {
                printf("%s than %s:", outcome > 0 ? "Better" : "Worse", rival);
            }
            printf("%s %s (%.12g, not %.12g)", any ? "," : "", r->name, r->result, other(r));
            any = true;
        }
    }
    printf("%s", any ? "\n" : "");
}

/* Totals cover only the cases for which the rival has a result. */
static void print_against(const row *rows, size_t count, double (*other)(const row *),
                          const char *rival) {
    double ours = 0;
    double theirs = 0;
    size_t shared = 0;
    for (const row *r = rows; r < rows + count; r++) {
        if (!isnan(other(r))) {
            ours += r->result;
            theirs += other(r);
            shared++;
        }
    }
    if (shared) {
        printf("Against %s, on %zu of %zu cases: %.12g to %.12g (%+.3f%%).\n", rival, shared, count,
               ours, theirs, (ours - theirs) / theirs * 100);
        list_cases(rows, count, other, 1, rival);
        list_cases(rows, count, other, -1, rival);
    }
}

static void print_summary(const row *rows, size_t count, double mib) {
    row total = {0};
    double slowest = 0;
    size_t proven = 0;
    for (const row *r = rows; r < rows + count; r++) {
        total.result += r->result;
        total.bound += r->bound;
        total.seconds += r->seconds;
        total.utilization += r->utilization;
        total.peer.seconds += r->peer.seconds;
        slowest = fmax(slowest, r->seconds);
        proven += r->proven;
    }
    printf("Total %s %.12g, bound %.12g, %zu of %zu proven; %.1f s, the slowest %.2f s; process "
           "peak %.0f MiB.\n",
           rows->measure, total.result, total.bound, proven, count, total.seconds, slowest, mib);
    printf("Mean utilization %.2f%%.\n", total.utilization / (double)count * 100);
    print_against(rows, count, best_known, "the best known");
    print_against(rows, count, recorded_peer, "the peer's recorded run");
    print_against(rows, count, peer, "the peer");
    if (!isnan(total.peer.seconds)) {
        printf("The peer took %.1f s.\n", total.peer.seconds);
    }
}

static const char *suite_of(const json_t *entry) {
    return json_string_value(json_object_get(entry, "suite"));
}

static bool run_suite(const bench_setup *setup, const json_t *cases, size_t first, size_t count) {
    const json_t *head = json_array_get(cases, first);
    printf("\n-- %s\n%-24s %12s %12s %6s %12s %7s", suite_of(head), "case", choose_measure(head),
           "bound", "proven", "best known", "s");
    if (setup->peer) {
        printf(" %12s %7s", "peer", "peer s");
    }
    printf("\n");
    row *rows = calloc(count, sizeof *rows);
    bench_service *service = rows ? service_start(setup->binary, LC_SIMD_AUTO) : NULL;
    bool ok = service != NULL;
    for (size_t i = 0; ok && i < count; i++) {
        ok = measure(setup, service, json_array_get(cases, first + i), &rows[i]);
        if (ok) {
            print_row(&rows[i], setup->peer);
        }
    }
    if (ok) {
        print_summary(rows, count, service_peak_mib(service));
    }
    service_stop(service);
    free(rows);
    return ok;
}

/* Cases add up only if they are of one file and one measure. */
static bool add_up(const json_t *a, const json_t *b) {
    return b && strcmp(suite_of(a), suite_of(b)) == 0 &&
           strcmp(choose_measure(a), choose_measure(b)) == 0;
}

bool bench_suites(const bench_setup *setup, const json_t *cases) {
    if (setup->peer) {
        printf("The service has one core; the peer has %d and its default settings.\n",
               CPU_COUNT(&setup->cores));
    }
    bool ok = true;
    for (size_t first = 0, count = 0; ok && first < json_array_size(cases); first += count) {
        count = 1;
        while (add_up(json_array_get(cases, first), json_array_get(cases, first + count))) {
            count++;
        }
        ok = run_suite(setup, cases, first, count);
    }
    return ok;
}
