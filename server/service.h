/* The running service: the network thread, the pool, and the state that requests share. */
#ifndef SERVER_SERVICE_H
#define SERVER_SERVICE_H

#include "server/clients.h"
#include "server/options.h"
#include "server/pool.h"

/* How often service_tick should run. A hang-up or a missed deadline is seen this late at most. */
#define SERVICE_TICK_MS 20

typedef struct {
    options settings;
    struct MHD_Daemon *daemon;
    pool *pool;
    clients *clients;
    atomic_bool draining;   /* Once set, /readyz fails and new solves are refused. */
    atomic_size_t active;   /* Requests between their headers and the end of their answer. */
    atomic_size_t buffered; /* Bytes of bodies and answers held for them. */
    size_t buffer_limit;
    uint64_t id_prefix, id_count; /* For request ids. The network thread's alone. */
} service;

/* Serves on a listening socket, which it takes over. Returns NULL without memory or threads. */
service *service_start(const options *settings, int socket);

/* Enforces deadlines and cancels the work of callers that have gone. */
void service_tick(service *self);

/* Cuts running solves short, gives their answers a moment to leave, and frees everything. */
void service_stop(service *self);

#endif
