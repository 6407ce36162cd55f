/* What real clients send is read alike, and what cannot be read is refused with its place. */
#include "api/reading/accept.h"
#include "tests/api/client.h"

static void every_spelling_of_a_number_is_exact(void **state) {
    (void)state;
    static const char *const cases[][2] = {
        {"600", "600"},
        {"600.0", "600"},
        {"'600'", "600"},
        {"6e2", "600"},
        {"6E+2", "600"},
        {"60000e-2", "600"},
        {"' +600. '", "600"},
        {"'.5'", "0.5"},
        {"3.2", "3.2"},
        {"3.2000000000000002", "3.2"},
        {"599.9999999", "600"},
        {"500.00000000000006", "500"},
        {"0.000001", "0.000001"},
        {"999999.999999", "999999.999999"},
        {"1e6", "1000000"},
        {"1.0000025", "1.000002"},
        {"-0.0", "0"},
        {"1.00000250001", "1.000003"},
        {"1e-400", "0"},
        {"0e99999999999999999999", "0"},
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        post_pattern("{" SHEET "," PARTS ",'machine':{'min_offcut':%s}}", cases[i][0]);
        const char *shown = strstr(reply.body, "\"min_offcut\":");
        assert_non_null(shown);
        shown += strlen("\"min_offcut\":");
        assert_int_equal(strcspn(shown, ","), strlen(cases[i][1]));
        assert_memory_equal(shown, cases[i][1], strlen(cases[i][1]));
    }
}

static void a_value_keeps_more_digits_than_a_double(void **state) {
    (void)state;
    post_pattern("{" SHEET ",'parts':[{'length':50,'width':50,'value':999999999999.999999}]}");
    assert_says("'value':999999999999.999999,");
    assert_says("'value':1999999999999.999998,'upper_bound':1999999999999.999998,");
}

static void what_is_no_plain_number_is_never_guessed(void **state) {
    (void)state;
    static const char *const cases[] = {"'1,250'", "'3,2'", "'3mm'", "''",     "' '",   "'.'",
                                        "'0x10'",  "'NaN'", "'inf'", "'1e'",   "'1 0'", "'--1'",
                                        "'1/8'",   "true",  "[3]",   "{'a':1}"};
    for (size_t i = 0; i < COUNT(cases); i++) {
        post_pattern("{" SHEET "," PARTS ",'machine':{'kerf':%s}}", cases[i]);
        assert_only_fault("/machine/kerf", "number");
    }
}

static void digits_in_text_do_not_shift_numbers(void **state) {
    (void)state;
    post_pattern("{'reference':'-1 \\' 2 \\\\','parts':[{'label':'3e4','id':-7,'length':50,"
                 "'rotate':false,'width':25}]," SHEET "}");
    assert_at("/parts/0",
              "{'id':-7,'label':'3e4','length':50,'width':25,'rotate':false,'count':4}");
}

static void null_is_absent(void **state) {
    (void)state;
    post_pattern("{" SHEET "," PARTS "}");
    char *plain = timeless_reply();
    post_pattern("{'sheet':{'length':100,'width':50,'trim':null},'parts':[{'length':50,'width':50,"
                 "'id':null,'label':null,'rotate':null,'value':null,'max_quantity':null}],"
                 "'machine':null,'family':null,'time_limit':null,'reference':null}");
    assert_says(plain);
    free(plain);
    post_pattern("{'sheet':null," PARTS "}");
    assert_only_fault("/sheet", "required");
}

static void booleans_have_a_few_spellings(void **state) {
    (void)state;
    static const char *const cases[] = {"false", "true", "0", "1", "'False'", "'TRUE'"};
    for (size_t i = 0; i < COUNT(cases); i++) {
        post_pattern("{" SHEET ",'parts':[{'length':50,'width':50,'rotate':%s}]}", cases[i]);
        assert_at("/parts/0/rotate", i % 2 ? "true" : "false");
    }
}

static void post_encoded(const char *charset, const char *text, size_t cut_off) {
    const api_span saved = encoded(charset, text);
    post_bytes(API_ROUTE_PATTERNS, saved.bytes, saved.length - cut_off);
}

static void every_unicode_encoding_is_read(void **state) {
    (void)state;
    static const char *const charsets[] = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"};
    const char *marked = "\xEF\xBB\xBF{\"sheet\":{\"length\":9,\"width\":9},\r\n"
                         "\"parts\":[{\"label\":\"Tür 侧板 🪚\",\"length\":4.5,\"width\":9}]}";
    for (size_t i = 0; i < 2 * COUNT(charsets); i++) {
        post_encoded(charsets[i / 2], i % 2 ? marked : marked + 3, 0);
        assert_string_equal(string_at("/parts/0/label"), "Tür 侧板 🪚");
        assert_at("/parts/0/count", "2");
    }
    post_encoded("UTF-16LE", marked, 1);
    assert_int_equal(reply.status, 400);
    assert_says("UTF-16LE");
}

