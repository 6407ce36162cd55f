/* --api-keys. */
#include "tests/http/client.h"

static const char file[] = "\xEF\xBB\xBF# The saws\r\nsecret-one\r\n\n  secret-two=  \nsecret-3";

static answer ask_with(const program *service, const char *header) {
    return client_ask(service, "/v1/patterns", SMALL_REQUEST, LIST(header));
}

static void only_listed_keys_are_admitted_and_none_is_logged(void **state) {
    (void)state;
    program *service = program_serve(LIST("--api-keys", program_file(file, strlen(file))));
    assert_small_answer(ask_with(service, "Authorization: Bearer secret-one"));
    assert_small_answer(ask_with(service, "authorization: bearer  secret-two= "));
    assert_small_answer(ask_with(service, "Authorization: Bearer secret-3"));

    char endless[2000];
    snprintf(endless, sizeof endless, "Authorization: Bearer secret-one%01000d", 0);
    for (const char *const *wrong =
             LIST("Authorization: Bearer secret-on", "Authorization: Bearer secret-one1",
                  "Authorization: Bearer SECRET-ONE", "Authorization: Bearer secret-one x",
                  "Authorization: Basic secret-one", "Authorization: secret-one",
                  "Authorization: Bearer ", "Authorization: Bearer #", endless);
         *wrong; wrong++) {
        const answer got = ask_with(service, *wrong);
        assert_problem(got, 401, "no valid bearer key");
        assert_null(strstr(got.body, "secret"));
    }
    assert_problem(client_ask(service, "/v1/plans?key=secret-one", "{}", NULL), 401, "needs a key");
    assert_problem(client_ask(service, "/metrics", NULL, NULL), 401, "needs a key");
    assert_int_equal(
        client_ask(service, "/metrics", NULL, LIST("Authorization: Bearer secret-3")).status, 200);
    for (const char *const *open = LIST("/healthz", "/readyz", "/openapi.yaml"); *open; open++)
        assert_int_equal(client_ask(service, *open, NULL, NULL).status, 200);
    program_stop(service);
    assert_contains(program_read(service->log), "\"status\":401");
    assert_null(strcasestr(program_read(service->log), "secret"));
}

static void expect_no_start(const char *path, const char *cause) {
    program *run = program_spawn(LIST("--port", "0", "--api-keys", path), NULL);
    assert_int_equal(program_wait(run), 1);
    assert_contains(program_read(run->log), cause);
    assert_null(strstr(program_read(run->log), "secret"));
}

static void a_bad_file_stops_the_start(void **state) {
    (void)state;
    char endless[513];
    memset(endless, 'k', sizeof endless);
    expect_no_start("secret-given-in-place-of-a-file", "cannot read the file");
    expect_no_start(".", "cannot read the file");
    expect_no_start(program_file("# none\n\n", 8), "holds no key");
    expect_no_start(program_file("a\nsecret b\n", 11), "line 2");
    expect_no_start(program_file("k\0e\0y\0", 6), "UTF-8");
    expect_no_start(program_file(endless, sizeof endless), "512 characters");
}

static bool warns(const char *const *flags) {
    program *service = program_serve(flags);
    program_stop(service);
    return strstr(program_read(service->log),
                  "\"warning\",\"message\":\"listening beyond loopback");
}

static void an_open_port_without_keys_is_warned_of(void **state) {
    (void)state;
    assert_true(warns(LIST("--host", "0.0.0.0")));
    assert_false(warns(LIST("--host", "0.0.0.0", "--api-keys", program_file("key", 3))));
    assert_false(warns(NULL));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        PROGRAM_TEST(only_listed_keys_are_admitted_and_none_is_logged),
        PROGRAM_TEST(a_bad_file_stops_the_start),
        PROGRAM_TEST(an_open_port_without_keys_is_warned_of),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
