/* The answer buffer. It doubles as it grows, so writing is linear in the answer's length. */
#include "api/base/buffer.h"

#include "api/base/decimal.h"
#include "api/base/text.h"

#include <math.h>
#include <stdlib.h>

enum { FIRST_CAPACITY = 1024 };

bool api_buffer_grow(api_buffer *buffer, size_t size) {
    if (buffer->failed)
        return false;
    bool too_long = size >= API_MAX_ANSWER - buffer->length;
    size_t capacity = buffer->capacity ? buffer->capacity : FIRST_CAPACITY;
    while (!too_long && capacity - buffer->length <= size)
        capacity *= 2;
    char *bytes = too_long ? NULL : realloc(buffer->bytes, capacity);
    if (!bytes) {
        free(buffer->bytes);
        *buffer = (api_buffer){.failed = true, .too_long = too_long};
        return false;
    }
    buffer->bytes = bytes;
    buffer->capacity = capacity;
    return true;
}

char *api_buffer_finish(api_buffer *buffer, size_t *length) {
    *length = 0;
    if (!api_buffer_reserve(buffer, 0))
        return NULL;
    char *bytes = buffer->bytes;
    bytes[buffer->length] = '\0';
    *length = buffer->length;
    *buffer = (api_buffer){0};
    return bytes;
}

void api_buffer_free(api_buffer *buffer) {
    free(buffer->bytes);
    *buffer = (api_buffer){0};
}

void api_buffer_fail(api_buffer *buffer) {
    free(buffer->bytes);
    *buffer = (api_buffer){.failed = true, .too_long = buffer->too_long};
}

static char *end_of(const api_buffer *buffer) {
    return buffer->bytes + buffer->length;
}

void api_put_integer(api_buffer *buffer, int64_t number) {
    if (api_buffer_reserve(buffer, API_DECIMAL_SIZE))
        buffer->length = (size_t)(api_print_integer(end_of(buffer), number) - buffer->bytes);
}

void api_put_length(api_buffer *buffer, lc_length length) {
    if (api_buffer_reserve(buffer, API_DECIMAL_SIZE))
        buffer->length = (size_t)(api_print_length(end_of(buffer), length) - buffer->bytes);
}

void api_put_amount(api_buffer *buffer, lc_amount amount) {
    if (api_buffer_reserve(buffer, API_DECIMAL_SIZE))
        buffer->length = (size_t)(api_print_amount(end_of(buffer), amount) - buffer->bytes);
}

void api_put_rounded(api_buffer *buffer, double number, int decimals) {
    int64_t scale = 1;
    for (int i = 0; i < decimals; i++)
        scale *= 10;
    api_put_amount(buffer, (lc_amount)llround(number * (double)scale) * (LC_AMOUNT_SCALE / scale));
}

static void put_escape(api_buffer *buffer, unsigned char byte) {
    static const char hex[] = "0123456789abcdef";
    static const char plain[] = "\"\\\n\r\t";
    static const char letters[] = "\"\\nrt";
    const char *known = memchr(plain, byte, sizeof plain - 1);
    if (known)
        api_put_bytes(buffer, (char[]){'\\', letters[known - plain]}, 2);
    else if (byte < 0x80)
        api_put_bytes(buffer, (char[]){'\\', 'u', '0', '0', hex[byte >> 4], hex[byte & 15]}, 6);
    else
        api_put(buffer, "\xEF\xBF\xBD");
}

void api_put_json_bytes(api_buffer *buffer, const char *text, size_t length) {
    size_t written = 0;
    api_put(buffer, "\"");
    for (size_t at = 0; at < length;) {
        unsigned char byte = (unsigned char)text[at];
        size_t size = byte < 0x80 ? byte >= ' ' && byte != '"' && byte != '\\'
                                  : api_utf8_size(text + at, length - at);
        if (size) {
            at += size;
            continue;
        }
        api_put_bytes(buffer, text + written, at - written);
        put_escape(buffer, byte);
        written = ++at;
    }
    api_put_bytes(buffer, text + written, length - written);
    api_put(buffer, "\"");
}

void api_put_json_string(api_buffer *buffer, const char *text) {
    api_put_json_bytes(buffer, text, strlen(text));
}

size_t api_json_length(const char *text) {
    size_t length = 0;
    for (; *text; text++)
        length += (unsigned char)*text < ' ' ? 6 : 1 + (size_t)(*text == '"' || *text == '\\');
    return length;
}
