/* The open connections, and what the service is waiting for on each. */
#ifndef SERVER_CLIENTS_H
#define SERVER_CLIENTS_H

#include <stdatomic.h>
#include <stddef.h>

typedef struct clients clients;
typedef struct client client;

/* `timeout` is the seconds that a client has for each of its turns. Returns NULL without memory. */
clients *clients_new(size_t capacity, double timeout);

/* Accepts NULL. Every client must have been removed. */
void clients_free(clients *self);

/* Adds a connection whose client's turn begins now. When that takes the last place, the connection
 * that has kept the service waiting longest is shut down. Returns NULL if there is no place. */
client *clients_add(clients *self, int socket);

/* Call before the socket is closed. */
void clients_remove(clients *self, client *who);

/* Begins a turn of the client's: to send headers, to send a body or to read an answer. */
void clients_await(clients *self, client *who);

/* Begins the service's turn, which has no timeout. Until the next turn, `gone` is set if the
 * client hangs up. */
void clients_watch(clients *self, client *who, atomic_bool *gone);

/* Shuts down the connections whose turn has run out, and looks for hang-ups. */
void clients_sweep(clients *self, double now);

#endif
