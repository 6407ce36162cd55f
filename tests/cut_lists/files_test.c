/* Cut lists as spreadsheets and design programs save them, against files/expected.json. */
#include "tests/cut_lists/reading.h"

#include <stdio.h>

static double number_of(const json_t *object, const char *name) {
    return json_number_value(json_object_get(object, name));
}

static void compare_parts(const json_t *expected) {
    const json_t *parts = json_object_get(expected, "parts");
    const json_t *labels = json_object_get(expected, "labels");
    const json_t *cut_sizes = json_object_get(expected, "cut_sizes");
    const json_t *fixed = json_object_get(expected, "never_rotated");
    assert_int_equal(json_array_size(at("/parts")), json_array_size(parts));
    size_t fixed_count = 0;
    for (size_t i = 0; i < json_array_size(parts); i++) {
        const json_t *found = json_array_get(at("/parts"), i);
        const char *const names[] = {"length", "width", "count"};
        for (size_t n = 0; n < COUNT(names); n++)
            assert_true(number_of(found, names[n]) ==
                        number_of(json_array_get(parts, i), names[n]));
        const json_t *cut = json_object_get(found, "cut_size");
        for (size_t n = 0; cut_sizes && n < 2; n++)
            assert_true(number_of(cut ? cut : found, names[n]) ==
                        json_number_value(json_array_get(json_array_get(cut_sizes, i), n)));
        if (labels)
            assert_true(json_equal(json_object_get(found, "label"), json_array_get(labels, i)));
        if (json_is_false(json_object_get(found, "rotate")))
            assert_int_equal(json_integer_value(json_array_get(fixed, fixed_count++)), i);
    }
    assert_int_equal(fixed_count, json_array_size(fixed));
}

static void compare_bands(const json_t *expected) {
    double length = 0;
    for (size_t i = 0; i < json_array_size(at("/bands")); i++)
        length += number_of(json_array_get(at("/bands"), i), "length");
    if (json_object_get(expected, "band_length"))
        assert_true(length == number_of(expected, "band_length"));
}

static size_t count_materials(void) {
    json_t *names = json_object();
    for (size_t i = 0; i < json_array_size(at("/patterns")); i++) {
        const json_t *name = json_object_get(json_array_get(at("/patterns"), i), "material");
        json_object_set_new(names, name ? json_string_value(name) : "", json_null());
    }
    const size_t count = json_object_size(names);
    json_decref(names);
    return count;
}

static void every_file_gives_what_is_expected(void **state) {
    (void)state;
    json_t *all = json_load_file("tests/cut_lists/files/expected.json", 0, NULL);
    assert_int_equal(json_object_size(all), 40);
    const char *name = NULL;
    json_t *expected = NULL;
    json_object_foreach(all, name, expected) {
        char path[200];
        size_t length = 0;
        snprintf(path, sizeof path, "tests/cut_lists/files/%s", name);
        const char *body = file_bytes(path, &length);
        const char *query = json_string_value(json_object_get(expected, "query"));
        const int status = (int)number_of(expected, "status");
        if (send_request(request_with(API_ROUTE_PLANS, query, body, length)) !=
            (status ? status : 200))
            fail_msg("%s gives %.600s", name, reply.body);
        if (status) {
            assert_says(json_string_value(json_object_get(expected, "mentions")));
            continue;
        }
        const size_t materials = (size_t)number_of(expected, "materials");
        compare_parts(expected);
        compare_bands(expected);
        assert_int_equal(count_materials(), materials ? materials : 1);
    }
    json_decref(all);
}

static void a_part_that_is_not_cut_is_named_by_its_row(void **state) {
    (void)state;
    const char *list = "Name,L,W\n\"two\nlines\",500,400\n\nTop,5000,600\n";
    assert_int_equal(send_request(request_with(API_ROUTE_PLANS, BOARD, list, strlen(list))), 422);
    assert_only_fault("", "too large");
    assert_at("/errors/0/row", "4");
    assert_at("/errors/0/line", "5");
}

static void a_pattern_takes_a_list_too(void **state) {
    (void)state;
    const char *list = "L,W,Qty,Material\n50,50,1,MDF\n25,25,,MDF\n";
    assert_int_equal(
        send_request(request_with(API_ROUTE_PATTERNS, "sheet=100x50", list, strlen(list))), 200);
    assert_at("/parts/0/max_quantity", "1");
    assert_null(at("/parts/1/max_quantity"));
    assert_at("/utilization", "1");
    send_request(request_with(API_ROUTE_PATTERNS, "sheet=100x50&sheet=9x9", list, strlen(list)));
    assert_only_fault("", "too many sheet types");
    list = "L,W,Material\n50,50,MDF\n25,25,Oak\n";
    send_request(request_with(API_ROUTE_PATTERNS, "sheet=100x50", list, strlen(list)));
    assert_only_fault("", "/v1/plans");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_file_gives_what_is_expected),
        cmocka_unit_test(a_part_that_is_not_cut_is_named_by_its_row),
        cmocka_unit_test(a_pattern_takes_a_list_too),
    };
    return cmocka_run_group_tests(tests, client_start, reading_stop);
}
