/* Starting, health checks, and the drain after SIGTERM. */
#include "tests/http/client.h"

#include <glob.h>
#include <signal.h>
#include <stdlib.h>

static void expect_exit(const char *const *arguments, int status, const char *text) {
    program *run = program_spawn(arguments, NULL);
    assert_int_equal(program_wait(run), status);
    assert_contains(program_read(status ? run->log : run->output), text);
}

static void the_command_line_explains_itself(void **state) {
    (void)state;
    expect_exit(LIST("--version"), 0, "layercut " LC_VERSION "\n");
    expect_exit(LIST("--help"), 0, "--max-time-limit SECONDS  (LAYERCUT_MAX_TIME_LIMIT");
    expect_exit(LIST("--port", "http"), 2, "--port must be a whole number");
    program *first = program_serve(NULL);
    char port[16];
    snprintf(port, sizeof port, "%d", first->port);
    expect_exit(LIST("--port", port), 1, "cannot listen on 127.0.0.1");
    program_stop(first);
}

static void variables_stand_for_flags(void **state) {
    (void)state;
    program *service = program_spawn(
        LIST("--port", "0"), LIST("LAYERCUT_WORKERS=2", "LAYERCUT_MEMORY=512", "LAYERCUT_QUEUE=7"));
    program_await_address(service);
    assert_contains(program_read(service->output), "listening on http://127.0.0.1:");
    assert_int_equal(client_metric(service, "layercut_queue_limit"), 7);
    assert_int_equal(client_metric(service, "layercut_memory_share_bytes") / (1 << 20), 204);
    program_stop(service);
}

static void the_health_check_tells_a_live_service_from_a_frozen_one(void **state) {
    (void)state;
    program *service = program_serve(LIST("--api-keys", program_file("key", 3)));
    char port[16];
    snprintf(port, sizeof port, "%d", service->port);
    expect_exit(LIST("--health-check", "--port", port), 0, "");
    expect_exit(LIST("--host", "0.0.0.0", "--port", port, "--health-check"), 0, "");
    kill(service->pid, SIGSTOP);
    expect_exit(LIST("--health-check", "--port", port), 1, "no answer in time");
    kill(service->pid, SIGCONT);
    program_stop(service);
}

static void begin_drain(const program *service) {
    kill(service->pid, SIGTERM);
    AWAIT(client_ask(service, "/readyz", NULL, NULL).status != 200);
    assert_problem(client_ask(service, "/readyz", NULL, NULL), 503, "shutting down");
    assert_int_equal(client_ask(service, "/healthz", NULL, NULL).status, 200);
}

static void expect_best_so_far(int socket, const char *ended_by) {
    const answer got = client_receive(socket);
    assert_int_equal(got.status, 200);
    assert_best_so_far(got.json);
    const char *ending = text_of(got.json, "ended_by");
    /* A fast machine does all the work planned for a time limit before the clock runs out. */
    assert_string_equal(strcmp(ending, "no_gain") == 0 ? "clock" : ending, ended_by);
    close(socket);
}

static void requests_are_served_while_the_balancer_notices(void **state) {
    (void)state;
    program *service = program_serve(LIST("--drain-delay", "600"));
    begin_drain(service);
    const answer got = client_ask(service, "/v1/patterns", SMALL_REQUEST, NULL);
    assert_small_answer(got);
    assert_contains(got.head, "Connection: close\r\n");
    program_stop(service); /* The second signal ends the delay. */
}

static void a_drain_waits_for_requests_that_have_begun(void **state) {
    (void)state;
    program *service = program_serve(LIST("--grace", "600", "--client-timeout", "600"));
    const int idle = client_connect(service);
    char head[128];
    snprintf(head, sizeof head,
             "POST /v1/patterns HTTP/1.1\r\nHost: test\r\nExpect: 100-continue\r\nContent-Length: "
             "%zu\r\n\r\n",
             strlen(SMALL_REQUEST));
    const int begun = client_open(service, head);
    assert_int_equal(client_receive(begun).status, 100);
    begin_drain(service);
    assert_problem(client_ask(service, "/v1/patterns", SMALL_REQUEST, NULL), 503, "shutting down");
    assert_true(client_send(begun, SMALL_REQUEST));
    assert_small_answer(client_receive(begun));
    assert_int_equal(program_wait(service), 0);
    close(begun);
    close(idle);
}

static void a_drain_lets_a_solve_use_its_time(void **state) {
    (void)state;
    program *service = program_serve(LIST("--grace", "600"));
    const int socket = client_post_hard(service, 1);
    AWAIT(client_metric(service, BUSY_WORKERS) == 1 || client_has_news(socket));
    kill(service->pid, SIGTERM);
    expect_best_so_far(socket, "clock");
    assert_int_equal(program_wait(service), 0);
    assert_null(strstr(program_read(service->log), "\"stopped\":true"));
}

static void the_end_of_grace_answers_everyone(void **state) {
    (void)state;
    program *service = program_serve(LIST("--grace", "0.1", "--workers", "1"));
    const int running = client_occupy(service, BUSY_WORKERS);
    const int waiting = client_occupy(service, QUEUED);
    kill(service->pid, SIGTERM);
    expect_best_so_far(running, "shutdown");
    expect_best_so_far(waiting, "shutdown");
    assert_int_equal(program_wait(service), 0);
    assert_contains(program_read(service->log), "\"stopped\":true");
}

static void a_signal_to_a_librarys_thread_begins_the_drain(void **state) {
    (void)state;
    program *service =
        program_spawn_copy("-early-thread", LIST("--port", "0", "--grace", "0"), NULL);
    program_await_address(service);
    const int running = client_occupy(service, BUSY_WORKERS);
    char pattern[64];
    snprintf(pattern, sizeof pattern, "/proc/%d/task/*", service->pid);
    glob_t threads;
    assert_int_equal(glob(pattern, 0, NULL, &threads), 0);
    for (char **each = threads.gl_pathv; *each; each++) {
        const pid_t thread = (pid_t)strtol(strrchr(*each, '/') + 1, NULL, 10);
        if (thread != service->pid)
            tgkill(service->pid, thread, SIGTERM);
    }
    globfree(&threads);
    expect_best_so_far(running, "shutdown");
    assert_int_equal(program_wait(service), 0);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        PROGRAM_TEST(the_command_line_explains_itself),
        PROGRAM_TEST(variables_stand_for_flags),
        PROGRAM_TEST(the_health_check_tells_a_live_service_from_a_frozen_one),
        PROGRAM_TEST(requests_are_served_while_the_balancer_notices),
        PROGRAM_TEST(a_drain_waits_for_requests_that_have_begun),
        PROGRAM_TEST(a_drain_lets_a_solve_use_its_time),
        PROGRAM_TEST(the_end_of_grace_answers_everyone),
        PROGRAM_TEST(a_signal_to_a_librarys_thread_begins_the_drain),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
