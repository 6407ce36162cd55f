/* The table of answer formats, and the choice among them. A new format is one row here. */
#include "api/base/decimal.h"
#include "api/base/problem.h"
#include "api/writing/result.h"

#include <strings.h>

/* Drawings hold users' text. Should any of it ever pass for markup, it still could not act. */
#define INERT "default-src 'none'; style-src 'unsafe-inline'; base-uri 'none'; form-action 'none'"

static const api_format formats[] = {
    {"json", "application/json", "application/json", api_write_json, 0, NULL, NULL, NULL},
    {"svg", "image/svg+xml", "image/svg+xml", api_write_svg, 2e-6, NULL, INERT, NULL},
    {"html", "text/html", "text/html; charset=utf-8", api_write_html, 4e-6, NULL, INERT, NULL},
    {"csv", "text/csv", "text/csv; charset=utf-8", api_write_csv, 2e-6,
     "attachment; filename=\"placements.csv\"", NULL, NULL},
    {"dxf", "image/vnd.dxf", "image/vnd.dxf", api_write_dxf, 4e-6,
     "attachment; filename=\"patterns.dxf\"", NULL, NULL},
};

const api_format *api_format_at(int index) {
    return index >= 0 && (size_t)index < sizeof formats / sizeof *formats ? &formats[index] : NULL;
}

/* 3 for the type itself, 2 for all of its kind, 1 for every type, 0 for a range without it. */
static int specificity(const char *range, size_t length, const char *media_type) {
    size_t kind = strcspn(media_type, "/") + 1;
    if (length == strlen(media_type) && strncasecmp(range, media_type, length) == 0)
        return 3;
    if (length == kind + 1 && range[kind] == '*' && strncasecmp(range, media_type, kind) == 0)
        return 2;
    return length == 3 && strncmp(range, "*/*", 3) == 0;
}

/* The q among the parameters of the range at `at`. */
static double quality_of(const char *at) {
    for (at += strcspn(at, ";,"); *at == ';'; at += strcspn(at, ";,")) {
        at += strspn(at, "; \t");
        lc_amount thousandths = 0;
        if (strncasecmp(at, "q=", 2) == 0 &&
            api_decimal_parse(at + 2, strcspn(at + 2, ";,"), 3, &thousandths) && thousandths >= 0 &&
            thousandths <= 1000)
            return (double)thousandths / 1000;
    }
    return 1;
}

double api_accept_quality(const char *accept, const char *media_type) {
    int best = 0;
    double quality = 0;
    for (const char *at = accept; *at; at += strcspn(at, ",")) {
        at += strspn(at, ", \t");
        int match = specificity(at, strcspn(at, ";, \t"), media_type);
        if (match > best) {
            best = match;
            quality = quality_of(at);
        }
    }
    return quality;
}

const api_format *api_format_accepted(const char *accept) {
    const api_format *chosen = formats;
    double best = 0;
    /* What Java's HttpURLConnection sends for a program that chose nothing. */
    static const char java[] = "text/html, image/gif, image/jpeg, *";
    if (accept && strncmp(accept, java, strlen(java)) == 0)
        return chosen;
    for (size_t i = 0; accept && i < sizeof formats / sizeof *formats; i++) {
        double quality = api_accept_quality(accept, formats[i].media_type);
        if (quality > best) {
            best = quality;
            chosen = &formats[i];
        }
    }
    return chosen;
}

bool api_events_accepted(const char *accept) {
    if (!accept || !strcasestr(accept, API_EVENTS_TYPE))
        return false;
    const double quality = api_accept_quality(accept, API_EVENTS_TYPE);
    return quality > 0 &&
           quality >= api_accept_quality(accept, api_format_accepted(accept)->media_type);
}

void api_respond(api_response *response, const api_format *format, const api_result *result) {
    api_buffer out = {0};
    format->write(&out, result);
    *response = (api_response){
        .status = 200,
        .content_type = format->content_type,
        .disposition = format->disposition,
        .security_policy = format->security_policy,
        .facts = {.solved = true, .optimal = result->optimal, .utilization = result->utilization},
    };
    response->body = api_buffer_finish(&out, &response->body_length);
    if (out.too_long)
        api_problem_invalid(
            response, "The answer would pass the limit of 256 MiB. Shorten the ids and labels, or "
                      "split the order.");
    else if (!response->body)
        api_problem_no_memory(response);
}
