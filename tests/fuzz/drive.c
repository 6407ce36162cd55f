#include "tests/fuzz/drive.h"

#include <jansson.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_PARAMETERS = 32 };

int LLVMFuzzerInitialize(const int *argc, char **const *argv) {
    (void)argc;
    (void)argv;
    api_init();
    return 0;
}

void drive_require(bool holds, const char *claim, const api_request *request,
                   const api_response *response) {
    if (holds)
        return;
    fprintf(stderr, "Broken: %s\nPOST %s", claim, api_route_path(request->route));
    for (size_t i = 0; i < request->query_count; i++)
        fprintf(stderr, "%c%s=%s", i ? '&' : '?', request->query[i].name,
                request->query[i].value ? request->query[i].value : "");
    fprintf(stderr, "\n%.*s\nStatus %d %s\n%.2000s\n", (int)request->body_length, request->body,
            response->status, response->facts.failure, response->body ? response->body : "");
    abort();
}

static bool is_json(const api_response *response) {
    json_t *root =
        json_loadb(response->body, response->body_length,
                   JSON_REJECT_DUPLICATES | JSON_DECODE_INT_AS_REAL | JSON_ALLOW_NUL, NULL);
    const bool valid = json_is_object(root);
    json_decref(root);
    return valid;
}

static void judge(const api_request *request, const api_response *response, bool starved) {
    const int status = response->status;
    drive_require(status == 200 || status == 400 || status == 413 || status == 422 ||
                      (starved && status == 503),
                  "the service is not at fault", request, response);
    drive_require(response->body && strlen(response->body) == response->body_length,
                  "the body is text of the stated length", request, response);
    drive_require((status != 200) == (strcmp(response->content_type, API_PROBLEM_TYPE) == 0),
                  "exactly the errors are problems", request, response);
    if (strstr(response->content_type, "json"))
        drive_require(is_json(response), "the body is JSON", request, response);
}

api_response drive(api_request request, const lc_limits *limits, lc_simd level) {
    api_response response = {0};
    request.arrival = lc_now();
    request.max_time_limit = 120;
    api_job *job = api_prepare(&request, &response);
    if (job && limits) {
        lc_workspace *workspace = lc_workspace_new(level);
        lc_limits from_now = *limits;
        from_now.deadline += lc_now();
        api_run(job, workspace, &from_now, &response);
        lc_workspace_free(workspace);
    }
    if (!job || limits)
        judge(&request, &response, job && limits->memory < (size_t)1 << 20);
    api_job_free(job);
    return response;
}

/* Takes the next line off the input, as a string from malloc. */
static char *take_line(const uint8_t **data, size_t *size) {
    const uint8_t *end = memchr(*data, '\n', *size);
    const size_t length = end ? (size_t)(end - *data) : 0;
    char *line = strndup((const char *)*data, length);
    *data += length + (end != NULL);
    *size -= length + (end != NULL);
    return line;
}

void drive_text(api_route route, const uint8_t *data, size_t size, const lc_limits *limits) {
    char *query = take_line(&data, &size);
    char *accept = take_line(&data, &size);
    api_parameter parameters[MOST_PARAMETERS];
    api_request request = {.route = route,
                           .body = (const char *)data,
                           .body_length = size,
                           .query = parameters,
                           .accept = *accept ? accept : NULL};
    for (char *rest = query; rest && *rest && request.query_count < MOST_PARAMETERS;) {
        char *value = strsep(&rest, "&");
        const char *name = strsep(&value, "=");
        parameters[request.query_count++] = (api_parameter){name, value};
    }
    api_response response = drive(request, limits, LC_SIMD_AUTO);
    if (response.status) {
        api_wrap_event(&response);
        drive_require(response.body &&
                          strstr(response.body, "\n\n") == response.body + response.body_length - 2,
                      "the response makes exactly one event", &request, &response);
    }
    api_response_free(&response);
    free(accept);
    free(query);
}
