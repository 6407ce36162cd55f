/* The routes that are cheap enough for the network thread. */
#ifndef SERVER_ENDPOINTS_H
#define SERVER_ENDPOINTS_H

#include "server/exchange.h"

/* Sets the answer to a request on any route but ROUTE_API. */
void endpoints_serve(exchange *request);

#endif
