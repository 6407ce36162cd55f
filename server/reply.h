/* Setting an exchange's answer, and sending it. */
#ifndef SERVER_REPLY_H
#define SERVER_REPLY_H

#include "server/exchange.h"

#define REPLY_DRAINING "The service is shutting down. Try again, or on another replica."
#define REPLY_NO_ROOM "The service is busy with other bodies and answers. Try again shortly."

/* Answers with a problem, in place of any earlier answer. */
void reply_problem(exchange *request, int status, const char *detail);

/* Answers 200 with a static text. */
void reply_fixed(exchange *request, const char *content_type, const char *text);

/* Hands the answer to libmicrohttpd. On the network thread only. */
enum MHD_Result reply_send(exchange *request);

/* The same for an open stream, whose response may still be the pool's. */
enum MHD_Result reply_stream(exchange *request);

#endif
