/* Every answer leaves through reply_send, so each status always has the headers that go with it.
 * The body is not copied: the exchange outlives the sending. */
#include "server/reply.h"

#include <string.h>

void reply_problem(exchange *request, int status, const char *detail) {
    api_response_free(&request->response);
    api_problem(&request->response, status, detail);
}

void reply_fixed(exchange *request, const char *content_type, const char *text) {
    request->response.status = MHD_HTTP_OK;
    request->response.content_type = content_type;
    request->fixed = text;
}

/* A NULL value adds nothing. */
static bool add_header(struct MHD_Response *reply, const char *name, const char *value) {
    return !value || MHD_add_response_header(reply, name, value) == MHD_YES;
}

static bool add_headers(struct MHD_Response *reply, const exchange *request) {
    const int status = request->response.status;
    const bool wrong_method = status == MHD_HTTP_METHOD_NOT_ALLOWED;
    const bool last = request->headers.fault || clients_crowded(request->service->clients) ||
                      atomic_load(&request->service->phase) != SERVICE_READY;
    return add_header(reply, "Content-Type", request->response.content_type) &&
           add_header(reply, "X-Content-Type-Options", "nosniff") &&
           add_header(reply, "X-Request-Id", request->id) &&
           add_header(reply, "Allow", wrong_method ? routes_methods(&request->route) : NULL) &&
           add_header(reply, "WWW-Authenticate",
                      status == MHD_HTTP_UNAUTHORIZED ? "Bearer" : NULL) &&
           add_header(reply, "Retry-After", status == MHD_HTTP_SERVICE_UNAVAILABLE ? "1" : NULL) &&
           add_header(reply, "Connection", last ? "close" : NULL);
}

enum MHD_Result reply_send(exchange *request) {
    api_response *response = &request->response;
    const char *body = response->body;
    if (!body) {
        body = request->fixed ? request->fixed : API_NO_MEMORY_BODY;
        response->body_length = strlen(body);
    }
    clients_await(request->service->clients, request->client, true);
    struct MHD_Response *reply = MHD_create_response_from_buffer(
        response->body_length, (void *)body, MHD_RESPMEM_PERSISTENT);
    if (!reply)
        return MHD_NO;
    /* Even if it cannot be queued, the log should say what the answer was. */
    request->replied = true;
    const enum MHD_Result queued =
        add_headers(reply, request)
            ? MHD_queue_response(request->connection, (unsigned)response->status, reply)
            : MHD_NO;
    MHD_destroy_response(reply);
    return queued;
}
