/* The files that are built into the binary: the page and the OpenAPI document. */
#ifndef SERVER_ASSETS_H
#define SERVER_ASSETS_H

#define ASSETS_PAGE_FOLDER "/page/"

typedef struct {
    const char *path, *text, *type, *policy;
} asset;

/* NULL if no file has this path. */
const asset *assets_find(const char *path);

#endif
