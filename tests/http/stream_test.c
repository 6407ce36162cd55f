/* Progress as server-sent events, and POST /v1/stop. */
#include "tests/http/client.h"

#include <math.h>
#include <signal.h>
#include <stdlib.h>
#include <sys/socket.h>

#define ACCEPT "Accept: text/event-stream"

typedef struct {
    int socket;
    char stop[64]; /* The path that stops it. */
} feed;

typedef struct {
    char name[16]; /* ":" for a heartbeat, and "" at the stream's end. */
    json_t *data;  /* It lasts until the next event is read. */
} event;

/* In HTTP/1.0, whose streams come without chunks. */
static int post(const program *to, const char *path, const char *body) {
    char head[256];
    snprintf(head, sizeof head, "POST %s HTTP/1.0\r\n" ACCEPT "\r\nContent-Length: %zu\r\n\r\n",
             path, strlen(body));
    const int socket = client_open(to, head);
    assert_true(client_send(socket, body));
    return socket;
}

static feed follow(int socket) {
    const answer got = client_receive(socket);
    assert_int_equal(got.status, 200);
    assert_contains(got.head, "Content-Type: text/event-stream\r\n");
    assert_contains(got.head, "X-Stop-Token: ");
    feed result = {.socket = socket};
    snprintf(result.stop, sizeof result.stop, "/v1/stop?token=%.32s",
             strstr(got.head, "X-Stop-Token: ") + strlen("X-Stop-Token: "));
    return result;
}

static int post_hard(const program *to) {
    char *body = client_hard_request(120);
    const int socket = post(to, "/v1/plans", body);
    free(body);
    return socket;
}

/* Reads up to an empty line, and no further. Returns the size. */
static size_t read_block(int socket, char *text, size_t room) {
    size_t size = 0;
    while (size < 2 || memcmp(text + size - 2, "\n\n", 2) != 0) {
        const ssize_t seen = recv(socket, text + size, room - 1 - size, MSG_PEEK);
        if (seen <= 0)
            break;
        const char *end = memchr(text + size, '\n', (size_t)seen);
        const ssize_t wanted = end ? end + 1 - (text + size) : seen;
        assert_int_equal(recv(socket, text + size, (size_t)wanted, 0), wanted);
        size += (size_t)wanted;
    }
    text[size] = '\0';
    return size;
}

static event next_event(const feed *from) {
    static char text[4 << 20];
    static json_t *data;
    const size_t size = read_block(from->socket, text, sizeof text);
    event result = {0};
    json_decref(data);
    data = NULL;
    if (text[0] == ':') {
        result.name[0] = ':';
    } else if (size) {
        assert_int_equal(sscanf(text, "event: %15s", result.name), 1);
        assert_contains(text, "\ndata: ");
        data = json_loads(strstr(text, "\ndata: ") + 7, JSON_DECODE_INT_AS_REAL, NULL);
        assert_non_null(data);
    }
    result.data = data;
    return result;
}

static double number(event of, const char *key) {
    assert_true(json_is_number(json_object_get(of.data, key)));
    return json_number_value(json_object_get(of.data, key));
}

static event next_progress(const feed *from) {
    event got = next_event(from);
    while (got.name[0] == ':')
        got = next_event(from);
    assert_string_equal(got.name, "progress");
    return got;
}

/* Reads up to the event that ends the stream, and expects nothing after it. */
static event last_event(const feed *from, const char *name) {
    event got = next_event(from);
    while (got.name[0] == ':' || strcmp(got.name, "progress") == 0)
        got = next_event(from);
    assert_string_equal(got.name, name);
    char more = 0;
    assert_int_equal(recv(from->socket, &more, 1, 0), 0);
    close(from->socket);
    return got;
}

static void a_quick_solve_sends_its_progress_and_its_result(void **state) {
    (void)state;
    program *service = program_serve(NULL);
    const answer got = client_ask(service, "/v1/patterns", SMALL_REQUEST, LIST(ACCEPT));
    assert_int_equal(got.status, 200);
    assert_contains(got.head, "Transfer-Encoding: chunked\r\n");
    assert_contains(got.head, "Cache-Control: no-store\r\n");
    assert_contains(got.body, "event: progress\ndata: {\"value\":80,\"upper_bound\":80,");
    assert_contains(strstr(got.body, "event: progress"), "\n\nevent: result\ndata: {");
    assert_problem(client_ask(service, "/v1/plans", "{}", LIST(ACCEPT)), 422, "/sheets");
    program_stop(service);
}

static void a_plan_reports_at_a_bounded_rate_and_ends_on_its_result(void **state) {
    (void)state;
    char body[16384];
    int length = sprintf(body, "{\"time_limit\":1,\"sheets\":[{\"length\":2800,\"width\":2070}],"
                               "\"parts\":[");
    for (int i = 0; i < 120; i++)
        length += sprintf(body + length, "{\"length\":%d,\"width\":%d,\"quantity\":%d},",
                          300 + i * 617 % 1201, 200 + i * 389 % 907, 1 + i * 37 % 500);
    snprintf(body + length - 1, 3, "]}");
    program *service = program_serve(NULL);
    const double began = lc_now();
    const feed plan = follow(post(service, "/v1/plans", body));
    double cost = INFINITY;
    double bound = 0;
    int count = 0;
    event got = next_event(&plan);
    for (; got.name[0] == ':' || strcmp(got.name, "progress") == 0; got = next_event(&plan)) {
        if (!got.data)
            continue;
        assert_true(number(got, "cost") <= cost && number(got, "lower_bound") >= bound);
        cost = number(got, "cost");
        bound = number(got, "lower_bound");
        count++;
    }
    assert_string_equal(got.name, "result");
    assert_true(number(got, "cost") == cost && number(got, "lower_bound") == bound);
    assert_true(count <= 10 * (lc_now() - began) + 2);
    close(plan.socket);

    const feed unmet = follow(post(service, "/v1/plans",
                                   "{\"sheets\":[{\"length\":5,\"width\":4,\"quantity\":1}],"
                                   "\"parts\":[{\"length\":5,\"width\":4,\"quantity\":2}]}"));
    assert_int_equal(number(last_event(&unmet, "error"), "status"), 422);
    AWAIT(client_metric(service, "layercut_requests_total{route=\"/v1/plans\",status=\"422\"}") ==
          1);
    program_stop(service);
}

