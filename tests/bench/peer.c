/* The peer runs in a temporary folder, with the request's time limit and its default settings.
 *
 * It knows two-stage, three-stage and free patterns. For any other family, or under layer limits,
 * it solves the nearest problem that it can state, and the result carries a note that says so. */
#include "tests/bench/peer.h"

#include "core/layercut.h"
#include "tests/bench/peer_files.h"

#include <fcntl.h>
#include <limits.h>
#include <math.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

/* A peer that overruns its time limit by this much is stopped. */
enum { GRACE_SECONDS = 30 };

static const char *const FILES[] = {"items.csv", "bins.csv", "output.json"};

typedef struct {
    char folder[PATH_MAX];
    char paths[3][PATH_MAX + 16];
} scratch;

static bool is(const json_t *text, const char *word) {
    return json_is_string(text) && strcmp(json_string_value(text), word) == 0;
}

static const char *difference(const json_t *request) {
    const json_t *family = json_object_get(request, "family");
    const json_t *machine = json_object_get(request, "machine");
    bool limits = json_object_get(machine, "min_layer_width") ||
                  json_object_get(machine, "max_layer_width") ||
                  json_object_get(machine, "max_layers");
    if (is(family, "two_stage") || is(family, "three_stage") || is(family, "guillotine")) {
        return limits ? "without layer limits" : NULL;
    }
    return limits ? "as three-stage, without layer limits" : "as three-stage";
}

/* Runs in the child. */
static _Noreturn void become_peer(const bench_setup *setup, const json_t *request,
                                  const char *folder) {
    const json_t *family = json_object_get(request, "family");
    const json_t *first_cut = json_object_get(json_object_get(request, "machine"), "first_cut");
    const json_t *time_limit = json_object_get(request, "time_limit");
    size_t sheet_types = json_array_size(json_object_get(request, "sheets"));
    const char *plan_objective = sheet_types > 1 ? "variable-sized-bin-packing" : "bin-packing";
    const char *across = is(first_cut, "width") ? "vertical" : "any";
    double seconds = json_is_number(time_limit) ? json_number_value(time_limit) : 10;
    char limit[32];
    snprintf(limit, sizeof limit, "%g", seconds);

    char binary[PATH_MAX];
    int nowhere = open("/dev/null", O_WRONLY | O_CLOEXEC);
    if (realpath(setup->peer, binary) && chdir(folder) == 0 && nowhere >= 0 &&
        dup2(nowhere, STDOUT_FILENO) >= 0 &&
        sched_setaffinity(0, sizeof setup->cores, &setup->cores) == 0) {
        prctl(PR_SET_PDEATHSIG, SIGKILL);
        alarm((unsigned)seconds + GRACE_SECONDS);
        execl(binary, binary, "--items", FILES[0], "--bins", FILES[1], "--output", FILES[2],
              "--objective", sheet_types ? plan_objective : "knapsack", "--number-of-stages",
              is(family, "two_stage") ? "2" : "3", "--cut-type", "non-exact",
              "--first-stage-orientation", is(first_cut, "length") ? "horizontal" : across,
              "--time-limit", limit, "--only-write-at-the-end",
              is(family, "guillotine") ? "--number-of-stages-unlimited" : NULL, (char *)NULL);
    }
    perror(setup->peer);
    _exit(127);
}

static bool write_files(const scratch *s, const json_t *request, double *ordered) {
    FILE *items = fopen(s->paths[0], "we");
    FILE *bins = fopen(s->paths[1], "we");
    if (items && bins) {
        *ordered = peer_write_problem(request, items, bins);
    }
    bool items_written = items && fclose(items) == 0;
    bool bins_written = bins && fclose(bins) == 0;
    return items_written && bins_written;
}

static void read_result(const scratch *s, const char *measure, double ordered, peer_result *peer) {
    json_t *output = json_load_file(s->paths[2], JSON_DECODE_INT_AS_REAL, NULL);
    const json_t *solution = json_object_get(json_object_get(output, "Output"), "Solution");
    const char *plan_key = strcmp(measure, "cost") == 0 ? "BinCost" : "NumberOfBins";
    const json_t *result =
        json_object_get(solution, strcmp(measure, "value") == 0 ? "ItemProfit" : plan_key);
    if (!json_is_number(result)) {
        peer->note = "its output is unreadable";
    } else if (json_number_value(json_object_get(solution, "NumberOfItems")) < ordered) {
        peer->note = "no complete plan";
    } else {
        peer->result = json_number_value(result);
    }
    json_decref(output);
}

static bool run(const bench_setup *setup, const json_t *request, const char *measure,
                const scratch *s, peer_result *peer) {
    double ordered = 0;
    if (!write_files(s, request, &ordered)) {
        return false;
    }
    double start = lc_now();
    pid_t pid = fork();
    if (pid == 0) {
        become_peer(setup, request, s->folder);
    }
    int status = 0;
    if (pid < 0 || waitpid(pid, &status, 0) < 0) {
        return false;
    }
    peer->seconds = lc_now() - start;
    peer->note = difference(request);
    if (status == 0) {
        read_result(s, measure, ordered, peer);
    } else {
        bool late = WIFSIGNALED(status) && WTERMSIG(status) == SIGALRM;
        peer->note = late ? "stopped long after its time limit" : "it failed";
    }
    return true;
}

bool peer_solve(const bench_setup *setup, const json_t *request, const char *measure,
                peer_result *peer) {
    *peer = (peer_result){.result = NAN, .note = peer_cannot_take(request)};
    if (peer->note) {
        return true;
    }
    scratch s;
    const char *temporary = getenv("TMPDIR");
    snprintf(s.folder, sizeof s.folder, "%s/layercut-peer-XXXXXX", temporary ? temporary : "/tmp");
    if (!mkdtemp(s.folder)) {
        perror(s.folder);
        return false;
    }
    for (size_t i = 0; i < sizeof FILES / sizeof *FILES; i++) {
        snprintf(s.paths[i], sizeof s.paths[i], "%s/%s", s.folder, FILES[i]);
    }
    bool ok = run(setup, request, measure, &s, peer);
    if (!ok) {
        perror("bench: cannot run the peer");
    }
    for (size_t i = 0; i < sizeof FILES / sizeof *FILES; i++) {
        unlink(s.paths[i]);
    }
    rmdir(s.folder);
    return ok;
}
