/* Starts the service and times requests to it with libcurl.
 *
 * The service logs as it would in production, into a pipe that is emptied between requests. */
#include "tests/bench/service.h"

#include <curl/curl.h>
#include <fcntl.h>
#include <math.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

enum { MAX_REPEATS = 99 };
static const double ENOUGH_SECONDS = 2;

struct bench_service {
    pid_t pid;
    FILE *output;
    char url[128];
    CURL *curl;
    struct curl_slist *headers;
    char *answer;
    size_t answer_size, answer_room;
};

static size_t collect(char *bytes, size_t unit, size_t count, void *context) {
    bench_service *service = context;
    size_t size = unit * count;
    if (service->answer_size + size > service->answer_room) {
        size_t room = 2 * (service->answer_size + size);
        char *grown = realloc(service->answer, room);
        if (!grown) {
            return 0;
        }
        service->answer = grown;
        service->answer_room = room;
    }
    memcpy(service->answer + service->answer_size, bytes, size);
    service->answer_size += size;
    return size;
}

static bool spawn(bench_service *service, const char *binary, lc_simd level,
                  const cpu_set_t *cores) {
    int ends[2];
    if (pipe2(ends, O_CLOEXEC) != 0) {
        return false;
    }
    service->pid = fork();
    if (service->pid == 0) {
        /* An interrupted benchmark must leave no service behind. */
        prctl(PR_SET_PDEATHSIG, SIGKILL);
        dup2(ends[1], STDOUT_FILENO);
        dup2(ends[1], STDERR_FILENO);
        if (!cores || sched_setaffinity(0, sizeof *cores, cores) == 0) {
            execl(binary, binary, "--host", "127.0.0.1", "--port", "0", "--workers",
                  cores ? "2" : "1", "--simd", lc_simd_name(level), (char *)NULL);
        }
        perror(binary);
        _exit(127);
    }
    close(ends[1]);
    service->output = fdopen(ends[0], "r");
    if (!service->output) {
        close(ends[0]);
    }
    return service->pid > 0 && service->output;
}

static bool await_address(bench_service *service) {
    char line[1024];
    char last[sizeof line] = "";
    while (fgets(line, sizeof line, service->output)) {
        if (sscanf(line, "listening on %127s", service->url) == 1) {
            return fcntl(fileno(service->output), F_SETFL, O_NONBLOCK) == 0;
        }
        memcpy(last, line, sizeof last);
    }
    fputs(last, stderr);
    return false;
}

static bool prepare_client(bench_service *service) {
    service->curl = curl_easy_init();
    service->headers = curl_slist_append(NULL, "Content-Type: application/json");
    CURL *curl = service->curl;
    return curl && service->headers && curl_easy_setopt(curl, CURLOPT_PROXY, "") == CURLE_OK &&
           curl_easy_setopt(curl, CURLOPT_HTTPHEADER, service->headers) == CURLE_OK &&
           curl_easy_setopt(curl, CURLOPT_TIMEOUT, 150L) == CURLE_OK &&
           curl_easy_setopt(curl, CURLOPT_WRITEFUNCTION, collect) == CURLE_OK &&
           curl_easy_setopt(curl, CURLOPT_WRITEDATA, service) == CURLE_OK;
}

static bench_service *start(const char *binary, lc_simd level, const cpu_set_t *cores) {
    bench_service *service = calloc(1, sizeof *service);
    if (!service || !spawn(service, binary, level, cores) || !await_address(service) ||
        !prepare_client(service)) {
        fprintf(stderr, "bench: cannot start %s --simd %s\n", binary, lc_simd_name(level));
        service_stop(service);
        return NULL;
    }
    return service;
}

bench_service *service_start(const char *binary, lc_simd level) {
    return start(binary, level, NULL);
}

bench_service *service_start_on(const char *binary, const cpu_set_t *cores) {
    return start(binary, LC_SIMD_AUTO, cores);
}

void service_stop(bench_service *service) {
    if (!service) {
        return;
    }
    curl_easy_cleanup(service->curl);
    curl_slist_free_all(service->headers);
    if (service->pid > 0) {
        kill(service->pid, SIGKILL);
        waitpid(service->pid, NULL, 0);
    }
    if (service->output) {
        fclose(service->output);
    }
    free(service->answer);
    free(service);
}

