/* The paths that the service answers. */
#ifndef SERVER_ROUTES_H
#define SERVER_ROUTES_H

#include "api/api.h"

/* ROUTE_API's work goes to the pool. The network thread answers the others at once. */
typedef enum {
    ROUTE_API,
    ROUTE_HEALTH,
    ROUTE_READINESS,
    ROUTE_ASSET,
    ROUTE_METRICS,
    ROUTE_STOP,
} route_kind;

typedef struct {
    const char *path;
    route_kind kind;
    bool open; /* Needs no key. */
    bool post; /* Takes POST, not GET and HEAD. */
    api_route api;
    size_t index; /* For routes_at. */
} route;

/* The routes in turn, then one without a path. */
route routes_at(size_t index);

/* A route without a path if there is none. */
route routes_find(const char *path);

bool routes_accepts(const route *self, const char *method);

size_t routes_max_body(const route *self);

/* The value of the Allow header. */
const char *routes_methods(const route *self);

#endif
