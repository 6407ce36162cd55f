/* What an Accept header, or NULL for none, asks for. */
#ifndef LAYERCUT_API_ACCEPT_H
#define LAYERCUT_API_ACCEPT_H

#include "api/writing/result.h"

/* The format that it wants most. The first in the table, JSON, wins ties, and is also the answer to
 * a header that wants nothing on offer. */
const api_format *api_format_accepted(const char *accept);

/* Whether it names server-sent events, prefers no format to them, and does not name JSON before
 * them with the same quality. */
bool api_events_accepted(const char *accept);

#endif
