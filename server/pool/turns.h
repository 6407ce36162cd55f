/* How solves share the cores and the memory: the worker as its solver's host. */
#ifndef SERVER_POOL_TURNS_H
#define SERVER_POOL_TURNS_H

#include "server/pool/lanes.h"

/* On the worker's own thread, before its solve begins. */
lc_host *turns_begin(worker *self);

#endif
