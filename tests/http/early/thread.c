/* Linked into a copy of the service: a thread that starts before main, as OpenBLAS's does. */
#include <pthread.h>
#include <unistd.h>

static void *idle(void *unused) {
    for (;;)
        pause();
    return unused;
}

__attribute__((constructor)) static void start(void) {
    pthread_t thread;
    if (pthread_create(&thread, NULL, idle, NULL) != 0)
        _exit(1);
}
