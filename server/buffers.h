/* An account of memory that is held outside the solver: by bodies and parsed jobs, or by answers.
 * Small and large holdings have a limit each, so that large ones cannot crowd small ones out. */
#ifndef SERVER_BUFFERS_H
#define SERVER_BUFFERS_H

#include <stdatomic.h>
#include <stdbool.h>
#include <stddef.h>

/* The largest holding that counts as small. */
#define BUFFERS_SMALL ((size_t)256 << 10)

typedef struct {
    size_t limit; /* For large holdings. Small ones have a further half of it. */
    atomic_size_t small, large;
    atomic_bool refused; /* Set by each refusal, for the owner to clear. */
} buffers;

/* Changes the size of a holding, which starts and ends at 0. Returns false, changing nothing, if
 * others of its size already fill their limit. So a limit is passed by one holding at most, and an
 * answer of any size can be sent. Shrinking always succeeds. */
bool buffers_hold(buffers *self, size_t *holding, size_t bytes);

size_t buffers_total(const buffers *self);

#endif
