/* Talks to a program on loopback: with libcurl, or over a bare socket where timing or malformed
 * bytes matter. */
#ifndef TESTS_HTTP_CLIENT_H
#define TESTS_HTTP_CLIENT_H

#include "tests/http/program.h"

/* Four 5 x 4 parts fill this sheet. */
#define SMALL_REQUEST                                                                              \
    "{\"sheet\":{\"length\":10,\"width\":8},\"parts\":[{\"length\":5,\"width\":4}]}"

#define BUSY_WORKERS "layercut_busy_workers{lane=\"solve\"}"
#define QUEUED "layercut_queued_requests{lane=\"solve\"}"

/* Its contents last until the next call of any function here. */
typedef struct {
    int status;
    const char *head, *body;
    json_t *json; /* NULL unless the body is JSON. */
} answer;

/* A POST, or a GET if `body` is NULL. `headers` may be NULL. */
answer client_ask(const program *to, const char *path, const char *body,
                  const char *const *headers);

/* The value of a sample of /metrics, or 0 if there is none. */
double client_metric(const program *of, const char *sample);

int client_connect(const program *to);

/* Returns whether all was sent. */
bool client_send(int socket, const char *text);

/* Connects and sends a request, leaving the answer to be read. */
int client_open(const program *to, const char *text);
int client_post(const program *to, const char *path, const char *body);

/* Posts any bytes with these further header lines, each ended by CR LF, and reads the answer. */
answer client_upload(const program *to, const char *path, const char *headers, const void *body,
                     size_t length);

/* A request for /v1/plans that keeps a worker busy until its time limit. To be freed. */
char *client_hard_request(double time_limit);

/* Posts it. */
int client_post_hard(const program *to, double time_limit);

/* The same, and waits until the sample of /metrics has gone up by one. */
int client_occupy(const program *to, const char *sample);

/* Reads one answer. Its status is 0 if the connection ends first. */
answer client_receive(int socket);

/* Whether an answer or the connection's end is there to be read. */
bool client_has_news(int socket);

/* Expects a problem document whose detail has `cause` in it, with its status's headers. */
void assert_problem(answer got, int status, const char *cause);

/* Expects an answer to the hard request. */
void assert_best_so_far(const json_t *plan);

/* Expects the answer to SMALL_REQUEST. */
void assert_small_answer(answer got);

#endif
