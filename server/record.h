/* What a finished request leaves behind: one log line, and its part in the metrics. */
#ifndef SERVER_RECORD_H
#define SERVER_RECORD_H

#include "server/exchange.h"

/* `sent` is whether the whole answer went out. On the network thread only. */
void record_exchange(const exchange *request, bool sent);

#endif
