/* The log stays valid JSON, and never waits for its reader. */
#include "server/log.h"

#include <jansson.h>
#include <setjmp.h>
#include <stdarg.h>
#include <string.h>
#include <unistd.h>

#include <cmocka.h>

static json_t *next_line(FILE *from) {
    char text[sizeof(log_line)];
    assert_non_null(fgets(text, sizeof text, from));
    json_t *line = json_loads(text, JSON_REJECT_DUPLICATES, NULL);
    if (!line)
        fail_msg("not JSON: %s", text);
    return line;
}

static int start(void **state) {
    static int ends[2];
    *state = ends;
    return pipe(ends) == 0 && log_start(ends[1]) ? 0 : -1;
}

static void stop(const int *ends, FILE *from) {
    log_stop();
    fclose(from);
    close(ends[1]);
}

static void any_bytes_become_a_json_string(void **state) {
    FILE *from = fdopen(*(int *)*state, "r");
    static char endless[20000];
    memset(endless, '\n', sizeof endless - 1);
    log_line line;
    log_begin(&line, "info", "a \"b\"\\\r\n\x1b 门板");
    log_text(&line, "broken", "\xff\xed\xa0\x80\xe9\x97");
    log_number(&line, "number", 2.0496);
    log_flag(&line, "flag", false);
    for (char key[] = "a"; *key <= 'z'; ++*key)
        log_text(&line, key, endless);
    log_end(&line);

    json_t *got = next_line(from);
    assert_string_equal(json_string_value(json_object_get(got, "message")),
                        "a \"b\"\\\r\n\x1b 门板");
    assert_string_equal(json_string_value(json_object_get(got, "broken")),
                        "\uFFFD\uFFFD\uFFFD\uFFFD\uFFFD\uFFFD");
    assert_true(json_real_value(json_object_get(got, "number")) == 2.05);
    assert_true(json_is_false(json_object_get(got, "flag")));
    assert_non_null(strstr(json_string_value(json_object_get(got, "a")), "\n..."));
    json_decref(got);
    stop(*state, from);
}

static void lines_that_nobody_reads_are_counted(void **state) {
    enum { LINES = 30000 };
    for (int i = 0; i < LINES; i++)
        log_message("info", "far more than the pipe and the buffers hold");
    FILE *from = fdopen(*(int *)*state, "r");
    json_int_t kept = 0, dropped = 0;
    while (kept + dropped < LINES) {
        json_t *got = next_line(from);
        const json_t *count = json_object_get(got, "lines_dropped");
        kept += !count;
        dropped += json_integer_value(count);
        json_decref(got);
    }
    assert_true(kept > 0 && dropped > 0);
    assert_int_equal(kept + dropped, LINES);
    stop(*state, from);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test_setup(any_bytes_become_a_json_string, start),
        cmocka_unit_test_setup(lines_that_nobody_reads_are_counted, start),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
