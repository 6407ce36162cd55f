#include "tests/bench/seeded.h"

#include <stdio.h>

/* A job for a panel saw with a kerf of 4: parts of 100 to 900 by 80 to 600, which may turn. */
typedef struct {
    const char *name;
    bool plan;
    int length, width, part_types;
    int quantity_scale; /* Times 1 to 10 of each part. 0: a pattern without limits. */
    int defects;        /* On the sheet of a pattern, or on each of a plan's FLAWED_SHEETS. */
    const char *costs;  /* As JSON, for sheets at 60. With a cycle cost, books hold four sheets. */
} shop_job;

enum { FLAWED_SHEETS = 10, MATERIALS = 20, ONE_OFFS = 3000 };

static const char BEAM_SAW[] = "{\"cycle\": 14, \"pattern\": 3}";
static const char MULTI_BLADE[] = "{\"blade_setting\": 40}";

static const shop_job LIMITED[] = {{"limited-10", false, 2800, 2070, 10, 1, 0, NULL},
                                   {"limited-30", false, 2800, 2070, 30, 1, 0, NULL},
                                   {"limited-100", false, 2800, 2070, 100, 1, 0, NULL}};

static const shop_job ORDERS[] = {{"order-10", true, 2800, 2070, 10, 100, 0, NULL},
                                  {"order-30", true, 2800, 2070, 30, 10, 0, NULL},
                                  {"order-100", true, 2800, 2070, 100, 1, 0, NULL}};

static const shop_job SET_UPS[] = {
    {"set-up-0", true, 2800, 2070, 30, 30, 0, "{}"},
    {"set-up-2", true, 2800, 2070, 30, 30, 0, "{\"pattern\": 2}"},
    {"set-up-20", true, 2800, 2070, 30, 30, 0, "{\"pattern\": 20}"},
    {"set-up-100", true, 2800, 2070, 30, 30, 0, "{\"pattern\": 100}"},
    {"set-up-500", true, 2800, 2070, 30, 30, 0, "{\"pattern\": 500}"}};

static const shop_job GROWTH[] = {
    {"pattern, usual", false, 2800, 2070, 30, 0, 0, NULL},
    {"pattern, part types x10", false, 2800, 2070, 300, 0, 0, NULL},
    {"pattern, sheet area x10", false, 8854, 6546, 30, 0, 0, NULL},
    {"pattern, sheet sides x10", false, 28000, 20700, 30, 0, 0, NULL},
    {"plan, usual", true, 2800, 2070, 30, 10, 0, NULL},
    {"plan, part types x10", true, 2800, 2070, 300, 10, 0, NULL},
    {"plan, sheet area x10", true, 8854, 6546, 30, 10, 0, NULL},
    {"plan, sheet sides x10", true, 28000, 20700, 30, 10, 0, NULL},
    {"plan, quantities x10", true, 2800, 2070, 30, 100, 0, NULL},
    {"plan, quantities x10000", true, 2800, 2070, 30, 100000, 0, NULL},
    {"plan, 5000 part types", true, 2800, 2070, 5000, 1, 0, NULL},
    {"flawed pattern, usual", false, 2800, 2070, 30, 0, 3, NULL},
    {"flawed pattern, part types x10", false, 2800, 2070, 300, 0, 3, NULL},
    {"flawed pattern, defects x10", false, 2800, 2070, 30, 0, 30, NULL},
    {"flawed plan, usual", true, 2800, 2070, 30, 10, 3, NULL},
    {"flawed plan, part types x10", true, 2800, 2070, 300, 10, 3, NULL},
    {"flawed plan, defects x10", true, 2800, 2070, 30, 10, 30, NULL},
    {"beam saw, usual", true, 2800, 2070, 30, 10, 0, BEAM_SAW},
    {"beam saw, part types x10", true, 2800, 2070, 300, 10, 0, BEAM_SAW},
    {"beam saw, quantities x10", true, 2800, 2070, 30, 100, 0, BEAM_SAW},
    {"multi-blade, usual", true, 2800, 2070, 30, 10, 0, MULTI_BLADE},
    {"multi-blade, part types x10", true, 2800, 2070, 300, 10, 0, MULTI_BLADE},
    {"multi-blade, quantities x10", true, 2800, 2070, 30, 100, 0, MULTI_BLADE},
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

/* With defects of 10 to 60 a side. */
static json_t *sheet_of(const shop_job *job, int defect_count, uint64_t state) {
    json_t *defects = defect_count > 0 ? json_array() : NULL;
    for (int i = 0; i < defect_count; i++) {
        int x = seeded_number(&state, 0, job->length - 60);
        int y = seeded_number(&state, 0, job->width - 60);
        int side = seeded_number(&state, 10, 60);
        json_array_append_new(
            defects, json_pack("{si si si si}", "x", x, "y", y, "length", side, "width", side));
    }
    return json_pack("{si si so*}", "length", job->length, "width", job->width, "defects", defects);
}

/* Any number of flawless sheets. Flawed ones are single, and cost half. */
static json_t *stock_of(const shop_job *job) {
    json_t *stock = json_array();
    for (int i = 0; i <= (job->defects ? FLAWED_SHEETS : 0); i++) {
        json_t *sheet = sheet_of(job, i > 0 ? job->defects : 0, (uint64_t)i);
        if (job->costs || job->defects) {
            json_object_set_new(sheet, "cost", json_integer(i > 0 ? 30 : 60));
        }
        if (i > 0) {
            json_object_set_new(sheet, "quantity", json_integer(1));
        }
        json_array_append_new(stock, sheet);
    }
    return stock;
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
    json_t *costs = job->costs ? json_loads(job->costs, 0, NULL) : NULL;
    json_t *stack = json_object_get(costs, "cycle") ? json_integer(4) : NULL;
    return json_pack("{ss ss s{so so s{si so*} so* si}}", "name", job->name, "suite", suite,
                     "request", job->plan ? "sheets" : "sheet",
                     job->plan ? stock_of(job) : sheet_of(job, job->defects, 0), "parts", parts,
                     "machine", "kerf", 4, "stack", stack, "costs", costs, "time_limit",
                     time_limit);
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
    for (size_t i = 0; ok && i < sizeof SET_UPS / sizeof *SET_UPS; i++) {
        ok = add(cases, shop_case(&SET_UPS[i], "seeded set-ups", 5));
    }
    return ok;
}

static json_t *materials_case(const char *name, int longest, int widest) {
    uint64_t state = 3;
    json_t *sheets = json_array();
    json_t *parts = json_array();
    for (int i = 0; i < MATERIALS; i++) {
        json_array_append_new(sheets, json_pack("{si si so}", "length", 2800, "width", 2070,
                                                "material", json_sprintf("decor %d", i)));
    }
    for (int i = 0; i < ONE_OFFS; i++) {
        int length = seeded_number(&state, 200, longest);
        int width = seeded_number(&state, 100, widest);
        json_array_append_new(parts, json_pack("{si si si so}", "length", length, "width", width,
                                               "quantity", 1, "material",
                                               json_sprintf("decor %d", i % MATERIALS)));
    }
    return json_pack("{ss s{so so s{si} si}}", "name", name, "request", "sheets", sheets, "parts",
                     parts, "machine", "kerf", 4, "time_limit", 10);
}

json_t *seeded_materials_cases(void) {
    return json_pack("[oo]", materials_case("20 materials, large parts", 2000, 900),
                     materials_case("20 materials, small parts", 1200, 600));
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
