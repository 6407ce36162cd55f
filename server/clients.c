/* Covers two blind spots of libmicrohttpd: its timeout counts only silence, so trickled bytes
 * outlive it, and it does not see a suspended connection hang up.
 *
 * A listed socket is open, so its number cannot belong to another connection. Sockets are only shut
 * down here; the library notices and closes them. A turn costs no system call; a sweep costs one
 * pass over the connections and at most one poll. */
#include "server/clients.h"

#include "core/layercut.h"

#include <poll.h>
#include <pthread.h>
#include <stdlib.h>
#include <sys/socket.h>

struct client {
    int socket;
    size_t place;
    double deadline;
    atomic_bool *gone; /* Not NULL during the service's turn. */
    bool shut;
};

struct clients {
    pthread_mutex_t mutex;
    double timeout;
    size_t count, capacity;
    client **open;
    struct pollfd *polls; /* The sweep's scratch space. */
};

clients *clients_new(size_t capacity, double timeout) {
    clients *self = malloc(sizeof *self);
    if (!self)
        return NULL;
    *self = (clients){.mutex = PTHREAD_MUTEX_INITIALIZER,
                      .timeout = timeout,
                      .capacity = capacity,
                      .open = calloc(capacity, sizeof(client *)),
                      .polls = calloc(capacity, sizeof(struct pollfd))};
    if (self->open && self->polls)
        return self;
    clients_free(self);
    return NULL;
}

void clients_free(clients *self) {
    if (!self)
        return;
    pthread_mutex_destroy(&self->mutex);
    free(self->open);
    free(self->polls);
    free(self);
}

static void shut_down(client *who) {
    shutdown(who->socket, SHUT_RDWR);
    who->shut = true;
}

static void evict_slowest(clients *self) {
    client *slowest = NULL;
    for (size_t i = 0; i < self->count; i++) {
        client *who = self->open[i];
        if (!who->gone && !who->shut && (!slowest || who->deadline < slowest->deadline))
            slowest = who;
    }
    if (slowest)
        shut_down(slowest);
}

client *clients_add(clients *self, int socket) {
    pthread_mutex_lock(&self->mutex);
    client *who = self->count < self->capacity ? malloc(sizeof *who) : NULL;
    if (who) {
        if (self->count + 1 == self->capacity)
            evict_slowest(self);
        *who =
            (client){.socket = socket, .place = self->count, .deadline = lc_now() + self->timeout};
        self->open[self->count++] = who;
    }
    pthread_mutex_unlock(&self->mutex);
    return who;
}

void clients_remove(clients *self, client *who) {
    pthread_mutex_lock(&self->mutex);
    client *last = self->open[--self->count];
    last->place = who->place;
    self->open[who->place] = last;
    pthread_mutex_unlock(&self->mutex);
    free(who);
}

void clients_await(clients *self, client *who) {
    pthread_mutex_lock(&self->mutex);
    who->gone = NULL;
    who->deadline = lc_now() + self->timeout;
    pthread_mutex_unlock(&self->mutex);
}

void clients_watch(clients *self, client *who, atomic_bool *gone) {
    pthread_mutex_lock(&self->mutex);
    who->gone = gone;
    pthread_mutex_unlock(&self->mutex);
}

void clients_sweep(clients *self, double now) {
    pthread_mutex_lock(&self->mutex);
    bool watching = false;
    for (size_t i = 0; i < self->count; i++) {
        client *who = self->open[i];
        self->polls[i] = (struct pollfd){.fd = who->gone ? who->socket : -1, .events = POLLRDHUP};
        if (who->gone)
            watching = true;
        else if (!who->shut && now >= who->deadline)
            shut_down(who);
    }
    if (watching && poll(self->polls, self->count, 0) > 0)
        for (size_t i = 0; i < self->count; i++)
            if (self->polls[i].revents)
                atomic_store(self->open[i]->gone, true);
    pthread_mutex_unlock(&self->mutex);
}
