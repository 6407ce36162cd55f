/* The program. The main thread starts the service, keeps its clock and takes the signals. These are
 * blocked in every thread and waited for, so no code runs in a signal handler.
 *
 * Exit codes: 0 after a signal, 1 when the service cannot start, 2 for a bad option. */
#include "api/api.h"
#include "server/listener.h"
#include "server/log.h"
#include "server/machine.h"
#include "server/service.h"

#include <malloc.h>
#include <signal.h>
#include <stdlib.h>
#include <unistd.h>

enum { EXIT_USAGE = 2 };

/* Left alone, glibc raises these thresholds after each large free, and every thread's heap then
 * keeps up to 64 MiB. Fixed, large blocks go back to the system and small ones stay warm. */
static void tune_allocator(void) {
#ifdef __GLIBC__
    mallopt(M_MMAP_THRESHOLD, 1 << 20);
    mallopt(M_TRIM_THRESHOLD, 4 << 20);
#endif
}

/* Returns whether a signal came. */
static bool tick(service *running, const sigset_t *signals) {
    const struct timespec pause = {.tv_nsec = SERVICE_TICK_MS * 1000000L};
    const bool signalled = sigtimedwait(signals, NULL, &pause) > 0;
    service_tick(running);
    return signalled;
}

static void announce(const options *settings, const char *url) {
    log_line line;
    log_begin(&line, "info", "started");
    log_text(&line, "version", LC_VERSION);
    log_text(&line, "url", url);
    log_number(&line, "workers", (double)settings->workers);
    log_number(&line, "memory_mib", (double)settings->memory);
    log_text(&line, "simd", lc_simd_name(settings->simd));
    log_end(&line);
    printf("listening on %s\n", url);
    fflush(stdout);
}

/* The port stays open meanwhile, so that a balancer gets a clear 503. A second signal ends it. */
static void drain(service *running, const sigset_t *signals) {
    atomic_store(&running->draining, true);
    log_message("info", "draining");
    const double limit = lc_now() + running->settings.grace;
    while (atomic_load(&running->active) && lc_now() < limit)
        if (tick(running, signals))
            break;
}

static int fail_to_start(const char *cause) {
    fprintf(stderr, "layercut: %s\n", cause);
    return EXIT_FAILURE;
}

static int serve(const options *settings) {
    listener port;
    lc_message why;
    if (!listener_open(settings->host, settings->port, &port, &why))
        return fail_to_start(why.text);

    sigset_t signals;
    sigemptyset(&signals);
    sigaddset(&signals, SIGTERM);
    sigaddset(&signals, SIGINT);
    pthread_sigmask(SIG_BLOCK, &signals, NULL);
    signal(SIGPIPE, SIG_IGN);
    tune_allocator();
    api_init();
    if (!log_start(STDERR_FILENO))
        return fail_to_start("cannot start a thread");
    service *running = service_start(settings, port.socket);
    if (!running) {
        log_stop();
        return fail_to_start("too little memory, threads or descriptors to start");
    }

    announce(settings, port.url);
    while (!tick(running, &signals))
        continue;
    drain(running, &signals);
    service_stop(running);
    log_message("info", "stopped");
    log_stop();
    return EXIT_SUCCESS;
}

int main(int argc, char **argv) {
    const options_machine machine = machine_detect();
    options settings;
    lc_message why;
    switch (options_parse((const char *const *)argv + (argc > 0), (const char *const *)environ,
                          &machine, &settings, &why)) {
    case OPTIONS_RUN:
        return serve(&settings);
    case OPTIONS_HELP:
        options_print_help(stdout);
        return EXIT_SUCCESS;
    case OPTIONS_VERSION:
        puts("layercut " LC_VERSION);
        return EXIT_SUCCESS;
    case OPTIONS_INVALID:
        break;
    }
    fprintf(stderr, "layercut: %s\nTry 'layercut --help'.\n", why.text);
    return EXIT_USAGE;
}
