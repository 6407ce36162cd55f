/* The log, request ids and /metrics. */
#include "tests/http/client.h"

#include <regex.h>

#define PATTERNS "{route=\"/v1/patterns\""

static void a_request_is_one_log_line(void **state) {
    (void)state;
    program *service = program_serve(NULL);
    const answer got = client_ask(service, "/v1/patterns",
                                  "{\"reference\":\"\\\"厨房\\\"\\n{}\",\"sheet\":{\"length\":10,"
                                  "\"width\":10},\"parts\":[{\"length\":9,\"width\":8}]}",
                                  LIST("X-Request-Id: order-\"7\""));
    assert_contains(got.head, "X-Request-Id: order-\"7\"\r\n");
    json_t *line = program_log_line(service, "request_id", "order-\"7\"");
    assert_string_equal(text_of(line, "reference"), "\"厨房\"\n{}");
    assert_string_equal(text_of(line, "method"), "POST");
    assert_string_equal(text_of(line, "path"), "/v1/patterns");
    assert_string_equal(text_of(line, "family"), "layer");
    assert_int_equal(json_integer_value(json_object_get(line, "status")), 200);
    assert_int_equal(json_integer_value(json_object_get(line, "bytes_out")), strlen(got.body));
    assert_true(json_number_value(json_object_get(line, "utilization")) == 0.72);
    assert_true(json_is_true(json_object_get(line, "optimal")));
    assert_true(json_is_number(json_object_get(line, "duration_ms")));
    json_decref(line);
    program_stop(service);
}

static void an_id_is_made_when_none_can_be_taken(void **state) {
    (void)state;
    program *service = program_serve(NULL);
    char endless[300];
    snprintf(endless, sizeof endless, "X-Request-Id: %0129d", 0);
    for (const char *const *header = LIST("X-Other: 1", "X-Request-Id: a\tb", endless); *header;
         header++) {
        const answer got = client_ask(service, "/%0a%ff", NULL, LIST(*header));
        const char *returned = strstr(got.head, "X-Request-Id: ");
        char id[200] = "";
        assert_true(returned && sscanf(returned, "X-Request-Id: %199[^\r]", id) == 1);
        assert_in_range(strlen(id), 16, 40);
        json_t *line = program_log_line(service, "request_id", id);
        assert_string_equal(text_of(line, "path"), "/\n\uFFFD");
        json_decref(line);
    }
    program_stop(service);
}

static void expect_exposition_format(const char *text) {
    regex_t form;
    assert_int_equal(regcomp(&form,
                             "^(# HELP [a-z_]+ .+|# TYPE [a-z_]+ (counter|gauge|histogram)|"
                             "[a-z_]+(\\{[a-z]+=\"[^\"]+\"(,[a-z]+=\"[^\"]+\")*\\})? [0-9.e+-]+)$",
                             REG_EXTENDED | REG_NOSUB),
                     0);
    for (const char *end; (end = strchr(text, '\n')); text = end + 1) {
        char line[256];
        snprintf(line, sizeof line, "%.*s", (int)(end - text), text);
        if (regexec(&form, line, 0, NULL, 0) != 0)
            fail_msg("malformed: %s", line);
    }
    assert_string_equal(text, "");
    regfree(&form);
}

static void metrics_count_what_happened(void **state) {
    (void)state;
    program *service = program_serve(LIST("--workers", "3", "--memory", "300"));
    const answer fresh = client_ask(service, "/metrics", NULL, NULL);
    for (const char *const *sample =
             LIST("\nlayercut_requests_total{route=\"/v1/plans\",status=\"500\"} 0\n",
                  "\nlayercut_requests_total" PATTERNS ",status=\"503\"} 0\n",
                  "\nlayercut_request_duration_seconds_count" PATTERNS "} 0\n",
                  "\nlayercut_utilization_ratio_count" PATTERNS "} 0\n",
                  "\nlayercut_optimal_answers_total" PATTERNS "} 0\n");
         *sample; sample++)
        assert_contains(fresh.body, *sample);
    client_ask(service, "/v1/patterns", SMALL_REQUEST, NULL);
    client_ask(service, "/v1/patterns", SMALL_REQUEST, NULL);
    client_ask(service, "/v1/patterns", "{}", NULL);
    client_ask(service, "/elsewhere", NULL, NULL);
    const answer got = client_ask(service, "/metrics", NULL, NULL);
    assert_contains(got.head, "Content-Type: text/plain; version=0.0.4");
    expect_exposition_format(got.body);
    assert_null(strstr(got.body, "elsewhere"));
    for (const char *const *sample =
             LIST("\nlayercut_requests_total" PATTERNS ",status=\"200\"} 2\n",
                  "\nlayercut_requests_total" PATTERNS ",status=\"422\"} 1\n",
                  "\nlayercut_requests_total{route=\"other\",status=\"404\"} 1\n",
                  "\nlayercut_request_duration_seconds_bucket" PATTERNS ",le=\"120\"} 3\n",
                  "\nlayercut_request_duration_seconds_count" PATTERNS "} 3\n",
                  "\nlayercut_utilization_ratio_bucket" PATTERNS ",le=\"0.99\"} 0\n",
                  "\nlayercut_utilization_ratio_bucket" PATTERNS ",le=\"1\"} 2\n",
                  "\nlayercut_optimal_answers_total" PATTERNS "} 2\n", "\nlayercut_workers 3\n",
                  "\nlayercut_memory_limit_bytes 314572800\n", "\nlayercut_ready 1\n");
         *sample; sample++)
        assert_contains(got.body, *sample);
    assert_true(client_metric(service, "process_resident_memory_bytes") > 1 << 20);
    AWAIT(client_metric(service, "layercut_busy_seconds_total{lane=\"solve\"}") > 0);

    AWAIT(client_metric(service, BUSY_WORKERS) == 0);
    const int running = client_occupy(service, BUSY_WORKERS);
    assert_true(client_metric(service, "layercut_memory_reserved_bytes") >= 2 << 20);
    close(running);
    AWAIT(client_metric(service, "layercut_memory_reserved_bytes") == 0);
    program_stop(service);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        PROGRAM_TEST(a_request_is_one_log_line),
        PROGRAM_TEST(an_id_is_made_when_none_can_be_taken),
        PROGRAM_TEST(metrics_count_what_happened),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