static void a_caller_that_stops_reading_is_cut_off(void **state) {
    (void)state;
    program *service = program_serve(LIST("--client-timeout", "0.5"));
    /* Its result is far longer than the sockets' buffers. */
    const int socket = post(service, "/v1/patterns",
                            "{\"sheet\":{\"length\":300,\"width\":300},\"time_limit\":60,"
                            "\"parts\":[{\"length\":1,\"width\":1}]}");
    AWAIT(client_metric(service,
                        "layercut_requests_total{route=\"/v1/patterns\",status=\"499\"}") == 1);
    AWAIT(client_metric(service, "layercut_buffered_bytes") == 0);
    close(socket);
    program_stop(service);
}

static void stop_answers_with_the_best_so_far(void **state) {
    (void)state;
    program *service = program_serve(LIST("--workers", "2"));
    const feed first = follow(post_hard(service));
    const feed second = follow(post_hard(service));
    assert_string_not_equal(first.stop, second.stop);
    assert_problem(client_ask(service, "/v1/stop?token=0123", "", NULL), 404, "another replica");
    assert_problem(client_ask(service, "/v1/stop?tokn=0123", "", NULL), 422, "X-Stop-Token");
    assert_problem(client_ask(service, first.stop, NULL, NULL), 405, "takes POST");
    const double reached = number(next_progress(&first), "cost");
    assert_int_equal(client_ask(service, first.stop, "", NULL).status, 200);
    const event result = last_event(&first, "result");
    assert_best_so_far(result.data);
    assert_string_equal(text_of(result.data, "ended_by"), "request");
    assert_true(number(result, "cost") <= reached);
    assert_problem(client_ask(service, first.stop, "", NULL), 404, "has ended");
    json_decref(program_log_line(service, "family", "guillotine"));
    assert_contains(program_read(service->log), "\"stopped\":true");
    AWAIT(client_metric(service, BUSY_WORKERS) == 1);
    close(second.socket);
    program_stop(service);
}

static void a_caller_that_leaves_frees_its_worker(void **state) {
    (void)state;
    program *service = program_serve(LIST("--workers", "1"));
    for (int i = 0; i < 6; i++) {
        const feed running = follow(post_hard(service));
        if (i % 2) /* Closing with bytes unread resets the connection instead. */
            next_progress(&running);
        close(running.socket);
        AWAIT(client_metric(service, BUSY_WORKERS) == 0);
    }
    AWAIT(client_metric(service, "layercut_requests_total{route=\"/v1/plans\",status=\"499\"}") ==
          6);
    for (int i = 0; i < 50; i++)
        close(post(service, "/v1/patterns", SMALL_REQUEST));
    AWAIT(client_metric(service, "layercut_connections") == 1);
    AWAIT(client_metric(service, "layercut_buffered_bytes") == 0);
    program_stop(service);
}

static void a_busy_service_keeps_its_streams_alive_and_ends_them(void **state) {
    (void)state;
    program *service = program_serve(
        LIST("--workers", "1", "--queue", "1", "--grace", "0.1", "--client-timeout", "1"));
    const feed running = follow(post_hard(service));
    const int socket = post_hard(service);
    AWAIT(client_metric(service, QUEUED) == 1);
    const feed second = follow(socket);
    /* The time between events may be longer than a client's turn. */
    next_progress(&second);
    for (event got = next_event(&second); got.name[0] != ':'; got = next_event(&second))
        assert_string_equal(got.name, "progress");

    const feed small = follow(post(service, "/v1/patterns", SMALL_REQUEST));
    assert_int_equal(number(last_event(&small, "result"), "value"), 80);
    char *body = client_hard_request(120);
    assert_problem(client_ask(service, "/v1/plans", body, LIST(ACCEPT)), 503, "queue is full");
    free(body);

    kill(service->pid, SIGTERM);
    assert_best_so_far(last_event(&running, "result").data);
    assert_best_so_far(last_event(&second, "result").data);
    assert_int_equal(program_wait(service), 0);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        PROGRAM_TEST(a_quick_solve_sends_its_progress_and_its_result),
        PROGRAM_TEST(a_plan_reports_at_a_bounded_rate_and_ends_on_its_result),
        PROGRAM_TEST(a_caller_that_stops_reading_is_cut_off),
        PROGRAM_TEST(stop_answers_with_the_best_so_far),
        PROGRAM_TEST(a_caller_that_leaves_frees_its_worker),
        PROGRAM_TEST(a_busy_service_keeps_its_streams_alive_and_ends_them),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
