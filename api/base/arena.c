/* A bump allocator over a list of chunks. A piece costs a few instructions; less than a quarter of
 * each full chunk is wasted, because large pieces get a chunk of their own. */
#include "api/base/arena.h"

#include <stdalign.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

/* Below glibc's mmap threshold, so that a usual request touches no fresh pages. */
enum { CHUNK_SIZE = 32 << 10 };

struct api_chunk {
    api_chunk *next;
    alignas(max_align_t) char bytes[];
};

static char *add_chunk(api_arena *arena, size_t size) {
    api_chunk *chunk = malloc(sizeof *chunk + size);
    if (!chunk) {
        arena->failed = true;
        return NULL;
    }
    chunk->next = arena->chunks;
    arena->chunks = chunk;
    return chunk->bytes;
}

void *api_arena_take(api_arena *arena, size_t size) {
    const size_t unit = alignof(max_align_t);
    if (size > SIZE_MAX / 2) {
        arena->failed = true;
        return NULL;
    }
    size = size ? (size + unit - 1) / unit * unit : unit;
    arena->used += size;
    if (size > arena->left) {
        if (size > CHUNK_SIZE / 4)
            return add_chunk(arena, size);
        char *bytes = add_chunk(arena, CHUNK_SIZE);
        if (!bytes)
            return NULL;
        arena->next = bytes;
        arena->left = CHUNK_SIZE;
    }
    char *piece = arena->next;
    arena->next += size;
    arena->left -= size;
    return piece;
}

void *api_arena_array(api_arena *arena, size_t count, size_t size) {
    size_t total = size && count > SIZE_MAX / size ? SIZE_MAX : count * size;
    void *array = api_arena_take(arena, total);
    return array ? memset(array, 0, total) : NULL;
}

char *api_arena_copy(api_arena *arena, const char *text, size_t length) {
    char *copy = api_arena_take(arena, length + 1);
    if (copy) {
        memcpy(copy, text, length);
        copy[length] = '\0';
    }
    return copy;
}

void api_arena_free(api_arena *arena) {
    while (arena->chunks) {
        api_chunk *chunk = arena->chunks;
        arena->chunks = chunk->next;
        free(chunk);
    }
    *arena = (api_arena){0};
}
