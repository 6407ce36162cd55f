#include "tests/cut_lists/reading.h"

#include "api/base/decimal.h"

#include <stdio.h>

api_job *job;

int reading_stop(void **state) {
    api_job_free(job);
    return client_stop(state);
}

const char *read_bytes(const char *query, const char *body, size_t length) {
    static char text[2048];
    const api_request request = request_with(API_ROUTE_PLANS, query, body, length);
    api_response refusal = {0};
    api_job_free(job);
    job = api_prepare(&request, &refusal);
    api_response_free(&refusal);
    if (!job) {
        assert_int_equal(send_request(request), 422);
        return reply.body;
    }
    text[0] = '\0';
    for (size_t i = 0; i < job->order->parts.count; i++) {
        const api_part *part = &job->order->parts.items[i];
        const size_t used = strlen(text);
        snprintf(text + used, sizeof text - used, "%s%sx%s*%d%s%s%s%s%s%s", i ? "; " : "",
                 api_length_text(part->spec.length).text, api_length_text(part->spec.width).text,
                 (int)part->spec.quantity, part->label ? " " : "", part->label ? part->label : "",
                 part->material ? " [" : "", part->material ? part->material : "",
                 part->material ? "]" : "", part->spec.rotate ? "" : " fixed");
    }
    return text;
}

void assert_read(const char *query, const char *body, const char *parts) {
    const char *found = read_bytes(query, body, strlen(body));
    if (strcmp(found, parts) != 0)
        fail_msg("%s\nis read as %s\nand not as %s", body, found, parts);
}

void assert_warns(const char *words) {
    for (size_t i = 0; i < job->warnings.count; i++) {
        if (strstr(job->warnings.items[i], words))
            return;
    }
    fail_msg("No warning has: %s", words);
}

void assert_refused(const char *query, const char *body, int row, int column, const char *words) {
    const char *found = read_bytes(query, body, strlen(body));
    if (job || (int)json_number_value(at("/errors/0/row")) != row ||
        (int)json_number_value(at("/errors/0/column")) != column ||
        !strstr(string_at("/errors/0/detail"), words))
        fail_msg("%.200s\ngives %.600s\nand not \"%s\" at %d, %d", body, found, words, row, column);
}
