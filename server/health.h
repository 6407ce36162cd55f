/* The client behind --health-check, so that a container needs no curl. */
#ifndef SERVER_HEALTH_H
#define SERVER_HEALTH_H

#include "core/layercut.h"

/* Asks the service that listens on `host` and `port` for /healthz. Returns false and the cause
 * unless a 200 comes within a few seconds. */
bool health_check(const char *host, long port, lc_message *why);

#endif
