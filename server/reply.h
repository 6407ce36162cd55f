/* Sending an exchange's answer. */
#ifndef SERVER_REPLY_H
#define SERVER_REPLY_H

#include "server/exchange.h"

/* Hands the answer to libmicrohttpd. On the network thread only. */
enum MHD_Result reply_send(exchange *request);

/* The same for an open stream, whose response may still be the pool's. */
enum MHD_Result reply_stream(exchange *request);

#endif
