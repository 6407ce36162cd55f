/* The solvers and their check on small patterns and plans. Each request is solved twice, once
 * short of time or memory, and each answer's proofs must hold against the other answer. */
#include "tests/fuzz/drive.h"
#include "tests/fuzz/orders.h"

#include <jansson.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* What an answer reached and what it proved, signed so that more is better. */
typedef struct {
    bool complete, impossible;
    double best, bound;
} claims;

static claims read_claims(api_route route, const api_response *response) {
    if (response->status != 200)
        return (claims){.impossible = strstr(response->body, "impossible") != NULL};
    json_t *answer = json_loads(response->body, JSON_DECODE_INT_AS_REAL, NULL);
    const bool plan = route == API_ROUTE_PLANS;
    const double sign = plan ? -1 : 1;
    const claims found = {
        .complete = json_array_size(json_object_get(answer, "unplaced")) == 0,
        .impossible = strstr(response->body, "\"cause\":\"stock\"") != NULL,
        .best = sign * json_number_value(json_object_get(answer, plan ? "cost" : "value")),
        .bound =
            sign * json_number_value(json_object_get(answer, plan ? "lower_bound" : "upper_bound")),
    };
    json_decref(answer);
    return found;
}

static void compare(const api_request *request, const api_response responses[2]) {
    const claims both[] = {read_claims(request->route, &responses[0]),
                           read_claims(request->route, &responses[1])};
    for (size_t i = 0; i < 2; i++) {
        drive_require(both[i].best <= both[i].bound, "the bound admits its own answer", request,
                      &responses[i]);
        if (both[1 - i].complete)
            drive_require(both[i].complete ? both[1 - i].best <= both[i].bound
                                           : !both[i].impossible,
                          "the proofs admit the other solve's answer", request, &responses[i]);
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    static const lc_limits ample = {.deadline = 0.05, .effort = 0.004, .memory = 8 << 20};
    static const atomic_bool cancelled = true;
    choices from = {data, size};
    const api_route route = choose(&from, 2) ? API_ROUTE_PLANS : API_ROUTE_PATTERNS;
    const lc_simd level = (lc_simd)(choose(&from, 4) % ((int)lc_simd_best() + 1));
    lc_limits scarce = {.deadline = ample.deadline};
    scarce.effort = ample.effort / (1 << choose(&from, 12));
    scarce.memory = ample.memory >> choose(&from, 12);
    scarce.cancel = choose(&from, 8) == 1 ? &cancelled : NULL;

    char *body = order_text(&from, route);
    if (getenv("FUZZ_SHOW"))
        fprintf(stderr, "Effort %g, memory %zu, %s%s\n", scarce.effort, scarce.memory,
                lc_simd_name(level), scarce.cancel ? ", cancelled" : "");
    const api_request request = {.route = route, .body = body, .body_length = strlen(body)};
    api_response responses[] = {drive(request, &ample, LC_SIMD_AUTO),
                                drive(request, &scarce, level)};
    compare(&request, responses);
    api_response_free(&responses[0]);
    api_response_free(&responses[1]);
    free(body);
    return 0;
}
