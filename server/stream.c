/* A solver never waits for its caller: a report only replaces the one event that is kept, and the
 * service's clock wakes the connection when that event or a heartbeat is due. So a stream takes
 * fixed memory however slowly it is read, and a short solve wakes the network thread once.
 *
 * The reply's head waits until an admitted solve or a heartbeat makes a stream necessary. Until
 * then a refusal is an ordinary 503, which a load balancer can retry on another replica.
 *
 * The list's mutex is taken before an exchange's. */
#include "server/stream.h"

#include <string.h>
#include <sys/random.h>

#define PROGRESS_SECONDS 0.1
#define HEARTBEAT_SECONDS 2.0
#define HEARTBEAT ": heartbeat\n\n"

enum { BLOCK_SIZE = 4096 };

static void make_token(char token[STREAM_TOKEN_LENGTH + 1]) {
    unsigned char bytes[STREAM_TOKEN_LENGTH / 2];
    if (getrandom(bytes, sizeof bytes, GRND_NONBLOCK) == sizeof bytes)
        for (size_t i = 0; i < sizeof bytes; i++)
            snprintf(token + 2 * i, 3, "%02x", bytes[i]);
}

void stream_begin(exchange *request) {
    stream *self = &request->stream;
    streams *list = &request->service->streams;
    make_token(self->token);
    self->next_heartbeat = lc_now() + HEARTBEAT_SECONDS;
    self->listed = true;
    pthread_mutex_lock(&list->mutex);
    self->next = list->first;
    self->link = &list->first;
    if (self->next)
        self->next->stream.link = &self->next;
    list->first = request;
    pthread_mutex_unlock(&list->mutex);
}

void stream_announce(exchange *request) {
    pthread_mutex_lock(&request->mutex);
    request->stream.next_heartbeat = 0;
    pthread_mutex_unlock(&request->mutex);
}

void stream_report(void *context, const lc_progress *progress) {
    exchange *request = context;
    const api_event event = api_progress_event(request->task, progress);
    pthread_mutex_lock(&request->mutex);
    request->stream.latest = event;
    pthread_mutex_unlock(&request->mutex);
}

bool stream_end(exchange *request, bool solved) {
    stream *self = &request->stream;
    streams *list = &request->service->streams;
    if (!self->listed)
        return false;
    self->listed = false;
    pthread_mutex_lock(&list->mutex);
    *self->link = self->next;
    if (self->next)
        self->next->stream.link = self->link;
    pthread_mutex_unlock(&list->mutex);
    pthread_mutex_lock(&request->mutex);
    self->open = self->open || solved;
    pthread_mutex_unlock(&request->mutex);
    return self->open; /* Off the list, no other thread changes it. */
}

static bool progress_is_due(const stream *self, double now) {
    return self->latest.length && now >= self->next_progress;
}

void streams_sweep(streams *self, double now) {
    pthread_mutex_lock(&self->mutex);
    for (exchange *each = self->first; each; each = each->stream.next) {
        if (atomic_load(&each->job.guest))
            continue;
        pthread_mutex_lock(&each->mutex);
        const bool due = now >= each->stream.next_heartbeat || progress_is_due(&each->stream, now);
        each->stream.open = each->stream.open || due;
        const bool wake = due && each->suspended;
        each->suspended = each->suspended && !wake;
        pthread_mutex_unlock(&each->mutex);
        if (wake)
            MHD_resume_connection(each->connection);
    }
    pthread_mutex_unlock(&self->mutex);
}

static void send_next(stream *self, const char *text, size_t length, double now) {
    self->unsent = text;
    self->unsent_length = length;
    self->next_heartbeat = now + HEARTBEAT_SECONDS;
}

/* With nothing to send it suspends the connection, which libmicrohttpd would otherwise spin on. */
static void choose_next(exchange *request) {
    stream *self = &request->stream;
    const api_response *response = &request->response;
    const double now = lc_now();
    pthread_mutex_lock(&request->mutex);
    if (progress_is_due(self, now) || (self->latest.length && request->finished)) {
        self->current = self->latest;
        self->latest.length = 0;
        self->next_progress = now + PROGRESS_SECONDS;
        send_next(self, self->current.text, self->current.length, now);
    } else if (request->finished) {
        self->ending = true;
        if (response->body)
            send_next(self, response->body, response->body_length, now);
        else
            send_next(self, API_NO_MEMORY_EVENT, strlen(API_NO_MEMORY_EVENT), now);
    } else if (now >= self->next_heartbeat) {
        send_next(self, HEARTBEAT, strlen(HEARTBEAT), now);
    } else {
        MHD_suspend_connection(request->connection);
        request->suspended = true;
    }
    pthread_mutex_unlock(&request->mutex);
}

static ssize_t read_body(void *context, uint64_t position, char *out, size_t room) {
    (void)position;
    exchange *request = context;
    stream *self = &request->stream;
    if (!self->unsent_length && self->ending)
        return MHD_CONTENT_READER_END_OF_STREAM;
    if (!self->unsent_length)
        choose_next(request);
    const size_t length = self->unsent_length < room ? self->unsent_length : room;
    if (length) {
        memcpy(out, self->unsent, length);
        self->unsent += length;
        self->unsent_length -= length;
    }
    return (ssize_t)length;
}

struct MHD_Response *stream_body(exchange *request) {
    return MHD_create_response_from_callback(MHD_SIZE_UNKNOWN, BLOCK_SIZE, read_body, request,
                                             NULL);
}

static bool stop_solve(streams *list, const char *token) {
    pthread_mutex_lock(&list->mutex);
    exchange *found = list->first;
    while (found && strcmp(found->stream.token, token) != 0)
        found = found->stream.next;
    if (found)
        atomic_store(&found->job.conclude, true);
    pthread_mutex_unlock(&list->mutex);
    return found;
}

void stream_serve_stop(exchange *request) {
    const char *token =
        MHD_lookup_connection_value(request->connection, MHD_GET_ARGUMENT_KIND, "token");
    if (!token || !token[0] ||
        MHD_get_connection_values(request->connection, MHD_GET_ARGUMENT_KIND, NULL, NULL) != 1)
        exchange_refuse(request, API_CODE_INVALID_REQUEST,
                        "The query must be one parameter, token: the X-Stop-Token of a stream.");
    else if (stop_solve(&request->service->streams, token))
        exchange_answer(request, "application/json", "{\"status\":\"stopping\"}\n");
    else
        exchange_refuse(request, API_CODE_NOT_FOUND,
                        "No solve here has this token. It has ended, or runs on another replica.");
}
