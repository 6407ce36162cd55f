/* The listening socket. */
#ifndef SERVER_LISTENER_H
#define SERVER_LISTENER_H

#include "core/layercut.h"

typedef struct {
    int socket;
    char url[128]; /* Such as "http://127.0.0.1:8080", with the port that was really bound. */
} listener;

/* Returns false and the cause if no address of `host` can be bound. */
bool listener_open(const char *host, long port, listener *result, lc_message *why);

#endif
