/* A result as plain data, and the formats that write one. A writer sees nothing but this struct, so
 * it serves every route, and a saved answer as well as a fresh solve. */
#ifndef LAYERCUT_API_RESULT_H
#define LAYERCUT_API_RESULT_H

#include "api/api.h"
#include "api/buffer.h"
#include "api/order.h"

/* The `format_version` of JSON answers. It rises only when a field changes its meaning or goes. */
#define API_FORMAT_VERSION 1

/* A layout, and how many sheets are cut to it. */
typedef struct {
    const api_sheet *sheet;
    const lc_layout *layout;
    int64_t count;
    double utilization;
} api_pattern;

typedef struct {
    const char **items;
    size_t count, capacity;
} api_warnings;

/* Owns nothing. */
typedef struct {
    const api_order *order;
    const int64_t *counts;       /* For each of the order's parts, how many are cut. */
    const api_pattern *patterns; /* /v1/patterns has exactly one. */
    size_t pattern_count;
    lc_amount value, upper_bound;
    bool optimal;
    double utilization;
    api_warnings warnings;
    double elapsed_ms;
} api_result;

typedef struct {
    const char *name;       /* As in ?format= */
    const char *media_type; /* As in Accept. */
    const char *content_type;
    void (*write)(api_buffer *out, const api_result *result);
} api_format;

/* The formats, JSON first; NULL beyond the last. */
const api_format *api_format_at(int index);

/* How much an Accept header wants a media type, from 0 to 1. The most specific range decides. */
double api_accept_quality(const char *accept, const char *media_type);

/* The format that an Accept header, or NULL, wants most. JSON wins ties, and is also the answer to
 * a header that wants nothing on offer. */
const api_format *api_format_accepted(const char *accept);

/* Fills `response` with the result in the format, and with its facts. */
void api_respond(api_response *response, const api_format *format, const api_result *result);

/* ---- Writers ------------------------------------------------------------------------------ */

void api_write_json(api_buffer *out, const api_result *result);

#endif
