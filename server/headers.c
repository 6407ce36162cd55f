/* One pass over the headers. A body whose end a proxy and this service could place differently is
 * refused: the library would accept it, or wait for ever. */
#include "server/headers.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

typedef struct {
    headers result;
    const char *length;
    bool chunked;
} reading;

static bool is_plain_id(const char *text) {
    size_t size = 0;
    while (text[size] >= '!' && text[size] <= '~')
        size++;
    return size > 0 && size <= HEADERS_MAX_ID && text[size] == '\0';
}

static bool is_word(const char *text, size_t length, const char *word) {
    return length == strlen(word) && strncasecmp(text, word, length) == 0;
}

/* A word that names no compression is passed over: some clients put their charset here. */
static void read_codings(headers *result, const char *at) {
    static const char *const others[] = {"deflate", "br", "zstd", "compress"};
    for (size_t length = 0; *(at += strspn(at, ", \t")); at += length) {
        length = strcspn(at, ", \t");
        const bool gzip = is_word(at, length, "gzip") || is_word(at, length, "x-gzip");
        bool refused = gzip && result->gzip;
        for (size_t i = 0; i < sizeof others / sizeof *others; i++)
            refused = refused || is_word(at, length, others[i]);
        if (refused)
            result->fault = "A body may be compressed only with gzip, and only once.";
        result->gzip = result->gzip || gzip;
    }
}

static void add_accept(headers *result, const char *value) {
    const size_t had = result->accept ? strlen(result->accept) : 0;
    const size_t room = strlen(value) + sizeof ", ";
    char *joined = realloc(result->accept, had + room);
    if (!joined) {
        result->incomplete = true;
        return;
    }
    snprintf(joined + had, room, "%s%s", had ? ", " : "", value);
    result->accept = joined;
}

static enum MHD_Result read_header(void *context, enum MHD_ValueKind kind, const char *name,
                                   const char *value) {
    (void)kind;
    reading *seen = context;
    headers *result = &seen->result;
    if (!value)
        return MHD_YES;
    if (strcasecmp(name, "Content-Length") == 0) {
        if (seen->length && strcmp(seen->length, value) != 0)
            result->fault = "The Content-Length headers contradict each other.";
        seen->length = value;
    } else if (strcasecmp(name, "Transfer-Encoding") == 0) {
        if (seen->chunked || strcasecmp(value, "chunked") != 0)
            result->fault = "The only Transfer-Encoding that is supported is chunked.";
        seen->chunked = true;
    } else if (strcasecmp(name, "Content-Encoding") == 0) {
        read_codings(result, value);
    } else if (strcasecmp(name, "Expect") == 0) {
        result->expects_continue = strcasecmp(value, "100-continue") == 0;
    } else if (strcasecmp(name, "Accept") == 0) {
        add_accept(result, value);
    } else if (strcasecmp(name, "Authorization") == 0) {
        result->authorization = value;
    } else if (strcasecmp(name, "Content-Type") == 0) {
        result->content_type = value;
    } else if (strcasecmp(name, "X-Request-Id") == 0 && is_plain_id(value)) {
        result->request_id = value;
    }
    return MHD_YES;
}

/* Parameters travel on as C strings, where a decoded %00 would silently drop the rest. */
static enum MHD_Result check_parameter(void *context, enum MHD_ValueKind kind, const char *name,
                                       size_t name_size, const char *value, size_t value_size) {
    (void)kind;
    headers *result = context;
    if (strlen(name) != name_size || (value && strlen(value) != value_size))
        result->fault = "The query holds a NUL character (%00).";
    return MHD_YES;
}

headers headers_read(struct MHD_Connection *connection) {
    reading seen = {0};
    MHD_get_connection_values(connection, MHD_HEADER_KIND, read_header, &seen);
    MHD_get_connection_values_n(connection, MHD_GET_ARGUMENT_KIND, check_parameter, &seen.result);
    if (seen.length && seen.chunked)
        seen.result.fault = "Content-Length and Transfer-Encoding must not be sent together.";
    if (seen.length)
        seen.result.length = strtoull(seen.length, NULL, 10);
    return seen.result;
}

static enum MHD_Result add_parameter(void *context, enum MHD_ValueKind kind, const char *name,
                                     const char *value) {
    (void)kind;
    api_parameter **next = context;
    if (*name || value) /* A stray "&" is no parameter. */
        *(*next)++ = (api_parameter){name, value};
    return MHD_YES;
}

bool headers_query(struct MHD_Connection *connection, api_parameter **list, size_t *count) {
    *list = NULL;
    *count = 0;
    const int most = MHD_get_connection_values(connection, MHD_GET_ARGUMENT_KIND, NULL, NULL);
    if (most <= 0)
        return true;
    *list = calloc((size_t)most, sizeof **list);
    if (!*list)
        return false;
    api_parameter *next = *list;
    MHD_get_connection_values(connection, MHD_GET_ARGUMENT_KIND, add_parameter, &next);
    *count = (size_t)(next - *list);
    return true;
}
