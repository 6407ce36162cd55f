/* Calls into a C++ library whose C interface lets exceptions out, as Clp's does when the system
 * refuses it memory. Nothing in C can catch one, so it would end the process. */
#ifndef LC_GUARD_H
#define LC_GUARD_H

#include <stdbool.h>
#include <stddef.h>

/* Runs `call`, which may need `bytes` more memory. Returns false if those cannot be had, and then
 * does not run it, or if it threw. Then `*broken` is set: the objects that it was changing must be
 * left alone for ever, not even destroyed. */
bool lc_guard(void (*call)(void *context), void *context, size_t bytes, bool *broken);

#endif
