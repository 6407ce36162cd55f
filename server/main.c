/* The program. The main thread starts the service, keeps its clock and takes the signals. These are
 * blocked in the service's threads and waited for. A thread that a library started before main
 * (OpenBLAS does) has them open, and passes them on. */
#include "api/api.h"
#include "server/daemon.h"
#include "server/health.h"
#include "server/heap.h"
#include "server/listener.h"
#include "server/log.h"
#include "server/machine.h"

#include <signal.h>
#include <stdlib.h>
#include <unistd.h>

enum { EXIT_USAGE = 2 };

static pthread_t main_thread;

static void pass_on(int number) {
    pthread_kill(main_thread, number);
}

static sigset_t take_signals(void) {
    struct sigaction action = {.sa_handler = pass_on, .sa_flags = SA_RESTART};
    sigemptyset(&action.sa_mask);
    sigaddset(&action.sa_mask, SIGTERM);
    sigaddset(&action.sa_mask, SIGINT);
    main_thread = pthread_self();
    pthread_sigmask(SIG_BLOCK, &action.sa_mask, NULL);
    sigaction(SIGTERM, &action, NULL);
    sigaction(SIGINT, &action, NULL);
    signal(SIGPIPE, SIG_IGN);
    return action.sa_mask;
}

/* Returns whether a signal came. */
static bool tick(service *running, const sigset_t *signals) {
    const struct timespec pause = {.tv_nsec = DAEMON_TICK_MS * 1000000L};
    const bool signalled = sigtimedwait(signals, NULL, &pause) > 0;
    daemon_tick(running);
    return signalled;
}

static void announce(service *running, const listener *port) {
    const options *settings = &running->settings;
    log_line line;
    log_begin(&line, "info", "started");
    log_text(&line, "version", LC_VERSION);
    log_text(&line, "url", port->url);
    log_number(&line, "workers", (double)settings->workers);
    log_number(&line, "queue", (double)settings->queue);
    log_number(&line, "memory_mib", (double)settings->memory);
    log_number(&line, "share_mib", (double)pool_measure(running->pool).budget / (1 << 20));
    log_text(&line, "simd", lc_simd_name(settings->simd));
    log_end(&line);
    if (!port->loopback && !running->keys)
        log_message("warning", "listening beyond loopback without --api-keys: "
                               "anyone who can reach the port can use the service");
    printf("listening on %s\n", port->url);
    fflush(stdout);
}

/* The port stays open throughout, so that a balancer gets clear answers. A signal ends it early. */
static void drain(service *running, const sigset_t *signals) {
    log_message("info", "draining");
    const double refusing = lc_now() + running->settings.drain_delay;
    while (lc_now() < refusing) {
        atomic_store(&running->phase, SERVICE_LEAVING);
        if (tick(running, signals))
            return;
    }
    atomic_store(&running->phase, SERVICE_DRAINING);
    while (atomic_load(&running->active) && lc_now() < refusing + running->settings.grace)
        if (tick(running, signals))
            return;
}

static int fail(const char *cause) {
    fprintf(stderr, "layercut: %s\n", cause);
    return EXIT_FAILURE;
}

static int serve(const options *settings, const keys *accepted) {
    listener port;
    lc_message why;
    if (!listener_open(settings->host, settings->port, &port, &why))
        return fail(why.text);

    const sigset_t signals = take_signals();
    heap_tune();
    api_init();
    if (!log_start(STDERR_FILENO))
        return fail("cannot start a thread");
    service *running = daemon_start(settings, accepted, port.socket);
    if (!running) {
        log_stop();
        return fail("too little memory, threads or descriptors to start");
    }

    announce(running, &port);
    while (!tick(running, &signals))
        continue;
    drain(running, &signals);
    daemon_stop(running);
    log_message("info", "stopped");
    log_stop();
    return EXIT_SUCCESS;
}

static int run(const options *settings) {
    lc_message why;
    keys *accepted = settings->api_keys ? keys_load(settings->api_keys, &why) : NULL;
    const int status = settings->api_keys && !accepted ? fail(why.text) : serve(settings, accepted);
    keys_free(accepted);
    return status;
}

int main(int argc, char **argv) {
    const options_machine machine = machine_detect();
    options settings;
    lc_message why;
    switch (options_parse((const char *const *)argv + (argc > 0), (const char *const *)environ,
                          &machine, &settings, &why)) {
    case OPTIONS_RUN:
        return run(&settings);
    case OPTIONS_HEALTH_CHECK:
        return health_check(settings.host, settings.port, &why) ? EXIT_SUCCESS : fail(why.text);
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
