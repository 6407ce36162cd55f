/* A plan borrows an idle worker, and gives it back to a request. */
#include "tests/http/client.h"

#include <stdlib.h>

#define LENT "layercut_lent_workers"

static int post_in_materials(const program *to) {
    char *body = client_hard_request(120);
    json_t *order = json_loads(body, 0, NULL);
    free(body);
    const json_t *parts = json_object_get(order, "parts");
    for (size_t i = 0; i < json_array_size(parts); i++)
        json_object_set_new(json_array_get(parts, i), "material", json_sprintf("%zu", i % 4));
    body = json_dumps(order, JSON_COMPACT);
    const int socket = client_post(to, "/v1/plans", body);
    free(body);
    json_decref(order);
    return socket;
}

static void a_plan_uses_a_worker_only_while_it_is_idle(void **state) {
    (void)state;
    program *service = program_serve(LIST("--workers", "2"));
    const int plan = post_in_materials(service);
    AWAIT(client_metric(service, LENT) == 1);
    const int other = client_occupy(service, BUSY_WORKERS);
    AWAIT(client_metric(service, LENT) == 0);
    assert_false(client_has_news(plan));
    close(other);
    AWAIT(client_metric(service, LENT) == 1);
    close(plan);
    AWAIT(client_metric(service, "layercut_memory_reserved_bytes") == 0);
    assert_int_equal(client_metric(service, LENT), 0);
    program_stop(service);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        PROGRAM_TEST(a_plan_uses_a_worker_only_while_it_is_idle),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
