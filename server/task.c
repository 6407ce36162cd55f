/* Two steps: read the request, then solve it. Reading has lanes of its own so that, however busy
 * the solvers are, a bad request is refused at once and a waiting one's time limit is known. */
#include "server/task.h"

#include "server/stream.h"

#include <stdlib.h>

/* A JSON tree takes up to 80 times its text, so longer bodies are read one at a time. */
#define LARGE_BODY ((size_t)32 << 10)

/* A solve that began later in its time limit would waste material. A retry serves better. */
#define LATEST_START 0.9

/* A generous estimate: the body's text, and a few hundred bytes for each part. */
static size_t job_size(size_t body) {
    const size_t most = (size_t)LC_MAX_PART_TYPES * 512;
    return body + (16 * body < most ? 16 * body : most);
}

static void refuse(exchange *request, const char *detail) {
    exchange_refuse(request, MHD_HTTP_SERVICE_UNAVAILABLE, detail);
    api_facts *facts = &request->response.facts;
    if (request->task)
        snprintf(facts->reference, sizeof facts->reference, "%s", api_job_reference(request->task));
}

static pool_lane solve(pool_job *job, const worker_lease *lease) {
    exchange *request = (exchange *)job;
    const double began = lc_now();
    /* A trial's result may be dropped, and progress must never go back. */
    const bool reporting = request->stream.listed && lease->role == WORKER_FINAL;
    if (reporting)
        stream_open(request);
    const lc_limits limits = {.deadline = request->arrival + api_job_time_limit(request->task),
                              .memory = lease->memory,
                              .cancel = lease->stop,
                              .report = reporting ? stream_report : NULL,
                              .context = request};
    api_run(request->task, lease->workspace, &limits, &request->response);
    const bool stopped = atomic_load(lease->stop);
    if (lease->role == WORKER_REHEARSAL || (lease->role == WORKER_ATTEMPT && stopped)) {
        /* A search that its time limit ended is no quick one, and leaves the attempt no time. */
        const bool late = !request->response.facts.optimal && lc_now() >= job->deadline;
        const bool sound =
            !stopped && !late && request->response.status < MHD_HTTP_INTERNAL_SERVER_ERROR;
        api_response_free(&request->response);
        request->response = (api_response){0};
        return sound ? POOL_TRIAL : POOL_SOLVE;
    }
    if (request->stream.listed && !reporting)
        stream_open(request);
    request->solve = (exchange_solve){.wait = began - request->arrival,
                                      .seconds = lc_now() - began,
                                      .memory = lc_workspace_peak(lease->workspace),
                                      .stopped = stopped};
    return POOL_END;
}

static pool_lane prepare(pool_job *job, const worker_lease *lease) {
    (void)lease;
    exchange *request = (exchange *)job;
    const api_request input = {.route = request->route.api,
                               .body = request->body,
                               .body_length = request->received,
                               .query = request->query,
                               .query_count = request->query_count,
                               .accept = request->headers.accept,
                               .content_type = request->headers.content_type,
                               .max_time_limit = request->service->settings.max_time_limit,
                               .arrival = request->arrival};
    request->task = api_prepare(&input, &request->response);
    exchange_drop_body(request);
    if (!request->task)
        return POOL_END;
    if (!exchange_hold(request, job_size(request->received))) {
        refuse(request, EXCHANGE_NO_ROOM);
        return POOL_END;
    }
    job->deadline = request->arrival + LATEST_START * api_job_time_limit(request->task);
    job->step = solve;
    if (api_job_wants_events(request->task))
        stream_begin(request);
    return POOL_TRIAL;
}

static void finish(pool_job *job, pool_outcome outcome) {
    static const char *const refusals[] = {
        [POOL_FULL] = "The service is busy and its queue is full. Try again shortly.",
        [POOL_EXPIRED] = "The service is busy: the request spent its time_limit waiting.",
        [POOL_CANCELLED] = "The caller closed its side of the connection, which cancels a request.",
        [POOL_CLOSED] = EXCHANGE_DRAINING,
    };
    exchange *request = (exchange *)job;
    api_response *response = &request->response;
    const bool as_event = stream_end(request);
    /* A caller that only half closed may be reading, and must not take a stopped solve for the
     * best that its time limit could buy. */
    if (request->solve.stopped && atomic_load(&job->cancel))
        outcome = POOL_CANCELLED;
    if (outcome != POOL_DONE)
        refuse(request, refusals[outcome]);
    if (as_event)
        api_wrap_event(response);
    if (outcome == POOL_DONE && !exchange_hold(request, response->body_length) &&
        !response->facts.failure[0]) {
        refuse(request, EXCHANGE_NO_ROOM);
        if (as_event)
            api_wrap_event(response);
    }
    exchange_drop_body(request);
    api_job_free(request->task);
    request->task = NULL;
    if (response->body_length < request->held)
        exchange_hold(request, response->body_length);
    exchange_finish(request);
}

void task_start(exchange *request) {
    request->job.step = prepare;
    request->job.finish = finish;
    request->job.deadline = request->arrival + request->service->settings.max_time_limit;
    pool_submit(request->service->pool, &request->job,
                request->received > LARGE_BODY ? POOL_READ_LARGE : POOL_READ);
}
