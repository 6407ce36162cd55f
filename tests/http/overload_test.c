/* Busy workers, callers that leave, and clients that stall. */
#include "tests/http/client.h"

#include <fcntl.h>
#include <stdlib.h>
#include <sys/socket.h>

/* It has several best layouts, so that any difference in how it is solved can show. */
#define TIED_REQUEST                                                                               \
    "{\"sheet\":{\"length\":60,\"width\":40},\"parts\":[{\"length\":7,\"width\":5},"               \
    "{\"length\":10,\"width\":4},{\"length\":12,\"width\":5},{\"length\":6,\"width\":6}]}"

/* Its client sends one byte less. */
#define UNFINISHED_UPLOAD                                                                          \
    "POST /v1/patterns HTTP/1.1\r\nHost: test\r\nContent-Length: 4000001\r\n\r\n"

static json_t *lasting_part(answer got) {
    assert_int_equal(got.status, 200);
    assert_int_equal(json_object_del(got.json, "elapsed_ms"), 0);
    return json_incref(got.json);
}

static void small_requests_pass_long_ones_and_get_the_same_answer(void **state) {
    (void)state;
    program *service = program_serve(LIST("--workers", "1", "--queue", "1"));
    json_t *at_rest = lasting_part(client_ask(service, "/v1/patterns", TIED_REQUEST, NULL));
    const int running = client_occupy(service, BUSY_WORKERS);
    const int waiting = client_occupy(service, QUEUED);
    for (int i = 0; i < 5; i++) {
        json_t *under_load = lasting_part(client_ask(service, "/v1/patterns", TIED_REQUEST, NULL));
        assert_true(json_equal(under_load, at_rest));
        json_decref(under_load);
    }
    json_decref(at_rest);
    assert_problem(client_ask(service, "/v1/patterns", "{}", NULL), 422, "/sheet");

    const int refused = client_post_hard(service, 120);
    assert_problem(client_receive(refused), 503, "queue is full");
    assert_false(client_has_news(running) || client_has_news(waiting));
    close(refused);
    close(waiting);
    close(running);
    program_stop(service);
}

static void every_plan_of_a_burst_is_answered(void **state) {
    (void)state;
    enum { PLANS = 6 };
    program *service = program_serve(LIST("--workers", "1"));
    const int running = client_occupy(service, BUSY_WORKERS);
    int sockets[PLANS];
    /* The first limit ends within a trial, as any may on a crowded machine. */
    for (size_t i = 0; i < PLANS; i++)
        sockets[i] = client_post_hard(service, i ? 0.6 : 0.02);
    for (size_t i = 0; i < PLANS; i++) {
        const answer got = client_receive(sockets[i]);
        assert_int_equal(got.status, 200);
        assert_best_so_far(got.json);
        close(sockets[i]);
    }
    assert_false(client_has_news(running));
    close(running);
    program_stop(service);
}

static void a_caller_that_leaves_frees_its_place(void **state) {
    (void)state;
    program *service = program_serve(LIST("--workers", "1"));
    const int running = client_occupy(service, BUSY_WORKERS);
    close(client_occupy(service, QUEUED));
    AWAIT(client_metric(service, QUEUED) == 0);
    assert_false(client_has_news(running));
    shutdown(running, SHUT_WR);
    AWAIT(client_has_news(running));
    assert_int_not_equal(client_receive(running).status, 200);
    close(running);
    AWAIT(client_metric(service, BUSY_WORKERS) == 0);
    AWAIT(client_metric(service, "layercut_requests_total{route=\"/v1/plans\",status=\"499\"}") ==
          2);
    program_stop(service);
}

static void silent_and_trickling_clients_are_cut_off(void **state) {
    (void)state;
    program *service = program_serve(LIST("--client-timeout", "0.5"));
    const int sockets[] = {
        client_connect(service),
        client_open(service, "GET /healthz HTTP/1.1\r\nX-Slow: "),
        client_open(service,
                    "POST /v1/patterns HTTP/1.1\r\nHost: test\r\nContent-Length: 4000000\r\n\r\n"),
    };
    AWAIT(client_send(sockets[1], "a") + client_send(sockets[2], " ") == 0);
    for (size_t i = 0; i < 3; i++) {
        AWAIT(client_has_news(sockets[i]));
        assert_int_equal(client_receive(sockets[i]).status, 0);
        close(sockets[i]);
    }
    /* The time that a solve takes is not the client's. */
    const int patient = client_post_hard(service, 1);
    assert_int_equal(client_receive(patient).status, 200);
    close(patient);
    program_stop(service);
}

