#include "tests/bench/seeded.h"

#include <stdio.h>

/* A job for a panel saw with a kerf of 4: parts of 100 to 900 by 80 to 600, which may turn. */
typedef struct {
    const char *name;
    bool plan;
    int length, width, part_types;
    int quantity_scale; /* Times 1 to 10 of each part. 0: a pattern without limits. */
} shop_job;

static const shop_job LIMITED[] = {{"limited-10", false, 2800, 2070, 10, 1},
                                   {"limited-30", false, 2800, 2070, 30, 1},
                                   {"limited-100", false, 2800, 2070, 100, 1}};

static const shop_job ORDERS[] = {{"order-10", true, 2800, 2070, 10, 100},
                                  {"order-30", true, 2800, 2070, 30, 10},
                                  {"order-100", true, 2800, 2070, 100, 1}};

static const shop_job GROWTH[] = {
    {"pattern, usual", false, 2800, 2070, 30, 0},
    {"pattern, part types x10", false, 2800, 2070, 300, 0},
    {"pattern, sheet area x10", false, 8854, 6546, 30, 0},
    {"pattern, sheet sides x10", false, 28000, 20700, 30, 0},
    {"plan, usual", true, 2800, 2070, 30, 10},
    {"plan, part types x10", true, 2800, 2070, 300, 10},
    {"plan, sheet area x10", true, 8854, 6546, 30, 10},
    {"plan, sheet sides x10", true, 28000, 20700, 30, 10},
    {"plan, quantities x10", true, 2800, 2070, 30, 100},
    {"plan, quantities x10000", true, 2800, 2070, 30, 100000},
    {"plan, 5000 part types", true, 2800, 2070, 5000, 1},
};

/* Knuth's linear congruential generator. */
int seeded_number(uint64_t *state, int low, int high) {
    *state = *state * UINT64_C(6364136223846793005) + UINT64_C(1442695040888963407);
    return low + (int)((*state >> 33) % (uint64_t)(high - low + 1));
}

static json_t *free_pattern(uint64_t *state, int number) {
    int length = seeded_number(state, 1500, 3000);
    int width = seeded_number(state, 1500, 3000);
    json_t *parts = json_array();
    for (int left = seeded_number(state, 30, 60); left > 0; left--) {
        int l = seeded_number(state, length / 20, length * 2 / 5);
        int w = seeded_number(state, width / 20, width * 2 / 5);
        if (json_array_append_new(parts, json_pack("{si si}", "length", l, "width", w)) != 0) {
            json_decref(parts);
            return NULL;
        }
    }
    return json_pack("{so s{s{si si} so}}", "name", json_sprintf("seeded-%02d", number), "request",
                     "sheet", "length", length, "width", width, "parts", parts);
}

/* Every job draws the same parts, so one with more types has all those of one with fewer. */
static json_t *shop_case(const shop_job *job, const char *suite, int time_limit) {
    uint64_t state = 2;
    json_t *parts = json_array();
    for (int i = 0; i < job->part_types; i++) {
        int length = seeded_number(&state, 100, 900);
        int width = seeded_number(&state, 80, 600);
        int quantity = seeded_number(&state, 1, 10) * job->quantity_scale;
        json_t *part = json_pack("{si si so*}", "length", length, "width", width,
                                 job->plan ? "quantity" : "max_quantity",
                                 quantity ? json_integer(quantity) : NULL);
        if (json_array_append_new(parts, part) != 0) {
            json_decref(parts);
            return NULL;
        }
    }
    json_t *sheet =
        json_pack(job->plan ? "[{si si}]" : "{si si}", "length", job->length, "width", job->width);
    return json_pack("{ss ss s{so so s{si} si}}", "name", job->name, "suite", suite, "request",
                     job->plan ? "sheets" : "sheet", sheet, "parts", parts, "machine", "kerf", 4,
                     "time_limit", time_limit);
}

static bool add(json_t *cases, json_t *entry) {
    if (json_array_append_new(cases, entry) != 0) {
        fprintf(stderr, "bench: out of memory\n");
        return false;
    }
    return true;
}

bool seeded_add_cases(json_t *cases) {
    uint64_t state = 1;
    bool ok = true;
    for (int number = 1; ok && number <= 10; number++) {
        ok = add(cases, free_pattern(&state, number));
    }
    for (size_t i = 0; ok && i < sizeof LIMITED / sizeof *LIMITED; i++) {
        ok = add(cases, shop_case(&LIMITED[i], "seeded limited patterns", 2));
    }
    for (size_t i = 0; ok && i < sizeof ORDERS / sizeof *ORDERS; i++) {
        ok = add(cases, shop_case(&ORDERS[i], "seeded orders", 2));
    }
    return ok;
}

json_t *seeded_growth_cases(void) {
    json_t *cases = json_array();
    for (size_t i = 0; i < sizeof GROWTH / sizeof *GROWTH; i++) {
        if (!add(cases, shop_case(&GROWTH[i], "growth", 10))) {
            json_decref(cases);
            return NULL;
        }
    }
    return cases;
}
