/* What planning for a shop's costs saves. Each order is planned twice, with its `costs` and
 * without, and the second plan is then priced by its totals. */
#include "tests/bench/bench.h"
#include "tests/bench/cases.h"
#include "tests/bench/service.h"

#include <math.h>
#include <stdio.h>

/* Each price, and the total that it is paid for. */
static const char *const PRICES[][2] = {{"pattern", "patterns"},
                                        {"cycle", "cycles"},
                                        {"blade_setting", "blade_settings"},
                                        {"cut", "cuts"}};
enum { PRICE_COUNT = sizeof PRICES / sizeof *PRICES };

typedef struct {
    double priced, bound, unpriced, known;
} sums;

static double sawing_cost(const json_t *answer, const json_t *costs) {
    double cost = 0;
    for (size_t i = 0; i < PRICE_COUNT; i++) {
        cost += json_number_value(json_object_get(costs, PRICES[i][0])) *
                cases_figure(json_object_get(answer, "totals"), PRICES[i][1]);
    }
    return cost;
}

static void print_plan(const json_t *answer, double cost) {
    printf(" %9.8g %6.0f", cost, cases_figure(answer, "sheet_count"));
    for (size_t i = 0; i < PRICE_COUNT; i++) {
        printf(" %8.0f", cases_figure(json_object_get(answer, "totals"), PRICES[i][1]));
    }
}

static bool measure(bench_service *service, const json_t *entry, sums *total) {
    json_t *request = json_object_get(entry, "request");
    const json_t *costs = json_object_get(request, "costs");
    if (cases_figure(costs, "offcut_credit") > 0) {
        printf("%-24s left out: totals do not tell an offcut's credit\n", cases_name(entry));
        return true;
    }
    json_t *bare = json_copy(request);
    json_object_del(bare, "costs");
    bench_timing timing;
    json_t *priced = service_time(service, "/v1/plans", request, 1, &timing);
    json_t *unpriced = priced ? service_time(service, "/v1/plans", bare, 1, &timing) : NULL;
    const bool ok = unpriced != NULL;
    if (ok) {
        const sums row = {cases_figure(priced, "cost"), cases_figure(priced, "lower_bound"),
                          cases_figure(unpriced, "cost") + sawing_cost(unpriced, costs),
                          cases_figure(json_object_get(entry, "best_known"), "cost")};
        printf("%-24s", cases_name(entry));
        print_plan(priced, row.priced);
        printf(" %9.8g |", row.bound);
        print_plan(unpriced, row.unpriced);
        printf(isnan(row.known) ? "\n" : " | %.8g\n", row.known);
        *total = (sums){total->priced + row.priced, total->bound + row.bound,
                        total->unpriced + row.unpriced, total->known + row.known};
    }
    json_decref(unpriced);
    json_decref(priced);
    json_decref(bare);
    return ok;
}

bool bench_sawing(const bench_setup *setup, const json_t *cases) {
    static const char counts[] = "sheets patterns   cycles settings     cuts";
    printf("%-24s %9s %s %9s | %9s %s | best known\n", "case", "cost", counts, "bound", "without",
           counts);
    bench_service *service = service_start(setup->binary, LC_SIMD_AUTO);
    sums total = {0};
    bool ok = service != NULL;
    for (size_t i = 0; ok && i < json_array_size(cases); i++) {
        ok = measure(service, json_array_get(cases, i), &total);
    }
    service_stop(service);
    if (ok && total.unpriced > 0) {
        printf("Total %.10g, bound %.10g; %.10g without costs (%+.2f%%).\n", total.priced,
               total.bound, total.unpriced, (total.priced / total.unpriced - 1) * 100);
    }
    if (ok && total.known > 0) {
        printf("Best known %.10g (%+.2f%%).\n", total.known,
               (total.priced / total.known - 1) * 100);
    }
    return ok;
}
