/* Small orders of the kinds that cutting programs often get wrong. Each line of small_orders.jsonl
 * has a `name`, a `request`, and what to `expect` of the answer. */
#include "tests/api/client.h"

#include <math.h>
#include <stdio.h>

enum { ORDERS = 16 };

static double largest_offcut(void) {
    double largest = 0;
    for (size_t i = 0; i < json_array_size(at("/patterns")); i++) {
        const json_t *layout = json_object_get(json_array_get(at("/patterns"), i), "layout");
        const json_t *offcuts = json_object_get(layout, "offcuts");
        for (size_t j = 0; j < json_array_size(offcuts); j++) {
            const json_t *offcut = json_array_get(offcuts, j);
            largest = fmax(largest, json_number_value(json_object_get(offcut, "length")) *
                                        json_number_value(json_object_get(offcut, "width")));
        }
    }
    return largest;
}

static void expect(const char *key, const json_t *wanted) {
    const double number = json_number_value(wanted);
    const json_t *found = json_object_get(reply_json, key);
    if (strcmp(key, "mentions") == 0)
        assert_says(json_string_value(wanted));
    else if (strcmp(key, "offcut_at_least") == 0)
        assert_true(largest_offcut() >= number);
    else if (!found || json_number_value(found) != number)
        fail_msg("%s is not %g in %.900s", key, number, reply.body);
}

static void the_order_is_planned_well_and_alike_twice(void **state) {
    const json_t *order = *state;
    json_t *expected = json_object_get(order, "expect");
    char *body = json_dumps(json_object_get(order, "request"), 0);
    post_bytes(API_ROUTE_PLANS, body, strlen(body));
    for (void *it = json_object_iter(expected); it; it = json_object_iter_next(expected, it))
        expect(json_object_iter_key(it), json_object_iter_value(it));
    if (!json_object_get(expected, "status")) {
        char *first = timeless_reply();
        post_bytes(API_ROUTE_PLANS, body, strlen(body));
        assert_says(first);
        free(first);
    }
    free(body);
}

int main(void) {
    api_init();
    FILE *file = fopen("tests/api/small_orders.jsonl", "r");
    if (!file) {
        perror("tests/api/small_orders.jsonl");
        return 1;
    }
    json_t *orders = json_array();
    while (json_array_append_new(orders, json_loadf(file, JSON_DISABLE_EOF_CHECK, NULL)) == 0)
        continue;
    fclose(file);
    struct CMUnitTest tests[ORDERS];
    int failed = 1;
    if (json_array_size(orders) == ORDERS) {
        for (size_t i = 0; i < ORDERS; i++) {
            json_t *order = json_array_get(orders, i);
            tests[i] = (struct CMUnitTest){json_string_value(json_object_get(order, "name")),
                                           the_order_is_planned_well_and_alike_twice,
                                           .initial_state = order};
        }
        failed = cmocka_run_group_tests(tests, client_start, client_stop);
    } else {
        fprintf(stderr, "Read %zu orders, not %d.\n", json_array_size(orders), ORDERS);
    }
    json_decref(orders);
    return failed;
}
