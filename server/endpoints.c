#include "server/endpoints.h"

#include "server/assets.h"
#include "server/metrics.h"
#include "server/stream.h"

static void serve_health(exchange *request) {
    exchange_answer(request, "application/json", "{\"status\":\"ok\"}\n");
}

static void serve_readiness(exchange *request) {
    if (atomic_load(&request->service->phase) != SERVICE_READY)
        exchange_refuse(request, API_CODE_SHUTTING_DOWN, EXCHANGE_DRAINING);
    else
        serve_health(request);
}

static void serve_asset(exchange *request) {
    const asset *found = assets_find(request->path);
    exchange_answer(request, found->type, found->text);
    request->response.security_policy = found->policy;
}

void endpoints_serve(exchange *request) {
    static void (*const handlers[])(exchange *) = {
        [ROUTE_HEALTH] = serve_health,    [ROUTE_READINESS] = serve_readiness,
        [ROUTE_ASSET] = serve_asset,      [ROUTE_METRICS] = metrics_serve,
        [ROUTE_STOP] = stream_serve_stop,
    };
    handlers[request->route.kind](request);
}
