/* Reads or generates benchmark instances. Generated ones are the same on every machine. */
#include "tests/bench/cases.h"

#include <math.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { SEEDED_CASES = 10 };

/* A number from low to high, both included, by Knuth's linear congruential generator. */
static int draw(uint64_t *state, int low, int high) {
    *state = *state * UINT64_C(6364136223846793005) + UINT64_C(1442695040888963407);
    return low + (int)((*state >> 33) % (uint64_t)(high - low + 1));
}

static json_t *out_of_memory(json_t *half_built) {
    fprintf(stderr, "bench: out of memory\n");
    json_decref(half_built);
    return NULL;
}

static json_t *seeded_case(uint64_t *state, int number) {
    int length = draw(state, 1500, 3000);
    int width = draw(state, 1500, 3000);
    json_t *parts = json_array();
    for (int left = draw(state, 30, 60); left > 0; left--) {
        int l = draw(state, length / 20, length * 2 / 5);
        int w = draw(state, width / 20, width * 2 / 5);
        if (json_array_append_new(parts, json_pack("{si si}", "length", l, "width", w)) != 0) {
            json_decref(parts);
            return NULL;
        }
    }
    return json_pack("{so s{s{si si} so}}", "name", json_sprintf("seeded-%02d", number), "request",
                     "sheet", "length", length, "width", width, "parts", parts);
}

static json_t *generate(void) {
    uint64_t state = 1;
    json_t *cases = json_array();
    for (int number = 1; number <= SEEDED_CASES; number++) {
        if (json_array_append_new(cases, seeded_case(&state, number)) != 0) {
            return out_of_memory(cases);
        }
    }
    return cases;
}

static json_t *load(const char *path) {
    FILE *file = fopen(path, "re");
    if (!file) {
        perror(path);
        return NULL;
    }
    json_t *cases = json_array();
    char *line = NULL;
    size_t room = 0;
    const char *fault = NULL;
    json_error_t error;
    int number = 0;
    while (!fault && getline(&line, &room, file) >= 0) {
        number++;
        if (line[strspn(line, " \t\r\n")] == '\0') {
            continue;
        }
        json_t *entry = json_loads(line, JSON_REJECT_DUPLICATES, &error);
        if (!entry) {
            fault = error.text;
        } else if (!json_is_string(json_object_get(entry, "name")) ||
                   !json_is_object(json_object_get(entry, "request"))) {
            fault = "a case needs a \"name\" and a \"request\"";
        } else if (json_array_append(cases, entry) != 0) {
            fault = "out of memory";
        }
        json_decref(entry);
    }
    if (!fault && !feof(file)) {
        fault = "cannot be read";
    }
    if (fault) {
        fprintf(stderr, "%s:%d: %s\n", path, number, fault);
        json_decref(cases);
        cases = NULL;
    }
    free(line);
    fclose(file);
    return cases;
}

const char *cases_name(const json_t *entry) {
    return json_string_value(json_object_get(entry, "name"));
}

json_t *cases_get(const char *path, const char *only) {
    json_t *cases = path ? load(path) : generate();
    for (size_t i = json_array_size(cases); i-- > 0;) {
        if (!strstr(cases_name(json_array_get(cases, i)), only)) {
            json_array_remove(cases, i);
        }
    }
    if (cases && json_array_size(cases) == 0) {
        fprintf(stderr, "bench: no case's name contains \"%s\"\n", only);
        json_decref(cases);
        return NULL;
    }
    return cases;
}

static bool add_values(const json_t *entry) {
    uint64_t state = 0;
    for (const char *c = cases_name(entry); *c; c++) {
        state = state * 257 + (unsigned char)*c;
    }
    json_t *parts = json_object_get(json_object_get(entry, "request"), "parts");
    for (size_t i = 0; i < json_array_size(parts); i++) {
        json_t *part = json_array_get(parts, i);
        double area = json_number_value(json_object_get(part, "length")) *
                      json_number_value(json_object_get(part, "width"));
        double value = area * draw(&state, 900000, 1100000) / 1e6;
        if (json_object_set_new(part, "value", json_integer(llround(value))) != 0) {
            return false;
        }
    }
    return true;
}

json_t *cases_with_values(const json_t *cases) {
    json_t *copy = json_deep_copy(cases);
    bool ok = copy != NULL;
    for (size_t i = 0; ok && i < json_array_size(copy); i++) {
        ok = add_values(json_array_get(copy, i));
    }
    return ok ? copy : out_of_memory(copy);
}
