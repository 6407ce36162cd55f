/* A growing buffer that answers are written straight into. A zeroed one is empty.
 *
 * A failure sticks and later writes do nothing, so a writer checks nothing and its caller checks
 * once, in api_buffer_finish. */
#ifndef LAYERCUT_API_BUFFER_H
#define LAYERCUT_API_BUFFER_H

#include "core/layercut.h"

#include <string.h>

/* No answer is longer. */
#define API_MAX_ANSWER ((size_t)256 << 20)

typedef struct {
    char *bytes;
    size_t length, capacity;
    bool failed;
    bool too_long; /* It failed by passing API_MAX_ANSWER, not for lack of memory. */
} api_buffer;

/* Makes room for `size` more bytes and a terminator. */
bool api_buffer_grow(api_buffer *buffer, size_t size);

/* Terminates the text and hands it over, leaving the buffer empty. NULL after any failure. */
char *api_buffer_finish(api_buffer *buffer, size_t *length);

void api_buffer_free(api_buffer *buffer);

/* Fails the buffer, for a writer that ran out of memory of its own. */
void api_buffer_fail(api_buffer *buffer);

static inline bool api_buffer_reserve(api_buffer *buffer, size_t size) {
    return (buffer->bytes && size < buffer->capacity - buffer->length) ||
           api_buffer_grow(buffer, size);
}

static inline void api_put_bytes(api_buffer *buffer, const char *bytes, size_t length) {
    if (api_buffer_reserve(buffer, length)) {
        memcpy(buffer->bytes + buffer->length, bytes, length);
        buffer->length += length;
    }
}

/* Inline, so that a literal's length is known when compiling. */
static inline void api_put(api_buffer *buffer, const char *text) {
    api_put_bytes(buffer, text, strlen(text));
}

/* Numbers in their shortest exact form, which never has an exponent. */
void api_put_integer(api_buffer *buffer, int64_t number);
void api_put_length(api_buffer *buffer, lc_length length);
void api_put_amount(api_buffer *buffer, lc_amount amount);

/* A measured figure below 10^6 or so, rounded to at most `decimals` (0 to 12) decimals. */
void api_put_rounded(api_buffer *buffer, double number, int decimals);

/* A JSON string with its quotes. Bytes that are not UTF-8 become U+FFFD. */
void api_put_json_bytes(api_buffer *buffer, const char *text, size_t length);
void api_put_json_string(api_buffer *buffer, const char *text);

/* The most bytes that UTF-8 text takes inside a JSON string. */
size_t api_json_length(const char *text);

#endif
