/* The life of one of the pool's threads. */
#ifndef SERVER_POOL_WORKER_H
#define SERVER_POOL_WORKER_H

#include "server/pool/lanes.h"

/* The thread's function. Its argument is the worker. */
void *worker_run(void *argument);

/* Ends the threads that have been idle longest, until `kept` are left. Takes the mutex. */
void workers_dismiss(pool *owner, size_t kept);

#endif
