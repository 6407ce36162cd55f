/* The open connections, and what the service is waiting for on each. */
#ifndef SERVER_CLIENTS_H
#define SERVER_CLIENTS_H

#include <stdatomic.h>
#include <stdbool.h>
#include <stddef.h>

typedef struct clients clients;
typedef struct client client;

/* `timeout` is the seconds that a client has for each of its turns. Returns NULL without memory. */
clients *clients_new(size_t capacity, double timeout);

/* Accepts NULL. Every client must have been removed. */
void clients_free(clients *self);

/* Adds a connection whose client's turn begins now. Returns NULL if there is no place. */
client *clients_add(clients *self, int socket);

/* Call before the socket is closed. */
void clients_remove(clients *self, client *who);

size_t clients_count(const clients *self);

/* Whether so few places are left that connections should not be kept alive. */
bool clients_crowded(const clients *self);

/* Begins a turn of the client's: to send headers, or, `holding` memory meanwhile, to send a body or
 * read an answer. */
void clients_await(clients *self, client *who, bool holding);

/* Begins the service's turn, which has no timeout. Until the next turn, `gone` is set if the
 * client hangs up. A half-close looks the same. */
void clients_watch(clients *self, client *who, atomic_bool *gone);

/* Shuts down the connections whose turn has run out, and looks for hang-ups. A turn runs out after
 * a second if all places are taken, or if it holds memory and `memory_wanted` is set. */
void clients_sweep(clients *self, double now, bool memory_wanted);

#endif
