/* Two steps: read the request, then solve it in its route's lane. Reading has lanes of its own so
 * that, however busy the solvers are, a bad request is refused at once and a waiting one's time
 * limit is known. */
#include "server/task.h"

#include "server/reply.h"

#include <stdlib.h>

static void refuse(exchange *request, const char *detail) {
    reply_problem(request, MHD_HTTP_SERVICE_UNAVAILABLE, detail);
    api_facts *facts = &request->response.facts;
    if (request->task)
        snprintf(facts->reference, sizeof facts->reference, "%s", api_job_reference(request->task));
}

static pool_lane solve(pool_job *job, lc_workspace *workspace, size_t memory) {
    exchange *request = (exchange *)job;
    const lc_limits limits = {.deadline = job->deadline,
                              .effort = api_job_time_limit(request->task),
                              .memory = memory,
                              .cancel = &job->cancel};
    api_run(request->task, workspace, &limits, &request->response);
    return POOL_END;
}

static pool_lane prepare(pool_job *job, lc_workspace *workspace, size_t memory) {
    (void)workspace;
    (void)memory;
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
    /* The body's charge stays, standing in for the task that was made from it. */
    free(request->body);
    request->body = NULL;
    if (!request->task)
        return POOL_END;
    job->deadline = request->arrival + api_job_time_limit(request->task);
    job->step = solve;
    return request->route.api == API_ROUTE_PATTERNS ? POOL_QUICK : POOL_LONG;
}

static void finish(pool_job *job, pool_outcome outcome) {
    static const char *const refusals[] = {
        [POOL_FULL] = "The service is busy and its queue is full. Try again shortly.",
        [POOL_EXPIRED] = "The service is busy: time_limit ended while the request was waiting.",
        [POOL_CANCELLED] = "The caller closed its side of the connection before the solve began.",
        [POOL_CLOSED] = REPLY_DRAINING,
    };
    exchange *request = (exchange *)job;
    const api_response *response = &request->response;
    if (outcome != POOL_DONE)
        refuse(request, refusals[outcome]);
    else if (!response->facts.failure[0] && !exchange_charge(request, response->body_length))
        refuse(request, REPLY_NO_ROOM);
    exchange_finish(request);
}

void task_start(exchange *request) {
    request->job.step = prepare;
    request->job.finish = finish;
    request->job.deadline = request->arrival + request->service->settings.max_time_limit;
    pool_submit(request->service->pool, &request->job,
                request->received > EXCHANGE_SMALL ? POOL_READ_LARGE : POOL_READ);
}