static bool round_trip(bench_service *service, double *seconds) {
    service->answer_size = 0;
    double began = lc_now();
    CURLcode code = curl_easy_perform(service->curl);
    *seconds = lc_now() - began;

    char log[4096];
    while (read(fileno(service->output), log, sizeof log) > 0) {
    }
    long status = 0;
    curl_easy_getinfo(service->curl, CURLINFO_RESPONSE_CODE, &status);
    if (code != CURLE_OK) {
        fprintf(stderr, "bench: %s\n", curl_easy_strerror(code));
    } else if (status != 200) {
        fprintf(stderr, "bench: status %ld: %.*s\n", status, (int)service->answer_size,
                service->answer ? service->answer : "");
    }
    return code == CURLE_OK && status == 200;
}

static int ascending(const void *a, const void *b) {
    double x = *(const double *)a;
    double y = *(const double *)b;
    return (x > y) - (x < y);
}

static bool time_round_trips(bench_service *service, size_t repeats, bench_timing *timing) {
    double seconds[MAX_REPEATS];
    double stop = lc_now() + ENOUGH_SECONDS;
    size_t count = 0;
    do {
        if (!round_trip(service, &seconds[count++])) {
            return false;
        }
    } while (count < repeats && count < MAX_REPEATS && lc_now() < stop);
    timing->first = seconds[0];
    qsort(seconds, count, sizeof *seconds, ascending);
    timing->median = (seconds[(count - 1) / 2] + seconds[count / 2]) / 2;
    return true;
}

static bool set_request(bench_service *service, const char *route, const json_t *request) {
    char url[256];
    snprintf(url, sizeof url, "%s%s", service->url, route);
    char *body = json_dumps(request, JSON_COMPACT | JSON_REAL_PRECISION(15));
    const bool ok = body && curl_easy_setopt(service->curl, CURLOPT_URL, url) == CURLE_OK &&
                    curl_easy_setopt(service->curl, CURLOPT_COPYPOSTFIELDS, body) == CURLE_OK;
    if (!ok) {
        fprintf(stderr, "bench: out of memory\n");
    }
    free(body);
    return ok;
}

static json_t *parse(const char *text, size_t size) {
    json_error_t error;
    json_t *value = json_loadb(text, size, JSON_DECODE_INT_AS_REAL, &error);
    if (!value) {
        fprintf(stderr, "bench: the answer is not JSON: %s\n", error.text);
    }
    return value;
}

json_t *service_time(bench_service *service, const char *route, const json_t *request,
                     size_t repeats, bench_timing *timing) {
    return set_request(service, route, request) && time_round_trips(service, repeats, timing)
               ? parse(service->answer, service->answer_size)
               : NULL;
}

json_t *service_events(bench_service *service, const char *route, const json_t *request,
                       double *seconds) {
    static const char key[] = "\ndata: ";
    struct curl_slist *accept = curl_slist_append(NULL, "Accept: text/event-stream");
    curl_easy_setopt(service->curl, CURLOPT_HTTPHEADER, accept);
    json_t *events = accept && set_request(service, route, request) && round_trip(service, seconds)
                         ? json_array()
                         : NULL;
    curl_easy_setopt(service->curl, CURLOPT_HTTPHEADER, service->headers);
    curl_slist_free_all(accept);
    for (size_t at = 0; events && at < service->answer_size;) {
        const char *last = service->answer + service->answer_size;
        const char *data =
            memmem(service->answer + at, service->answer_size - at, key, strlen(key));
        if (!data) {
            break;
        }
        data += strlen(key);
        const char *end = memchr(data, '\n', (size_t)(last - data));
        if (!end || json_array_append_new(events, parse(data, (size_t)(end - data))) != 0) {
            json_decref(events);
            return NULL;
        }
        at = (size_t)(end - service->answer);
    }
    return events;
}

double service_cpu_seconds(const bench_service *service) {
    clockid_t clock = 0;
    struct timespec used;
    if (clock_getcpuclockid(service->pid, &clock) != 0 || clock_gettime(clock, &used) != 0) {
        return NAN;
    }
    return (double)used.tv_sec + (double)used.tv_nsec / 1e9;
}

double service_peak_mib(const bench_service *service) {
    static const char key[] = "VmHWM:";
    char line[256];
    snprintf(line, sizeof line, "/proc/%d/status", (int)service->pid);
    FILE *file = fopen(line, "re");
    double mib = NAN;
    if (file) {
        while (fgets(line, sizeof line, file)) {
            if (strncmp(line, key, strlen(key)) == 0) {
                mib = strtod(line + strlen(key), NULL) / 1024;
            }
        }
        fclose(file);
    }
    return mib;
}
