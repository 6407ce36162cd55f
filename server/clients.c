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

#define HURRIED_TIMEOUT 1.0

struct client {
    int socket;
    size_t place;
    double since;      /* When the turn began. */
    atomic_bool *gone; /* Not NULL during the service's turn. */
    bool holding, shut;
};

struct clients {
    pthread_mutex_t mutex;
    double timeout;
    atomic_size_t count;
    size_t capacity;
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

client *clients_add(clients *self, int socket) {
    pthread_mutex_lock(&self->mutex);
    client *who = self->count < self->capacity ? malloc(sizeof *who) : NULL;
    if (who) {
        *who = (client){.socket = socket, .place = self->count, .since = lc_now()};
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

size_t clients_count(const clients *self) {
    return self->count;
}

bool clients_crowded(const clients *self) {
    return self->count > self->capacity - self->capacity / 8;
}

static void begin_turn(clients *self, client *who, bool holding, atomic_bool *gone) {
    pthread_mutex_lock(&self->mutex);
    who->since = lc_now();
    who->holding = holding;
    who->gone = gone;
    pthread_mutex_unlock(&self->mutex);
}

void clients_await(clients *self, client *who, bool holding) {
    begin_turn(self, who, holding, NULL);
}

void clients_watch(clients *self, client *who, atomic_bool *gone) {
    begin_turn(self, who, false, gone);
}

void clients_sweep(clients *self, double now, bool memory_wanted) {
    pthread_mutex_lock(&self->mutex);
    const size_t count = self->count;
    bool watching = false;
    for (size_t i = 0; i < count; i++) {
        client *who = self->open[i];
        const double age = now - who->since;
        const bool watched = who->gone;
        const bool hurried = count == self->capacity || (memory_wanted && who->holding);
        self->polls[i] = (struct pollfd){.fd = watched ? who->socket : -1, .events = POLLRDHUP};
        watching = watching || watched;
        if (!who->gone && !who->shut &&
            (age >= self->timeout || (hurried && age >= HURRIED_TIMEOUT))) {
            shutdown(who->socket, SHUT_RDWR);
            who->shut = true;
        }
    }
    if (watching && poll(self->polls, count, 0) > 0)
        for (size_t i = 0; i < count; i++)
            if (self->polls[i].revents)
                atomic_store(self->open[i]->gone, true);
    pthread_mutex_unlock(&self->mutex);
}
