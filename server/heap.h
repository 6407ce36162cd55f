/* Keeps the C library's allocator from hoarding what the service has freed. */
#ifndef SERVER_HEAP_H
#define SERVER_HEAP_H

/* Call once, before any thread starts. */
void heap_tune(void);

/* Returns free pages to the system, wherever in a heap they lie. May take milliseconds. */
void heap_release(void);

#endif
