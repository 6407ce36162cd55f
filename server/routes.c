/* The route table, and the routes that are cheap enough for the network thread. */
#include "server/routes.h"

#include "server/assets.h"
#include "server/reply.h"

#include <string.h>

static void serve_health(exchange *request) {
    reply_fixed(request, "application/json", "{\"status\":\"ok\"}\n");
}

static void serve_readiness(exchange *request) {
    if (atomic_load(&request->service->phase) != SERVICE_READY)
        reply_problem(request, MHD_HTTP_SERVICE_UNAVAILABLE, REPLY_DRAINING);
    else
        serve_health(request);
}

static const route table[] = {
    {"/healthz", .serve = serve_health, .open = true},
    {"/readyz", .serve = serve_readiness, .open = true},
    {"/openapi.yaml", .serve = assets_serve, .open = true},
    {"/", .serve = assets_serve, .open = true},
    {"/metrics", .serve = metrics_serve},
    {"/v1/stop", .serve = stream_serve_stop, .post = true},
};

enum { OWN_ROUTES = sizeof table / sizeof *table };

route routes_at(size_t index) {
    route found = {0};
    if (index < OWN_ROUTES) {
        found = table[index];
    } else {
        found.api = (api_route)(index - OWN_ROUTES);
        found.post = true;
        found.path = api_route_path(found.api);
    }
    found.index = index;
    return found;
}

route routes_find(const char *path) {
    /* The page's files count as one route. */
    if (strncmp(path, ASSETS_PAGE_FOLDER, strlen(ASSETS_PAGE_FOLDER)) == 0 && assets_has(path))
        path = "/";
    for (size_t i = 0;; i++) {
        const route candidate = routes_at(i);
        if (!candidate.path || strcmp(candidate.path, path) == 0)
            return candidate;
    }
}

bool routes_accepts(const route *self, const char *method) {
    if (!self->post)
        return strcmp(method, "GET") == 0 || strcmp(method, "HEAD") == 0;
    return strcmp(method, "POST") == 0;
}

const char *routes_methods(const route *self) {
    return self->post ? "POST" : "GET, HEAD";
}
