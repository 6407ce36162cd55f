/* Answers that are sent as server-sent events: progress and heartbeats, then one last event. */
#ifndef SERVER_STREAM_H
#define SERVER_STREAM_H

#include "server/routes.h"

#include <microhttpd.h>
#include <pthread.h>

#define STREAM_TOKEN_LENGTH 32

/* An exchange's part. All zero unless the caller asked for events. */
typedef struct {
    bool listed;                         /* The pool's. */
    exchange *next, **link;              /* Guarded by the list's mutex. */
    char token[STREAM_TOKEN_LENGTH + 1]; /* Set before it is listed. Empty without randomness. */

    /* Guarded by the exchange's mutex. */
    bool open;        /* The answer is a stream, whatever happens next. */
    api_event latest; /* Not sent yet. Its length is 0 if there is none. */
    double next_progress, next_heartbeat;

    /* The network thread's. */
    api_event current;
    const char *unsent;
    size_t unsent_length;
    bool ending;
} stream;

/* The exchanges that want events and that the pool still has. */
typedef struct {
    pthread_mutex_t mutex;
    exchange *first;
} streams;

/* ---- For the pool ------------------------------------------------------------------------- */

/* Lists an exchange whose request is valid and asks for events. */
void stream_begin(exchange *request);

/* Commits to a stream, because a solve whose result stands has begun. */
void stream_open(exchange *request);

/* For lc_limits.report, with the exchange as its context. */
void stream_report(void *context, const lc_progress *progress);

/* Takes the exchange off the list, if it is on it. Returns whether its answer is to be an event. */
bool stream_end(exchange *request);

/* ---- For the other threads ---------------------------------------------------------------- */

/* Wakes the connections that have progress or a heartbeat to send. */
void streams_sweep(streams *self, double now);

/* The body of an open stream's reply. Returns NULL without memory. */
struct MHD_Response *stream_body(exchange *request);

/* POST /v1/stop: asks the solve with the query's token for its best so far. */
void stream_serve_stop(exchange *request);

#endif
