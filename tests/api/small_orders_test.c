/* Small orders with known good plans. Each line of a suite has a `name`, a `request`, and what to
 * `expect` of the answer. */
#include "tests/api/client.h"

#include <math.h>
#include <stdio.h>

/* The suites round untidiness to six decimals. */
#define ROUNDING 5e-7

static const struct {
    const char *path;
    size_t orders;
    bool twice; /* Each is also asked again, and must get the same answer. */
} suites[] = {
    /* Kinds that cutting programs often get wrong. */
    {"tests/api/small_orders.jsonl", 16, true},
    {"tests/api/reported_orders.jsonl", 17, false},
    /* Held to the best plan that release 1.0.0 gives for a narrower request. */
    {"tests/api/tidy_orders.jsonl", 60, false},
    /* One for each of the finish's rarer methods. */
    {"tests/api/finished_orders.jsonl", 9, false},
};

enum { ORDERS = 102 };

static double number_in(const json_t *object, const char *key) {
    const json_t *number = json_object_get(object, key);
    if (!json_is_number(number))
        fail_msg("%s is no number in %.900s", key, reply.body);
    return json_number_value(number);
}

static double area_of(const json_t *rectangle) {
    return number_in(rectangle, "length") * number_in(rectangle, "width");
}

/* Counted from the layouts, not read from the totals. */
typedef struct {
    double cuts, pieces, turned_pieces;
    double largest_offcut, offcut_share;
} tally;

static tally tally_of_reply(void) {
    tally t = {0};
    for (size_t i = 0; i < json_array_size(at("/patterns")); i++) {
        const json_t *pattern = json_array_get(at("/patterns"), i);
        const json_t *layout = json_object_get(pattern, "layout");
        const json_t *offcuts = json_object_get(layout, "offcuts");
        const json_t *placements = json_object_get(layout, "placements");
        const double count = number_in(pattern, "count");
        t.cuts += count * (double)json_array_size(json_object_get(layout, "cuts"));
        for (size_t j = 0; j < json_array_size(offcuts); j++) {
            const double area = area_of(json_array_get(offcuts, j));
            t.largest_offcut = fmax(t.largest_offcut, area);
            t.offcut_share = fmax(t.offcut_share, area / area_of(layout));
        }
        for (size_t j = 0; j < json_array_size(placements); j++) {
            const json_t *rotated = json_object_get(json_array_get(placements, j), "rotated");
            t.pieces += count;
            t.turned_pieces += json_is_true(rotated) ? count : 0;
        }
    }
    return t;
}

static double figure(const char *name) {
    const tally t = tally_of_reply();
    const double sheets = number_at("/sheet_count");
    const struct {
        const char *name;
        double value;
    } figures[] = {
        {"patterns", (double)json_array_size(at("/patterns"))},
        {"cuts", t.cuts},
        {"pieces", t.pieces},
        {"offcut", t.largest_offcut},
        {"untidiness", t.cuts / 100 - t.offcut_share},
        {"ways", (t.turned_pieces > 0) + (t.turned_pieces < t.pieces)},
        {"or_alternative", at("/alternative") ? number_at("/alternative/sheet_count") : sheets},
    };
    for (size_t i = 0; i < COUNT(figures); i++)
        if (strcmp(name, figures[i].name) == 0)
            return figures[i].value;
    return number_in(reply_json, name);
}

static void assert_no_worse_than(const json_t *rank) {
    static const char *const keys[] = {"cost", "sheet_count", "patterns", "untidiness"};
    for (size_t i = 0; i < COUNT(keys); i++) {
        const double excess = figure(keys[i]) - number_in(rank, keys[i]);
        if (excess > ROUNDING)
            fail_msg("%s is %g too high in %.900s", keys[i], excess, reply.body);
        if (excess < -ROUNDING)
            return;
    }
}

static void assert_warns_of(const char *words) {
    for (size_t i = 0; i < json_array_size(at("/warnings")); i++)
        if (strstr(json_string_value(json_array_get(at("/warnings"), i)), words))
            return;
    fail_msg("No warning mentions %s in %.900s", words, reply.body);
}

/* A key is a figure's name, perhaps followed by _at_most or _at_least. */
static void assert_figure(const char *key, double wanted) {
    const char *limit = strstr(key, "_at_");
    char name[64];
    snprintf(name, sizeof name, "%.*s", (int)(limit ? (size_t)(limit - key) : strlen(key)), key);
    const double found = reply.status == 200 ? figure(name) : number_in(reply_json, name);
    const bool may_be_less = limit && strcmp(limit, "_at_most") == 0;
    const bool may_be_more = limit && strcmp(limit, "_at_least") == 0;
    if ((found < wanted && !may_be_less) || (found > wanted && !may_be_more))
        fail_msg("%s is %g against %s %g in %.900s", name, found, key, wanted, reply.body);
}

static void expect(const char *key, const json_t *wanted) {
    if (strcmp(key, "mentions") == 0)
        assert_says(json_string_value(wanted));
    else if (strcmp(key, "warns_of") == 0)
        assert_warns_of(json_string_value(wanted));
    else if (strcmp(key, "no_worse_than") == 0)
        assert_no_worse_than(wanted);
    else
        assert_figure(key, json_number_value(wanted));
}

static void the_order_is_planned_well(void **state) {
    const json_t *order = *state;
    json_t *expected = json_object_get(order, "expect");
    char *body = json_dumps(json_object_get(order, "request"), 0);
    post_bytes(API_ROUTE_PLANS, body, strlen(body));
    assert_true(reply.status == 200 || json_object_get(expected, "status"));
    for (void *it = json_object_iter(expected); it; it = json_object_iter_next(expected, it))
        expect(json_object_iter_key(it), json_object_iter_value(it));
    if (reply.status == 200 && json_is_true(json_object_get(order, "twice"))) {
        char *first = timeless_reply();
        post_bytes(API_ROUTE_PLANS, body, strlen(body));
        assert_says(first);
        free(first);
    }
    free(body);
}

static bool read_suite(size_t index, json_t *orders) {
    const size_t before = json_array_size(orders);
    FILE *file = fopen(suites[index].path, "r");
    for (json_t *order; file && (order = json_loadf(file, JSON_DISABLE_EOF_CHECK, NULL));) {
        json_object_set_new(order, "twice", json_boolean(suites[index].twice));
        json_array_append_new(orders, order);
    }
    if (file)
        fclose(file);
    const size_t count = json_array_size(orders) - before;
    if (count != suites[index].orders)
        fprintf(stderr, "Read %zu orders from %s, not %zu.\n", count, suites[index].path,
                suites[index].orders);
    return count == suites[index].orders;
}

int main(void) {
    api_init();
    json_t *orders = json_array();
    bool read = true;
    for (size_t i = 0; i < COUNT(suites); i++)
        read &= read_suite(i, orders);
    int failed = 1;
    if (read && json_array_size(orders) == ORDERS) {
        struct CMUnitTest tests[ORDERS];
        for (size_t i = 0; i < ORDERS; i++) {
            json_t *order = json_array_get(orders, i);
            tests[i] = (struct CMUnitTest){json_string_value(json_object_get(order, "name")),
                                           the_order_is_planned_well, .initial_state = order};
        }
        failed = cmocka_run_group_tests(tests, client_start, client_stop);
    }
    json_decref(orders);
    return failed;
}
