/* Answers that are sent as server-sent events: progress and heartbeats, then one last event. */
#ifndef SERVER_STREAM_H
#define SERVER_STREAM_H

#include "server/exchange.h"

/* ---- For the pool ------------------------------------------------------------------------- */

/* Lists an exchange whose request is valid and asks for events. */
void stream_begin(exchange *request);

/* Has the stream opened, so that the caller learns at once that its solve has begun. */
void stream_announce(exchange *request);

/* For lc_limits.report, with the exchange as its context. */
void stream_report(void *context, const lc_progress *progress);

/* Takes the exchange off the list, if it is on it. Returns whether its answer is to be an event, as
 * that of a request that was `solved` always is. */
bool stream_end(exchange *request, bool solved);

/* ---- For the other threads ---------------------------------------------------------------- */

/* Wakes the connections that have progress or a heartbeat to send. */
void streams_sweep(streams *self, double now);

/* The body of an open stream's reply. Returns NULL without memory. */
struct MHD_Response *stream_body(exchange *request);

/* POST /v1/stop: asks the solve with the query's token for its best so far. */
void stream_serve_stop(exchange *request);

#endif
