/* An allocator that fails on cue and knows which of its blocks are still held. The linker puts it
 * under the project's own code, not under the shared libraries. */
#ifndef LAYERCUT_TESTS_FAULTS_FAILING_H
#define LAYERCUT_TESTS_FAULTS_FAILING_H

#include <stddef.h>

/* Numbers the allocations from now on, from 0, and fails those from `first` to before `end`. */
void failing_start(size_t first, size_t end);

/* Lets all succeed again, and returns how many were asked for. */
size_t failing_stop(void);

/* How many blocks that were allocated between a start and a stop are not freed. */
size_t failing_held(void);

#endif
