/* Runs the named benchmarks, or all, against a built service.
 *
 * The program pins itself to one core and the services that it starts inherit that, so the two
 * sides of every ratio are measured on the same core within the same few seconds. */
#include "tests/bench/bench.h"
#include "tests/bench/cases.h"

#include <curl/curl.h>
#include <getopt.h>
#include <sched.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    const char *name;
    const char *summary;
    bool (*run)(const char *binary, const json_t *cases);
} benchmark;

static const benchmark BENCHMARKS[] = {
    {"layer", "the textbook program against an HTTP round trip, at each SIMD level", bench_layer},
    {"weighted", "the same, with seeded values within 10% of each part's area", bench_weighted},
    {"families", "the time and yield of every pattern family, against layer", bench_families},
};
static const size_t BENCHMARK_COUNT = sizeof BENCHMARKS / sizeof *BENCHMARKS;

static int usage(void) {
    fprintf(stderr, "usage: bench [--cases FILE] [--only TEXT] LAYERCUT [BENCHMARK...]\n");
    for (size_t i = 0; i < BENCHMARK_COUNT; i++) {
        fprintf(stderr, "  %-10s %s\n", BENCHMARKS[i].name, BENCHMARKS[i].summary);
    }
    return 2;
}

static const benchmark *find(const char *name) {
    for (size_t i = 0; i < BENCHMARK_COUNT; i++) {
        if (strcmp(BENCHMARKS[i].name, name) == 0) {
            return &BENCHMARKS[i];
        }
    }
    return NULL;
}

static bool pin_to_one_core(void) {
    int core = sched_getcpu();
    if (core >= 0) {
        cpu_set_t set;
        CPU_ZERO(&set);
        CPU_SET((size_t)core, &set);
        if (sched_setaffinity(0, sizeof set, &set) == 0) {
            return true;
        }
    }
    perror("bench: cannot keep to one core");
    return false;
}

static void print_machine(void) {
    char line[256];
    char model[128] = "an unnamed processor";
    FILE *file = fopen("/proc/cpuinfo", "re");
    if (file) {
        while (fgets(line, sizeof line, file)) {
            if (sscanf(line, "model name : %127[^\n]", model) == 1) {
                break;
            }
        }
        fclose(file);
    }
    printf("One core of %s, compiler %s", model, __VERSION__);
    double load = 0;
    if (getloadavg(&load, 1) == 1) {
        printf(", load average %.1f", load);
    }
    printf("\n");
}

int main(int argc, char **argv) {
    static const struct option options[] = {
        {"cases", required_argument, NULL, 'c'}, {"only", required_argument, NULL, 'o'}, {0}};
    const char *path = NULL;
    const char *only = "";
    for (int option; (option = getopt_long(argc, argv, "", options, NULL)) != -1;) {
        if (option == 'c') {
            path = optarg;
        } else if (option == 'o') {
            only = optarg;
        } else {
            return usage();
        }
    }
    if (optind == argc) {
        return usage();
    }
    const char *binary = argv[optind];
    char **names = argv + optind + 1;
    size_t name_count = (size_t)(argc - optind - 1);
    for (size_t i = 0; i < name_count; i++) {
        if (!find(names[i])) {
            fprintf(stderr, "bench: no benchmark is called \"%s\"\n", names[i]);
            return usage();
        }
    }
    if (!pin_to_one_core() || curl_global_init(CURL_GLOBAL_DEFAULT) != CURLE_OK) {
        return 1;
    }

    setvbuf(stdout, NULL, _IOLBF, 0);
    json_t *cases = cases_get(path, only);
    bool ok = cases != NULL;
    if (ok) {
        print_machine();
        printf("Cases: %zu, %s\n", json_array_size(cases), path ? path : "seeded");
    }
    for (size_t i = 0; ok && i < (name_count ? name_count : BENCHMARK_COUNT); i++) {
        const benchmark *chosen = name_count ? find(names[i]) : &BENCHMARKS[i];
        printf("\n== %s: %s\n", chosen->name, chosen->summary);
        ok = chosen->run(binary, cases);
    }
    json_decref(cases);
    curl_global_cleanup();
    return ok ? 0 : 1;
}
