/* Labels come from the route table and the status code, never from a caller's text, so the number
 * of series is bounded. */
#include "server/metrics.h"

#include "server/machine.h"

#include <inttypes.h>
#include <stdlib.h>

enum { STATUSES = 600, BUCKETS = 14 };

static const double second_bounds[BUCKETS] = {0.001, 0.0025, 0.005, 0.01, 0.025, 0.05, 0.1,
                                              0.25,  0.5,    1,     2.5,  10,    30,   120};
static const double utilization_bounds[BUCKETS] = {0.25,  0.5, 0.6,   0.7,  0.75,  0.8,  0.85,
                                                   0.875, 0.9, 0.925, 0.95, 0.975, 0.99, 1};

static const char *const lane_names[POOL_END] = {[POOL_READ] = "read",
                                                 [POOL_READ_LARGE] = "read_large",
                                                 [POOL_TRIAL] = "trial",
                                                 [POOL_SOLVE] = "solve"};

typedef struct {
    uint64_t within[BUCKETS], count;
    double sum;
} histogram;

typedef struct {
    uint64_t statuses[STATUSES];
    uint64_t optimal;
    histogram seconds, utilization;
} tally;

struct metrics {
    size_t count;
    tally routes[]; /* By the route's index. The last is for unknown paths. */
};

metrics *metrics_new(void) {
    size_t count = 1;
    while (routes_at(count - 1).path)
        count++;
    metrics *self = calloc(1, sizeof *self + count * sizeof(tally));
    if (self)
        self->count = count;
    return self;
}

void metrics_free(metrics *self) {
    free(self);
}

static void observe(histogram *into, const double *bounds, double value) {
    for (size_t i = 0; i < BUCKETS; i++)
        into->within[i] += value <= bounds[i];
    into->count++;
    into->sum += value;
}

void metrics_count(metrics *self, const route *where, int status, double seconds,
                   const api_facts *facts) {
    tally *counts = &self->routes[where->index];
    counts->statuses[status > 0 && status < STATUSES ? status : 0]++;
    observe(&counts->seconds, second_bounds, seconds);
    if (facts && facts->solved) {
        observe(&counts->utilization, utilization_bounds, facts->utilization);
        counts->optimal += facts->optimal;
    }
}

/* The family of samples that is being written. */
typedef struct {
    FILE *to;
    const char *name;
} family;

static family declare(FILE *to, const char *name, const char *type, const char *help) {
    fprintf(to, "# HELP %s %s\n# TYPE %s %s\n", name, help, name, type);
    return (family){to, name};
}

static void write_gauge(FILE *to, const char *name, const char *help, size_t value) {
    declare(to, name, "gauge", help);
    fprintf(to, "%s %zu\n", name, value);
}

static const char *route_label(size_t index) {
    const char *path = routes_at(index).path;
    return path ? path : "other";
}

static void write_histogram(family of, size_t index, const histogram *data, const double *bounds) {
    const char *label = route_label(index);
    for (size_t i = 0; i < BUCKETS; i++)
        fprintf(of.to, "%s_bucket{route=\"%s\",le=\"%g\"} %" PRIu64 "\n", of.name, label, bounds[i],
                data->within[i]);
    fprintf(of.to, "%s_bucket{route=\"%s\",le=\"+Inf\"} %" PRIu64 "\n", of.name, label,
            data->count);
    fprintf(of.to, "%s_sum{route=\"%s\"} %.6f\n", of.name, label, data->sum);
    fprintf(of.to, "%s_count{route=\"%s\"} %" PRIu64 "\n", of.name, label, data->count);
}

static bool is_solving(size_t index) {
    const route where = routes_at(index);
    return where.path && where.kind == ROUTE_API && where.api != API_ROUTE_RENDER;
}

/* These series start at zero: Prometheus sees no increase in a series' first sample, so an alert
 * would miss the first event. */
static bool is_expected(int status) {
    static const int statuses[] = {200, 400, 401, 404, 405, 413, 414, 422, 499, 500, 503};
    for (size_t i = 0; i < sizeof statuses / sizeof *statuses; i++)
        if (statuses[i] == status)
            return true;
    return false;
}