static void idle_connections_cannot_keep_others_out(void **state) {
    (void)state;
    enum { CROWD = 560 }; /* The service has 514 places with these flags. */
    program *service =
        program_serve(LIST("--workers", "1", "--queue", "0", "--client-timeout", "600"));
    int crowd[CROWD];
    for (size_t i = 0; i < CROWD; i++)
        crowd[i] = client_connect(service);
    assert_small_answer(client_ask(service, "/v1/patterns", SMALL_REQUEST, NULL));
    assert_true(client_has_news(crowd[0]));
    for (size_t i = 0; i < CROWD; i++)
        close(crowd[i]);
    program_stop(service);
}

static void stalled_uploads_are_bounded_and_give_way(void **state) {
    (void)state;
    enum { UPLOADS = 12, SIZE = 4000000 };
    static char body[SIZE + 1] = SMALL_REQUEST;
    memset(body + strlen(body), ' ', SIZE - strlen(body));
    program *service = program_serve(LIST("--memory", "64", "--client-timeout", "600"));
    int uploads[UPLOADS];
    for (size_t i = 0; i < UPLOADS; i++) {
        uploads[i] = client_open(service, UNFINISHED_UPLOAD);
        client_send(uploads[i], body);
        assert_in_range(client_metric(service, "layercut_buffered_bytes"), 0, (16 + 4) << 20);
    }
    assert_small_answer(client_ask(service, "/v1/patterns", SMALL_REQUEST, NULL));
    answer got;
    AWAIT((got = client_ask(service, "/v1/patterns", body, NULL)).status != 503);
    assert_small_answer(got);
    size_t cut_off = 0;
    for (size_t i = 0; i < UPLOADS; i++) {
        cut_off += client_has_news(uploads[i]);
        close(uploads[i]);
    }
    assert_true(cut_off > 0);
    program_stop(service);
}

static void uploads_take_no_room_from_a_solved_answer(void **state) {
    (void)state;
    enum { UPLOADS = 5, SIZE = 4000000 }; /* They just pass the 16 MiB for large bodies. */
    static char body[SIZE + 1];
    memset(body, ' ', SIZE);
    program *service = program_serve(LIST("--memory", "64", "--client-timeout", "600"));
    int uploads[UPLOADS];
    for (size_t i = 0; i < UPLOADS; i++) {
        uploads[i] = client_open(service, UNFINISHED_UPLOAD);
        assert_true(client_send(uploads[i], body));
        AWAIT(client_metric(service, "layercut_buffered_bytes") >= (double)(i + 1) * SIZE);
    }
    const answer got = client_ask(
        service, "/v1/patterns",
        "{\"sheet\":{\"length\":70,\"width\":70},\"parts\":[{\"length\":1,\"width\":1}]}", NULL);
    assert_int_equal(got.status, 200);
    assert_true(strlen(got.body) > 256 << 10);
    for (size_t i = 0; i < UPLOADS; i++)
        close(uploads[i]);
    program_stop(service);
}

/* Sanitizers add memory of their own. */
#if defined(__SANITIZE_ADDRESS__) || defined(__SANITIZE_THREAD__)
enum { SANITIZED = 1 };
#else
enum { SANITIZED = 0 };
#endif

static void memory_bounds_all_solves_together(void **state) {
    (void)state;
    enum { SOLVES = 6, MEMORY = 64 };
    if (SANITIZED)
        skip();
    program *service = program_serve(LIST("--workers", "2", "--memory", "64"));
    int sockets[SOLVES];
    for (size_t i = 0; i < SOLVES; i++)
        sockets[i] = client_post_hard(service, 1.5);
    size_t solved = 0;
    for (size_t i = 0; i < SOLVES; i++) {
        solved += client_receive(sockets[i]).status == 200;
        close(sockets[i]);
    }
    assert_int_equal(solved, SOLVES);
    char path[64];
    snprintf(path, sizeof path, "/proc/%d/status", service->pid);
    const int file = open(path, O_RDONLY);
    const char *peak = strstr(program_read(file), "VmHWM:");
    close(file);
    assert_in_range(peak ? strtol(peak + strlen("VmHWM:"), NULL, 10) >> 10 : 0, 1, MEMORY + 24);
    program_stop(service);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        PROGRAM_TEST(small_requests_pass_long_ones_and_get_the_same_answer),
        PROGRAM_TEST(every_plan_of_a_burst_is_answered),
        PROGRAM_TEST(a_caller_that_leaves_frees_its_place),
        PROGRAM_TEST(silent_and_trickling_clients_are_cut_off),
        PROGRAM_TEST(idle_connections_cannot_keep_others_out),
        PROGRAM_TEST(stalled_uploads_are_bounded_and_give_way),
        PROGRAM_TEST(uploads_take_no_room_from_a_solved_answer),
        PROGRAM_TEST(memory_bounds_all_solves_together),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
