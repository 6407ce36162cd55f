/* The running service: the network thread, the pool, and the state that requests share. */
#ifndef SERVER_SERVICE_H
#define SERVER_SERVICE_H

#include "server/buffers.h"
#include "server/clients.h"
#include "server/keys.h"
#include "server/metrics.h"
#include "server/options.h"
#include "server/pool.h"
#include "server/stream.h"

/* How often service_tick should run. A hang-up or a missed deadline is seen this late at most. */
#define SERVICE_TICK_MS 10

typedef enum {
    SERVICE_READY,
    SERVICE_LEAVING,  /* /readyz fails and connections are not kept alive, but all is served. */
    SERVICE_DRAINING, /* New POST requests are refused too. */
} service_phase;

typedef struct {
    options settings;
    struct MHD_Daemon *daemon;
    pool *pool;
    clients *clients;
    const keys *keys; /* NULL: every caller is admitted. */
    metrics *metrics;
    buffers buffers;
    streams streams;
    _Atomic service_phase phase;
    atomic_size_t active;         /* Requests between their headers and the end of their answer. */
    uint64_t id_prefix, id_count; /* For request ids. The network thread's alone. */
} service;

/* Serves on a listening socket, which it takes over. `accepted` may be NULL, and must outlive the
 * service. Returns NULL without memory or threads. */
service *service_start(const options *settings, const keys *accepted, int socket);

/* Enforces deadlines, cancels the work of callers that have gone, and paces streams. */
void service_tick(service *self);

/* Cuts running solves short, gives their answers a moment to leave, and frees everything. */
void service_stop(service *self);

#endif
