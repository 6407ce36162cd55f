/* Counts of finished requests, and the text of /metrics. For the network thread alone. */
#ifndef SERVER_METRICS_H
#define SERVER_METRICS_H

#include "server/exchange.h"

typedef struct metrics metrics;

/* Returns NULL without memory. */
metrics *metrics_new(void);

/* Accepts NULL. */
void metrics_free(metrics *self);

/* `facts` is NULL unless an answer was delivered. */
void metrics_count(metrics *self, const route *where, int status, double seconds,
                   const api_facts *facts);

/* Answers in Prometheus's text format. */
void metrics_serve(exchange *request);

#endif
