/* The files that are built into the binary: the page and the OpenAPI document. */
#ifndef SERVER_ASSETS_H
#define SERVER_ASSETS_H

#include "server/routes.h"

#define ASSETS_PAGE_FOLDER "/page/"

bool assets_has(const char *path);

/* Answers with the file at the request's path, which must be one. */
void assets_serve(exchange *request);

#endif
