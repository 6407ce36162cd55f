/* Bodies with Content-Encoding: gzip. */
#ifndef SERVER_GZIP_H
#define SERVER_GZIP_H

#include "server/exchange.h"

typedef enum { GZIP_DONE, GZIP_TOO_LARGE, GZIP_BROKEN, GZIP_NO_ROOM } gzip_outcome;

/* Replaces the body with its content, if that has at most `most` bytes. Otherwise the body stays.
 */
gzip_outcome gzip_unpack(exchange *request, size_t most);

#endif
