#include "tests/http/client.h"

#include "tests/support/rng.h"

#include <curl/curl.h>
#include <netinet/in.h>
#include <poll.h>
#include <stdlib.h>
#include <sys/socket.h>

static struct {
    char head[8192], body[32 << 20];
    json_t *json;
} last;

static answer conclude(void) {
    json_decref(last.json);
    last.json = json_loads(last.body, JSON_REJECT_DUPLICATES | JSON_DECODE_INT_AS_REAL, NULL);
    const char *head = last.head;
    if (strncmp(head, "HTTP/1.1 100", 12) == 0 && strstr(head, "\nHTTP/"))
        head = strstr(head, "\nHTTP/") + 1;
    const char *space = strchr(head, ' ');
    return (answer){space ? (int)strtol(space, NULL, 10) : 0, head, last.body, last.json};
}

answer client_ask(const program *to, const char *path, const char *body,
                  const char *const *headers) {
    char url[512];
    snprintf(url, sizeof url, "http://127.0.0.1:%d%s", to->port, path);
    struct curl_slist *list = NULL;
    for (; headers && *headers; headers++)
        list = curl_slist_append(list, *headers);
    last.head[0] = last.body[0] = '\0';
    FILE *head_file = fmemopen(last.head, sizeof last.head, "w");
    FILE *body_file = fmemopen(last.body, sizeof last.body, "w");
    CURL *curl = curl_easy_init();
    curl_easy_setopt(curl, CURLOPT_URL, url);
    curl_easy_setopt(curl, CURLOPT_PROXY, "");
    curl_easy_setopt(curl, CURLOPT_TIMEOUT, (long)PATIENCE);
    curl_easy_setopt(curl, CURLOPT_HTTPHEADER, list);
    curl_easy_setopt(curl, CURLOPT_HEADERDATA, head_file);
    curl_easy_setopt(curl, CURLOPT_WRITEDATA, body_file);
    if (body)
        curl_easy_setopt(curl, CURLOPT_POSTFIELDS, body);
    const CURLcode result = curl_easy_perform(curl);
    curl_easy_cleanup(curl);
    curl_slist_free_all(list);
    fclose(head_file);
    fclose(body_file);
    if (result != CURLE_OK)
        fail_msg("%s: %s", url, curl_easy_strerror(result));
    return conclude();
}

double client_metric(const program *of, const char *sample) {
    char start[256];
    snprintf(start, sizeof start, "\n%s ", sample);
    const answer got = client_ask(of, "/metrics", NULL, NULL);
    assert_int_equal(got.status, 200);
    const char *line = strstr(got.body, start);
    return line ? strtod(line + strlen(start), NULL) : 0;
}

int client_connect(const program *to) {
    const int fd = socket(AF_INET, SOCK_STREAM | SOCK_CLOEXEC, 0);
    const struct timeval timeout = {.tv_sec = PATIENCE};
    setsockopt(fd, SOL_SOCKET, SO_RCVTIMEO, &timeout, sizeof timeout);
    setsockopt(fd, SOL_SOCKET, SO_SNDTIMEO, &timeout, sizeof timeout);
    const struct sockaddr_in address = {.sin_family = AF_INET,
                                        .sin_port = htons((uint16_t)to->port),
                                        .sin_addr.s_addr = htonl(INADDR_LOOPBACK)};
    assert_int_equal(connect(fd, (const struct sockaddr *)&address, sizeof address), 0);
    return fd;
}

bool client_send(int socket, const char *text) {
    return send(socket, text, strlen(text), MSG_NOSIGNAL) == (ssize_t)strlen(text);
}

int client_open(const program *to, const char *text) {
    const int socket = client_connect(to);
    assert_true(client_send(socket, text));
    return socket;
}

static int post_bytes(const program *to, const char *path, const char *headers, const void *body,
                      size_t length) {
    char *head = NULL;
    assert_true(asprintf(&head, "POST %s HTTP/1.1\r\nHost: test\r\n%sContent-Length: %zu\r\n\r\n",
                         path, headers, length) > 0);
    const int socket = client_open(to, head);
    free(head);
    assert_int_equal(send(socket, body, length, MSG_NOSIGNAL), length);
    return socket;
}