static void unreadable_bodies_name_line_and_column(void **state) {
    (void)state;
    static const struct {
        const char *body, *cause;
        int line, column;
    } cases[] = {
        {"", "empty", 1, 1},
        {"{\n 'a': 12345,\n}", "invalid JSON", 3, 1},
        {"{'侧板': 1.5 ]", "invalid JSON", 1, 12},
        {"{'kerf':1,\n'kerf':2}", "duplicate", 2, 6},
        {"{'a':01}", "invalid JSON", 1, 6},
        {"{'a':NaN}", "invalid JSON", 1, 8},
        {"[1 2]", "invalid JSON", 1, 4},
        {"[1.50,  tr ue]", "invalid JSON", 1, 10},
        {"{} {}", "end of file", 1, 4},
        {"{'a':'T\xFCr'}", "not UTF-8", 1, 8},
        {"{'a':'\\u0000'}", "u0000", 1, 13},
        {"[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[", "nested", 1, 33},
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        assert_int_equal(post_pattern("%s", cases[i].body), 400);
        assert_says(cases[i].cause);
        assert_int_equal((int)number_at("/line"), cases[i].line);
        assert_int_equal((int)number_at("/column"), cases[i].column);
    }
    assert_int_equal(post_bytes(API_ROUTE_PLANS, "{\"a\":1\0}", 8), 400);
    assert_says("zero byte");
    assert_int_equal(post_bytes(API_ROUTE_PLANS, NULL, 0), 400);
}

static void no_truncated_body_is_answered(void **state) {
    (void)state;
    const char *body = "{\"sheet\":{\"length\":1e1,\"width\":9.5},\"reference\":\"é\\\"\\u00e9\","
                       "\"parts\":[{\"length\":4,\"width\":9,\"rotate\":true}]}";
    for (size_t length = 0; length < strlen(body); length++)
        assert_int_equal(post_bytes(API_ROUTE_PATTERNS, body, length), 400);
    assert_int_equal(post_bytes(API_ROUTE_PATTERNS, body, strlen(body)), 200);
}

static int post_with(const api_parameter *query, size_t count, const char *accept) {
    const char *body =
        "{\"sheet\":{\"length\":9,\"width\":9},\"parts\":[{\"length\":3,\"width\":9}]}";
    return send_request((api_request){API_ROUTE_PATTERNS, body, strlen(body), query, count, accept,
                                      .content_type = "application/x-www-form-urlencoded"});
}

static void the_query_is_as_strict_as_the_body(void **state) {
    (void)state;
    const api_parameter query[] = {
        {"format", "json"}, {"format", "json"}, {"kerf", "3"}, {"format", "jsn"}, {"\xFF", NULL},
    };
    assert_int_equal(post_with(query, 1, "text/html"), 200);
    post_with(query, 2, NULL);
    assert_only_fault("", "more than once");
    post_with(query + 2, 1, NULL);
    assert_only_fault("", "'kerf', in the body");
    assert_at("/errors/0/parameter", "'kerf'");
    post_with(query + 3, 1, NULL);
    assert_only_fault("", "Did you mean 'json'?");
    post_with(query + 4, 1, NULL);
    assert_at("/errors/0/parameter", "'\\ufffd'");
}

static void json_answers_any_accept_header(void **state) {
    (void)state;
    static const char *const cases[] = {"", "*/*", "application/*;q=0.2, image/png", ";,;q=", "x"};
    for (size_t i = 0; i < COUNT(cases); i++)
        assert_int_equal(post_with(NULL, 0, cases[i]), 200);
}

static void parameters_at_their_defaults_may_stand_beside_json(void **state) {
    (void)state;
    const char *body = "{\"sheet\":{\"length\":9,\"width\":9},\"family\":\"two_stage\","
                       "\"parts\":[{\"length\":3,\"width\":9}]}";
    send_request(request_with(API_ROUTE_PATTERNS,
                              "format=json&lang=en&first_cut=any&family=layer&time_limit=10.0&"
                              "unit=mm&allow_unplaced=False&kerf=0",
                              body, strlen(body)));
    assert_at("/family", "'two_stage'");
    assert_null(at("/unit"));
    send_request(request_with(API_ROUTE_PATTERNS, "time_limit=10.5", body, strlen(body)));
    assert_only_code("", "unknown_field", "'time_limit', at the body");
}

static void events_are_sent_only_to_those_who_prefer_them(void **state) {
    (void)state;
    static const struct {
        const char *accept;
        bool events;
    } cases[] = {
        {"text/event-stream", true},
        {"*/*, text/event-stream", true},
        {"text/event-stream, application/json", true},
        {"application/json;q=0.9, text/event-stream", true},
        {"application/json, text/event-stream", false},
        {"application/json, image/svg+xml, text/html, text/csv, text/event-stream", false},
        {"text/event-stream;q=0.5, text/html", false},
        {"text/event-stream;q=0", false},
        {"text/*", false},
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        if (api_events_accepted(cases[i].accept) != cases[i].events)
            fail_msg("Accept: %s", cases[i].accept);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_spelling_of_a_number_is_exact),
        cmocka_unit_test(a_value_keeps_more_digits_than_a_double),
        cmocka_unit_test(what_is_no_plain_number_is_never_guessed),
        cmocka_unit_test(digits_in_text_do_not_shift_numbers),
        cmocka_unit_test(null_is_absent),
        cmocka_unit_test(booleans_have_a_few_spellings),
        cmocka_unit_test(every_unicode_encoding_is_read),
        cmocka_unit_test(unreadable_bodies_name_line_and_column),
        cmocka_unit_test(no_truncated_body_is_answered),
        cmocka_unit_test(the_query_is_as_strict_as_the_body),
        cmocka_unit_test(json_answers_any_accept_header),
        cmocka_unit_test(parameters_at_their_defaults_may_stand_beside_json),
        cmocka_unit_test(events_are_sent_only_to_those_who_prefer_them),
    };
    return cmocka_run_group_tests(tests, client_start, client_stop);
}
