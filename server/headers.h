/* What the service reads from a request's head, and the checks that libmicrohttpd leaves out. */
#ifndef SERVER_HEADERS_H
#define SERVER_HEADERS_H

#include "api/api.h"

#include <microhttpd.h>

#define HEADERS_MAX_ID 128

/* The constant strings belong to the connection and last until the request ends. Absent ones are
 * NULL. */
typedef struct {
    const char *fault; /* Why the request deserves a 400 whatever its route. */
    char *accept;      /* All its lines, joined. From malloc, and the caller's to free. */
    const char *content_type, *authorization;
    const char *request_id; /* Only if it is safe to send back. */
    uint64_t length;        /* 0 when none is declared. */
    bool expects_continue, gzip;
    bool incomplete; /* For lack of memory. */
} headers;

headers headers_read(struct MHD_Connection *connection);

/* Lists the query's parameters in an array from malloc, or NULL for none. False without memory. */
bool headers_query(struct MHD_Connection *connection, api_parameter **list, size_t *count);

#endif
