/* Starting the service, keeping its clock, and stopping it. */
#ifndef SERVER_DAEMON_H
#define SERVER_DAEMON_H

#include "server/service.h"

/* How often daemon_tick should run. A hang-up or a missed deadline is seen this late at most. */
#define DAEMON_TICK_MS 10

/* Serves on a listening socket, which it takes over. `accepted` may be NULL, and must outlive the
 * service. Returns NULL without memory or threads. */
service *daemon_start(const options *settings, const keys *accepted, int socket);

/* Enforces deadlines, cancels the work of callers that have gone, and paces streams. */
void daemon_tick(service *self);

/* Cuts running solves short, gives their answers a moment to leave, and frees everything. */
void daemon_stop(service *self);

#endif
