/* The listening socket. */
#ifndef SERVER_LISTENER_H
#define SERVER_LISTENER_H

#include "core/layercut.h"

#include <netdb.h>

typedef struct {
    int socket;
    char url[128]; /* Such as "http://127.0.0.1:8080", with the port that was really bound. */
    bool loopback; /* Only this machine can reach it. */
} listener;

/* Returns the addresses, for freeaddrinfo, or NULL and the cause. */
struct addrinfo *listener_resolve(const char *host, long port, lc_message *why);

/* Returns false and the cause if no address of `host` can be bound. */
bool listener_open(const char *host, long port, listener *result, lc_message *why);

#endif
