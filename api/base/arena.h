/* Memory that is handed out in pieces and freed all at once. A zeroed arena is ready for use. */
#ifndef LAYERCUT_API_ARENA_H
#define LAYERCUT_API_ARENA_H

#include <stdbool.h>
#include <stddef.h>

typedef struct api_chunk api_chunk;

typedef struct {
    api_chunk *chunks;
    char *next;
    size_t left; /* Bytes at `next`. */
    size_t used; /* Bytes handed out. */
    bool failed; /* Stays set once an allocation has failed, so that one check can cover many. */
} api_arena;

/* Uninitialised memory, aligned for any type, or NULL. */
void *api_arena_take(api_arena *arena, size_t size);

/* A zeroed array, or NULL. */
void *api_arena_array(api_arena *arena, size_t count, size_t size);

/* A terminated copy of `length` bytes, or NULL. */
char *api_arena_copy(api_arena *arena, const char *text, size_t length);

void api_arena_free(api_arena *arena);

#endif
