/* One request over a blocking socket with timeouts. */
#include "server/health.h"

#include "server/listener.h"

#include <errno.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

enum { TIMEOUT_SECONDS = 2 };

/* Returns what went wrong, or NULL. */
static const char *ask(const struct addrinfo *address) {
    static const char request[] =
        "GET /healthz HTTP/1.1\r\nHost: localhost\r\nConnection: close\r\n\r\n";
    static const char wanted[] = "HTTP/1.1 200";
    const int fd = socket(address->ai_family, SOCK_STREAM | SOCK_CLOEXEC, 0);
    if (fd < 0)
        return strerror(errno);
    const struct timeval timeout = {.tv_sec = TIMEOUT_SECONDS};
    setsockopt(fd, SOL_SOCKET, SO_SNDTIMEO, &timeout, sizeof timeout);
    setsockopt(fd, SOL_SOCKET, SO_RCVTIMEO, &timeout, sizeof timeout);
    char reply[1024] = "";
    const char *fault = NULL;
    if (connect(fd, address->ai_addr, address->ai_addrlen) != 0 ||
        send(fd, request, strlen(request), MSG_NOSIGNAL) < 0 ||
        recv(fd, reply, sizeof reply, MSG_WAITALL) < 0)
        fault = errno == EAGAIN || errno == EINPROGRESS ? "no answer in time" : strerror(errno);
    else if (strncmp(reply, wanted, strlen(wanted)) != 0)
        fault = "the answer is not a 200";
    close(fd);
    return fault;
}

bool health_check(const char *host, long port, lc_message *why) {
    if (strcmp(host, "0.0.0.0") == 0)
        host = "127.0.0.1";
    else if (strcmp(host, "::") == 0)
        host = "::1";
    struct addrinfo *addresses = listener_resolve(host, port, why);
    if (!addresses)
        return false;
    const char *fault = ask(addresses);
    for (const struct addrinfo *at = addresses->ai_next; at && fault; at = at->ai_next)
        fault = ask(at);
    freeaddrinfo(addresses);
    if (fault)
        snprintf(why->text, sizeof why->text, "/healthz on %.80s port %ld: %s", host, port, fault);
    return !fault;
}
