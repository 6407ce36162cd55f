/* A request's life on the network thread. */
#ifndef SERVER_INTAKE_H
#define SERVER_INTAKE_H

#include <microhttpd.h>

/* libmicrohttpd's callbacks, in the order of their calls: for the target, for the head and the
 * body, and at the end. Their context is the service. */
void *intake_inspect(void *context, const char *target, struct MHD_Connection *connection);
enum MHD_Result intake_advance(void *context, struct MHD_Connection *connection, const char *path,
                               const char *method, const char *version, const char *upload,
                               size_t *upload_size, void **slot);
void intake_end(void *context, struct MHD_Connection *connection, void **slot,
                enum MHD_RequestTerminationCode cause);

#endif
