/* Neither headers nor the query are logged: a key may be in them. */
#include "server/record.h"

#include "server/log.h"
#include "server/metrics.h"

/* Never sent. Proxies log this status for a caller that did not stay for its answer. */
enum { STATUS_ABANDONED = 499 };

static void log_answer(log_line *line, const exchange *request) {
    const api_facts *facts = &request->response.facts;
    log_number(line, "bytes_out", (double)request->response.body_length);
    log_text(line, "failure", facts->failure[0] ? facts->failure : NULL);
    log_text(line, "family", facts->family);
    if (request->solve.seconds > 0) {
        log_number(line, "wait_ms", request->solve.wait * 1000);
        log_number(line, "solve_ms", request->solve.seconds * 1000);
        log_number(line, "solve_bytes", (double)request->solve.memory);
        if (request->solve.stopped)
            log_flag(line, "stopped", true);
    }
    if (facts->solved) {
        log_flag(line, "optimal", facts->optimal);
        log_number(line, "utilization", facts->utilization);
    }
    log_text(line, "reference", facts->reference[0] ? facts->reference : NULL);
}

void record_exchange(const exchange *request, bool sent) {
    const api_response *response = &request->response;
    const bool cancelled = request->replied && atomic_load(&request->job.cancel) &&
                           response->status == MHD_HTTP_SERVICE_UNAVAILABLE;
    const bool delivered = sent && request->replied && !cancelled;
    const int status = delivered ? response->status : STATUS_ABANDONED;
    const double seconds = lc_now() - request->arrival;
    metrics_count(request->service->metrics, &request->route, status, seconds,
                  delivered ? &response->facts : NULL);

    log_line line;
    log_begin(&line, request->replied && response->facts.failure[0] ? "error" : "info", "request");
    log_text(&line, "request_id", request->id);
    log_text(&line, "method", request->method);
    log_text(&line, "path", request->path);
    log_number(&line, "status", status);
    log_number(&line, "duration_ms", seconds * 1000);
    log_number(&line, "bytes_in", (double)request->received);
    if (request->replied)
        log_answer(&line, request);
    log_end(&line);
}
