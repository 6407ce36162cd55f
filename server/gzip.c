/* The size that a gzip file states is not trusted: the content grows as it comes out, within the
 * limit and the service's buffers. */
#include "server/gzip.h"

#include <stdlib.h>
#include <zlib.h>

enum { GZIP_FORMAT = 16 + MAX_WBITS, FIRST_CAPACITY = 16 << 10 };

typedef struct {
    z_stream from;
    Bytef *bytes;
    size_t length, capacity;
} content;

static bool grow(content *out, exchange *request, size_t most) {
    const size_t doubled = out->capacity ? 2 * out->capacity : FIRST_CAPACITY;
    const size_t capacity = doubled < most ? doubled : most;
    Bytef *grown =
        exchange_hold(request, request->capacity + capacity) ? realloc(out->bytes, capacity) : NULL;
    if (!grown)
        return false;
    out->bytes = grown;
    out->capacity = capacity;
    return true;
}

static gzip_outcome inflate_all(content *out, exchange *request, size_t most) {
    for (;;) {
        /* Room for one byte more, which shows that the limit is passed. */
        if (out->length == out->capacity && !grow(out, request, most + 1))
            return GZIP_NO_ROOM;
        out->from.next_out = out->bytes + out->length;
        out->from.avail_out = (uInt)(out->capacity - out->length);
        const int status = inflate(&out->from, Z_NO_FLUSH);
        out->length = out->capacity - out->from.avail_out;
        if (out->length > most)
            return GZIP_TOO_LARGE;
        if (status == Z_STREAM_END && out->from.avail_in == 0)
            return GZIP_DONE;
        if (status == Z_STREAM_END) /* A gzip file may have several members. */
            inflateReset(&out->from);
        else if (status != Z_OK)
            return status == Z_MEM_ERROR ? GZIP_NO_ROOM : GZIP_BROKEN;
    }
}

gzip_outcome gzip_unpack(exchange *request, size_t most) {
    content out = {.from = {.next_in = (Bytef *)request->body, .avail_in = (uInt)request->length}};
    if (inflateInit2(&out.from, GZIP_FORMAT) != Z_OK)
        return GZIP_NO_ROOM;
    const gzip_outcome outcome = inflate_all(&out, request, most);
    inflateEnd(&out.from);
    if (outcome == GZIP_DONE) {
        free(request->body);
        request->body = (char *)out.bytes;
        request->length = out.length;
        request->capacity = out.capacity;
    } else {
        free(out.bytes);
    }
    exchange_hold(request, request->capacity);
    return outcome;
}