static void write_requests(FILE *to, const metrics *self) {
    family of = declare(to, "layercut_requests_total", "counter",
                        "Finished requests. Status 499: the caller left or was cut off.");
    for (size_t i = 0; i < self->count; i++)
        for (int status = 0; status < STATUSES; status++)
            if (self->routes[i].statuses[status] || is_expected(status))
                fprintf(to, "%s{route=\"%s\",status=\"%d\"} %" PRIu64 "\n", of.name, route_label(i),
                        status, self->routes[i].statuses[status]);
    of = declare(to, "layercut_request_duration_seconds", "histogram",
                 "From a request's headers to the end of its answer.");
    for (size_t i = 0; i < self->count; i++)
        write_histogram(of, i, &self->routes[i].seconds, second_bounds);
    of = declare(to, "layercut_utilization_ratio", "histogram",
                 "Part area over sheet area, of each answer.");
    for (size_t i = 0; i < self->count; i++)
        if (is_solving(i))
            write_histogram(of, i, &self->routes[i].utilization, utilization_bounds);
    of = declare(to, "layercut_optimal_answers_total", "counter", "Answers proven optimal.");
    for (size_t i = 0; i < self->count; i++)
        if (is_solving(i))
            fprintf(to, "%s{route=\"%s\"} %" PRIu64 "\n", of.name, route_label(i),
                    self->routes[i].optimal);
}

static void write_lane(family of, size_t lane, double value) {
    fprintf(of.to, "%s{lane=\"%s\"} %.15g\n", of.name, lane_names[lane], value);
}

static void write_pool(FILE *to, pool *workers) {
    const pool_status status = pool_measure(workers);
    const pool_load *loads = status.lanes;
    family of = declare(to, "layercut_queued_requests", "gauge", "Requests that wait in a lane.");
    for (size_t i = 0; i < POOL_END; i++)
        write_lane(of, i, (double)loads[i].waiting);
    of = declare(to, "layercut_busy_workers", "gauge", "Threads at work in a lane.");
    for (size_t i = 0; i < POOL_END; i++)
        write_lane(of, i, (double)loads[i].running);
    of = declare(to, "layercut_busy_seconds_total", "counter", "Time spent on finished work.");
    for (size_t i = 0; i < POOL_END; i++)
        write_lane(of, i, loads[i].busy);
    write_gauge(to, "layercut_lent_workers", "Idle workers that plans have borrowed.", status.lent);
    write_gauge(to, "layercut_memory_share_bytes", "The budget of one solve.", status.budget);
    write_gauge(to, "layercut_memory_reserved_bytes", "What admitted requests have drawn.",
                status.drawn);
}

static void write_service(FILE *to, service *owner) {
    const options *settings = &owner->settings;
    declare(to, "layercut_build_info", "gauge", "The version and the kernels in use.");
    fprintf(to, "layercut_build_info{version=\"" LC_VERSION "\",simd=\"%s\"} 1\n",
            lc_simd_name(settings->simd));
    write_gauge(to, "layercut_workers", "--workers.", (size_t)settings->workers);
    write_gauge(to, "layercut_queue_limit", "--queue.", (size_t)settings->queue);
    write_gauge(to, "layercut_memory_limit_bytes", "--memory.", (size_t)settings->memory << 20);
    write_gauge(to, "layercut_buffered_bytes", "Bodies, parsed requests and unsent answers.",
                buffers_total(&owner->requests) + buffers_total(&owner->answers));
    write_gauge(to, "layercut_connections", "Open connections.", clients_count(owner->clients));
    write_gauge(to, "layercut_ready", "0 once a shutdown has begun.",
                atomic_load(&owner->phase) == SERVICE_READY);
    write_gauge(to, "process_resident_memory_bytes", "Resident memory.", machine_resident_bytes());
}

void metrics_serve(exchange *request) {
    char *text = NULL;
    size_t size = 0;
    FILE *to = open_memstream(&text, &size);
    bool written = false;
    if (to) {
        write_requests(to, request->service->metrics);
        write_pool(to, request->service->pool);
        write_service(to, request->service);
        written = !ferror(to);
        written = fclose(to) == 0 && written && text;
    }
    if (written) {
        request->response = (api_response){.status = MHD_HTTP_OK,
                                           .content_type = "text/plain; version=0.0.4",
                                           .body = text,
                                           .body_length = size};
    } else {
        free(text);
        exchange_refuse(request, API_CODE_BUSY, EXCHANGE_NO_ROOM);
    }
}
