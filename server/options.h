/* The program's settings, from flags, then LAYERCUT_<NAME> variables, then defaults. */
#ifndef SERVER_OPTIONS_H
#define SERVER_OPTIONS_H

#include "core/layercut.h"

#include <stdio.h>

typedef struct {
    const char *host;
    long port;
    long workers;
    long queue;
    long memory;           /* MiB */
    double max_time_limit; /* Seconds, as are the next three. */
    double client_timeout;
    double drain_delay;
    double grace;
    const char *api_keys; /* A file's path, or NULL. */
    lc_simd simd;         /* Never LC_SIMD_AUTO. */
} options;

/* What the machine offers: the source of some defaults and bounds. */
typedef struct {
    long cores;
    long memory; /* MiB */
    lc_simd simd;
} options_machine;

typedef enum {
    OPTIONS_RUN,
    OPTIONS_HEALTH_CHECK,
    OPTIONS_HELP,
    OPTIONS_VERSION,
    OPTIONS_INVALID
} options_action;

/* Reads `arguments` (without the program's name) and `environment`, both NULL-terminated, which
 * must outlive `result`. For OPTIONS_INVALID, `why` names the setting and what it accepts. */
options_action options_parse(const char *const *arguments, const char *const *environment,
                             const options_machine *machine, options *result, lc_message *why);

void options_print_help(FILE *to);

#endif
