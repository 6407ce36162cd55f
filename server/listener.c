/* Binds the socket itself, because libmicrohttpd neither resolves names nor says why it failed. */
#include "server/listener.h"

#include <errno.h>
#include <netinet/in.h>
#include <netinet/tcp.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

/* Returns the socket, or -1 with errno set. */
static int listen_at(const struct addrinfo *address) {
    const int fd = socket(address->ai_family, SOCK_STREAM | SOCK_NONBLOCK | SOCK_CLOEXEC, 0);
    if (fd < 0)
        return -1;
    const int on = 1;
    const int off = 0;
    setsockopt(fd, SOL_SOCKET, SO_REUSEADDR, &on, sizeof on);
    setsockopt(fd, IPPROTO_TCP, TCP_NODELAY, &on, sizeof on); /* Connections inherit it. */
    if (address->ai_family == AF_INET6)
        setsockopt(fd, IPPROTO_IPV6, IPV6_V6ONLY, &off, sizeof off);
    if (bind(fd, address->ai_addr, address->ai_addrlen) == 0 && listen(fd, SOMAXCONN) == 0)
        return fd;
    const int cause = errno;
    close(fd);
    errno = cause;
    return -1;
}

static bool describe(listener *self) {
    struct sockaddr_storage address = {0};
    socklen_t size = sizeof address;
    char host[80];
    char port[8];
    if (getsockname(self->socket, (struct sockaddr *)&address, &size) != 0 ||
        getnameinfo((struct sockaddr *)&address, size, host, sizeof host, port, sizeof port,
                    NI_NUMERICHOST | NI_NUMERICSERV) != 0)
        return false;
    snprintf(self->url, sizeof self->url,
             address.ss_family == AF_INET6 ? "http://[%s]:%s" : "http://%s:%s", host, port);
    self->loopback = strncmp(host, "127.", 4) == 0 || strncmp(host, "::ffff:127.", 11) == 0 ||
                     strcmp(host, "::1") == 0;
    return true;
}

struct addrinfo *listener_resolve(const char *host, long port, lc_message *why) {
    char service[24];
    snprintf(service, sizeof service, "%ld", port);
    const struct addrinfo hints = {.ai_socktype = SOCK_STREAM, .ai_flags = AI_NUMERICSERV};
    struct addrinfo *addresses = NULL;
    const int error = getaddrinfo(host, service, &hints, &addresses);
    if (error) {
        snprintf(why->text, sizeof why->text, "cannot resolve the host '%.80s': %s", host,
                 gai_strerror(error));
        return NULL;
    }
    return addresses;
}

bool listener_open(const char *host, long port, listener *result, lc_message *why) {
    struct addrinfo *addresses = listener_resolve(host, port, why);
    if (!addresses)
        return false;
    result->socket = -1;
    for (const struct addrinfo *at = addresses; at && result->socket < 0; at = at->ai_next)
        result->socket = listen_at(at);
    const bool listening = result->socket >= 0 && describe(result);
    if (!listening) {
        snprintf(why->text, sizeof why->text, "cannot listen on %.80s port %ld: %s", host, port,
                 strerror(errno));
        if (result->socket >= 0)
            close(result->socket);
    }
    freeaddrinfo(addresses);
    return listening;
}
