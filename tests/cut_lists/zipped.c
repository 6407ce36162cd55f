#include "tests/cut_lists/zipped.h"

#include <string.h>
#include <zlib.h>

static void put(api_buffer *out, size_t number, int bytes) {
    for (int i = 0; i < bytes; i++, number >>= 8)
        api_put_bytes(out, &(char){(char)(number & 0xFF)}, 1);
}

/* What a part's own header and its entry in the directory share. Parts are stored as they are. */
static void put_facts(api_buffer *out, api_span name, api_span content) {
    put(out, 20, 2); /* The version that reads it. */
    put(out, 0, 8);  /* Flags, method, time and date. */
    put(out, crc32(0, (const Bytef *)content.bytes, (uInt)content.length), 4);
    put(out, content.length, 4);
    put(out, content.length, 4);
    put(out, name.length, 2);
    put(out, 0, 2);
}

static void add_part(api_buffer *file, api_buffer *directory, api_span name, api_span content) {
    api_put_bytes(directory, "PK\1\2\24", 6);
    put_facts(directory, name, content);
    put(directory, 0, 10); /* Comment, disk and attributes. */
    put(directory, file->length, 4);
    api_put_bytes(directory, name.bytes, name.length);
    api_put_bytes(file, "PK\3\4", 4);
    put_facts(file, name, content);
    api_put_bytes(file, name.bytes, name.length);
    api_put_bytes(file, content.bytes, content.length);
}

/* Takes the text before `mark` off its start, and the mark's first byte too. */
static api_span take_until(api_span *text, const char *mark) {
    const char *end = memmem(text->bytes, text->length, mark, strlen(mark));
    const api_span taken = {text->bytes, end ? (size_t)(end - text->bytes) : text->length};
    const size_t gone = taken.length + (end != NULL);
    *text = (api_span){text->bytes + gone, text->length - gone};
    return taken;
}

api_buffer zipped(api_span text) {
    api_buffer file = {0};
    api_buffer directory = {0};
    size_t count = 0;
    for (; text.length; count++) {
        (void)take_until(&text, "@");
        const api_span name = take_until(&text, "\n");
        add_part(&file, &directory, name, take_until(&text, "\n@"));
    }
    const size_t start = file.length;
    if (directory.bytes)
        api_put_bytes(&file, directory.bytes, directory.length);
    api_put_bytes(&file, "PK\5\6\0\0\0", 8);
    put(&file, count, 2);
    put(&file, count, 2);
    put(&file, directory.length, 4);
    put(&file, start, 4);
    put(&file, 0, 2);
    api_buffer_free(&directory);
    return file;
}
