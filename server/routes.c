#include "server/routes.h"

#include "server/assets.h"

#include <string.h>

static const route table[] = {
    {"/healthz", .kind = ROUTE_HEALTH, .open = true},
    {"/readyz", .kind = ROUTE_READINESS, .open = true},
    {"/openapi.yaml", .kind = ROUTE_ASSET, .open = true},
    {"/", .kind = ROUTE_ASSET, .open = true},
    {"/metrics", .kind = ROUTE_METRICS},
    {"/v1/stop", .kind = ROUTE_STOP, .post = true},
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
    if (strncmp(path, ASSETS_PAGE_FOLDER, strlen(ASSETS_PAGE_FOLDER)) == 0 && assets_find(path))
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

size_t routes_max_body(const route *self) {
    return self->kind == ROUTE_API ? api_route_max_body(self->api) : API_MAX_BODY;
}

const char *routes_methods(const route *self) {
    return self->post ? "POST" : "GET, HEAD";
}
