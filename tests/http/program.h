/* Runs the real binary for a test. Every function fails the test if it cannot do its job. */
#ifndef TESTS_HTTP_PROGRAM_H
#define TESTS_HTTP_PROGRAM_H

#include "core/layercut.h"

#include <jansson.h>
#include <setjmp.h>
#include <stdarg.h>
#include <string.h>
#include <unistd.h>

#include <cmocka.h>

#define LIST(...) ((const char *const[]){__VA_ARGS__, NULL})

/* Seconds after which a wait counts as a hang. No test asserts anything shorter about the clock. */
#define PATIENCE 40

#define AWAIT(condition)                                                                           \
    for (const double limit = lc_now() + PATIENCE; !(condition); usleep(2000))                     \
        if (lc_now() > limit)                                                                      \
    fail_msg("still not true: %s", #condition)

/* A test whose programs are killed afterwards if it fails before it has stopped them. */
#define PROGRAM_TEST(name) cmocka_unit_test_teardown(name, program_clean_up)

typedef struct {
    pid_t pid; /* 0 once it has ended. */
    int port;
    int output, log; /* Files that hold its standard output and error. */
} program;

/* Starts the binary with just these arguments, and only `variables` of the LAYERCUT_ kind. Either
 * list may be NULL. */
program *program_spawn(const char *const *arguments, const char *const *variables);

/* The same for the copy of the binary whose name ends in `suffix`. */
program *program_spawn_copy(const char *suffix, const char *const *arguments,
                            const char *const *variables);

/* Waits for "listening on", and notes the port. */
void program_await_address(program *self);

/* Serves on a free loopback port with these further flags, which may be NULL. */
program *program_serve(const char *const *flags);

/* Waits for it to exit, and returns its status. */
int program_wait(program *self);

/* Sends SIGTERM and expects status 0. */
void program_stop(program *self);

/* All that a program's file holds so far. It lasts until the next call. */
const char *program_read(int file);

/* Waits for the one log line whose `key` is `value`. Every line must be JSON. To be released. */
json_t *program_log_line(const program *self, const char *key, const char *value);

/* The path of a new file with this content, which lasts until the test ends. One at a time. */
const char *program_file(const char *bytes, size_t size);

int program_clean_up(void **state);

void assert_contains(const char *text, const char *part);

/* An object's member as a string, or "". */
const char *text_of(const json_t *object, const char *key);

#endif
