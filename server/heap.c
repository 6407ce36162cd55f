/* Left alone, glibc raises its thresholds after each large free, and every thread's heap then
 * keeps up to 64 MiB. Fixed, large blocks go back to the system and small ones stay warm. */
#include "server/heap.h"

#include <malloc.h>

void heap_tune(void) {
#ifdef __GLIBC__
    mallopt(M_MMAP_THRESHOLD, 1 << 20);
    mallopt(M_TRIM_THRESHOLD, 4 << 20);
#endif
}

void heap_release(void) {
#ifdef __GLIBC__
    malloc_trim(0);
#endif
}