int client_post(const program *to, const char *path, const char *body) {
    return post_bytes(to, path, "", body, strlen(body));
}

answer client_upload(const program *to, const char *path, const char *headers, const void *body,
                     size_t length) {
    const int socket = post_bytes(to, path, headers, body, length);
    const answer got = client_receive(socket);
    close(socket);
    return got;
}

/* A proof would have to be exact to one sheet in tens of thousands, with no table for this sheet
 * that fits any memory. And a search among so many part types is far from giving up. */
char *client_hard_request(double time_limit) {
    rng random = {7};
    json_t *parts = json_array();
    for (int i = 0; i < 300; i++) {
        const json_int_t length = rng_between(&random, 150000, 550000);
        const json_int_t width = rng_between(&random, 100000, 450000);
        const json_int_t quantity = rng_between(&random, 1, 2000);
        json_array_append_new(
            parts, json_pack("{sIsIsI}", "length", length, "width", width, "quantity", quantity));
    }
    json_t *request =
        json_pack("{s[{sisisi}]sosssf}", "sheets", "length", 999983, "width", 899981, "cost", 1,
                  "parts", parts, "family", "guillotine", "time_limit", time_limit);
    char *body = json_dumps(request, JSON_COMPACT);
    json_decref(request);
    return body;
}

int client_post_hard(const program *to, double time_limit) {
    char *body = client_hard_request(time_limit);
    const int socket = client_post(to, "/v1/plans", body);
    free(body);
    return socket;
}

int client_occupy(const program *to, const char *sample) {
    const double before = client_metric(to, sample);
    const int socket = client_post_hard(to, 120);
    AWAIT(client_metric(to, sample) == before + 1);
    return socket;
}

answer client_receive(int socket) {
    memset(last.head, 0, sizeof last.head);
    for (size_t size = 0; size + 1 < sizeof last.head && !strstr(last.head, "\r\n\r\n"); size++)
        if (recv(socket, last.head + size, 1, 0) != 1)
            break;
    const char *header = strstr(last.head, "Content-Length:");
    const size_t length = header ? strtoul(strchr(header, ':') + 1, NULL, 10) : 0;
    assert_true(length < sizeof last.body);
    const ssize_t size = length ? recv(socket, last.body, length, MSG_WAITALL) : 0;
    last.body[size > 0 ? size : 0] = '\0';
    return conclude();
}

bool client_has_news(int socket) {
    return poll(&(struct pollfd){.fd = socket, .events = POLLIN}, 1, 0) == 1;
}

void assert_problem(answer got, int status, const char *cause) {
    assert_contains(got.body, cause);
    assert_int_equal(got.status, status);
    assert_contains(got.head, "Content-Type: application/problem+json");
    assert_contains(got.head, "X-Request-Id: ");
    assert_string_not_equal(text_of(got.json, "code"), "");
    assert_int_equal(json_number_value(json_object_get(got.json, "status")), status);
    assert_int_equal(strstr(got.head, "Retry-After: 1\r\n") != NULL, status == 503);
    assert_int_equal(strstr(got.head, "WWW-Authenticate: Bearer\r\n") != NULL, status == 401);
}

void assert_best_so_far(const json_t *plan) {
    assert_true(json_is_false(json_object_get(plan, "optimal")));
    assert_true(json_array_size(json_object_get(plan, "patterns")) > 0);
    assert_true(json_number_value(json_object_get(plan, "cost")) >
                json_number_value(json_object_get(plan, "lower_bound")));
}

void assert_small_answer(answer got) {
    assert_contains(got.body, "\"value\":80,");
    assert_int_equal(got.status, 200);
    assert_true(json_is_true(json_object_get(got.json, "optimal")));
    assert_int_equal(
        json_array_size(json_object_get(json_object_get(got.json, "layout"), "placements")), 4);
}
