/* Reads benchmark instances and sorts them by the benchmark that they suit. */
#include "tests/bench/cases.h"

#include "tests/bench/seeded.h"

#include <math.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static json_t *out_of_memory(json_t *half_built) {
    fprintf(stderr, "bench: out of memory\n");
    json_decref(half_built);
    return NULL;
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
        } else if (json_object_set_new(entry, "suite", json_string(basename(path))) != 0 ||
                   json_array_append(cases, entry) != 0) {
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

void cases_keep_named(json_t *cases, const char *only) {
    for (size_t i = json_array_size(cases); i-- > 0;) {
        if (!strstr(cases_name(json_array_get(cases, i)), only)) {
            json_array_remove(cases, i);
        }
    }
}

bool cases_add_file(json_t *cases, char *source) {
    char *colon = access(source, F_OK) == 0 ? NULL : strrchr(source, ':');
    if (colon) {
        *colon = '\0';
    }
    json_t *more = load(source);
    cases_keep_named(more, colon ? colon + 1 : "");
    if (more && json_array_size(more) == 0) {
        fprintf(stderr, "bench: no case is taken from %s\n", source);
    }
    bool ok = json_array_size(more) > 0 && json_array_extend(cases, more) == 0;
    json_decref(more);
    return ok;
}

const char *cases_route(const json_t *entry) {
    return cases_is_plan(entry) ? "/v1/plans" : "/v1/patterns";
}

bool cases_is_plan(const json_t *entry) {
    return json_object_get(json_object_get(entry, "request"), "sheets") != NULL;
}

double cases_figure(const json_t *object, const char *key) {
    const json_t *member = json_object_get(object, key);
    return json_is_number(member) ? json_number_value(member) : NAN;
}

static bool is_search(const json_t *entry) {
    return cases_is_plan(entry) || json_object_get(entry, "best_known") ||
           json_object_get(json_object_get(entry, "request"), "time_limit");
}

json_t *cases_of_kind(const json_t *cases, bool searches) {
    json_t *chosen = json_array();
    for (size_t i = 0; chosen && i < json_array_size(cases); i++) {
        json_t *entry = json_array_get(cases, i);
        if (is_search(entry) == searches && json_array_append(chosen, entry) != 0) {
            json_decref(chosen);
            chosen = NULL;
        }
    }
    return chosen ? chosen : out_of_memory(NULL);
}

json_t *cases_with_costs(const json_t *cases) {
    json_t *chosen = cases_of_kind(cases, true);
    for (size_t i = json_array_size(chosen); i-- > 0;) {
        if (!json_object_get(json_object_get(json_array_get(chosen, i), "request"), "costs")) {
            json_array_remove(chosen, i);
        }
    }
    return chosen;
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
        double value = area * seeded_number(&state, 900000, 1100000) / 1e6;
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
