/* One table holds every option with its default, bounds and help. Flags, variables and defaults
 * all pass through the same reader, so none can escape the bounds. */
#include "server/options.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

typedef enum { KIND_TEXT, KIND_WHOLE, KIND_SECONDS, KIND_SIMD } option_kind;

typedef struct {
    const char *name;
    const char *placeholder;
    option_kind kind;
    size_t offset;
    double least, most;
    const char *preset; /* NULL: none, or it follows the machine. */
    const char *help;
} option;

enum { MOST_WORKERS = 1024, NAME_SIZE = 48 };

/* In MiB. */
enum {
    LEAST_MEMORY = 32,
    LEAST_PER_WORKER = 8,
    LEAST_PER_DEFAULT_WORKER = 128,
    USUAL_PER_WORKER = 1280, /* Which gives each solve 1 GiB. */
    OVERHEAD = 96,           /* The process's needs besides its solves. */
};

static const option table[] = {
    {"host", "ADDRESS", KIND_TEXT, offsetof(options, host), 0, 0, "127.0.0.1",
     "Address to listen on; 0.0.0.0 or :: for all."},
    {"port", "NUMBER", KIND_WHOLE, offsetof(options, port), 0, 65535, "8080",
     "Port to listen on; 0 takes a free one."},
    {"workers", "COUNT", KIND_WHOLE, offsetof(options, workers), 1, MOST_WORKERS, NULL,
     "Cores for long solves, which take turns on them. Small requests pass those.\n"
     "      Default: the cores it may use, but at most one for every 128 MiB of --memory."},
    {"queue", "COUNT", KIND_WHOLE, offsetof(options, queue), 0, 10000, "256",
     "Solves admitted beyond --workers. Further long ones get a 503 at once."},
    {"memory", "MIB", KIND_WHOLE, offsetof(options, memory), LEAST_MEMORY, 16777216, NULL,
     "Memory for all solves together; each may use 0.8 x this / --workers. Allow the\n"
     "      process 96 MiB more, or a sixth more if that is larger. Default: 1280 a worker,\n"
     "      but at most 3/4 of what the container's limit leaves after those 96 MiB."},
    {"max-time-limit", "SECONDS", KIND_SECONDS, offsetof(options, max_time_limit), 0.001, 86400,
     "120", "A longer time_limit is lowered to this, with a warning in the answer."},
    {"client-timeout", "SECONDS", KIND_SECONDS, offsetof(options, client_timeout), 0.1, 86400, "30",
     "Time for a client to send headers, send a body or read an answer. Idle\n"
     "      connections close after it too, so keep a proxy's idle timeout below it."},
    {"drain-delay", "SECONDS", KIND_SECONDS, offsetof(options, drain_delay), 0, 86400, "0",
     "After SIGTERM, how long /readyz fails while new requests are still served.\n"
     "      Set it above the time that a load balancer takes to notice."},
    {"grace", "SECONDS", KIND_SECONDS, offsetof(options, grace), 0, 86400, "20",
     "After that delay, how long solves may go on before giving their best so far."},
    {"api-keys", "FILE", KIND_TEXT, offsetof(options, api_keys), 0, 0, NULL,
     "Bearer tokens, one a line; # starts a comment line. Read at start. Without a\n"
     "      token, only /healthz, /readyz and /openapi.yaml answer. Default: no keys."},
    {"simd", "LEVEL", KIND_SIMD, offsetof(options, simd), 0, 0, "auto",
     "Vector kernels: auto, avx512, avx2 or scalar."},
};
enum { OPTION_COUNT = sizeof table / sizeof *table };

static void variable_name(const option *row, char name[NAME_SIZE]) {
    snprintf(name, NAME_SIZE, "LAYERCUT_%s", row->name);
    for (char *c = name; *c; c++)
        *c = (char)(*c == '-' ? '_' : toupper((unsigned char)*c));
}

/* An empty variable counts as unset, which is how Compose passes one that was left out. */
static const char *variable_value(const char *const *environment, const char *name) {
    const size_t length = strlen(name);
    for (; *environment; environment++)
        if (strncmp(*environment, name, length) == 0 && (*environment)[length] == '=')
            return (*environment)[length + 1] ? *environment + length + 1 : NULL;
    return NULL;
}

static bool read_number(const option *row, const char *text, double *number) {
    /* strtod alone would also take signs, spaces, hexadecimal and "nan". */
    if (text[strspn(text, row->kind == KIND_WHOLE ? "0123456789" : "0123456789.")] != '\0')
        return false;
    char *end = NULL;
    *number = strtod(text, &end);
    return end != text && *end == '\0' && *number >= row->least && *number <= row->most;
}

static bool read_simd(const char *source, const char *text, lc_simd best, lc_simd *result,
                      lc_message *why) {
    for (lc_simd level = LC_SIMD_AUTO; level <= LC_SIMD_AVX512; level++) {
        if (strcmp(text, lc_simd_name(level)) != 0)
            continue;
        if (level > best) {
            snprintf(why->text, sizeof why->text, "%s: this CPU lacks %s; its best is %s", source,
                     text, lc_simd_name(best));
            return false;
        }
        *result = level == LC_SIMD_AUTO ? best : level;
        return true;
    }
    snprintf(why->text, sizeof why->text, "%s must be auto, avx512, avx2 or scalar, not '%.40s'",
             source, text);
    return false;
}

static bool assign(const option *row, const char *source, const char *text,
                   const options_machine *machine, options *result, lc_message *why) {
    void *field = (char *)result + row->offset;
    if (row->kind == KIND_SIMD)
        return read_simd(source, text, machine->simd, field, why);
    if (row->kind == KIND_TEXT) {
        *(const char **)field = text;
        return true;
    }
    double number = 0;
    if (!read_number(row, text, &number)) {
        snprintf(why->text, sizeof why->text,
                 "%s must be a %snumber from %.10g to %.10g, not '%.40s'", source,
                 row->kind == KIND_WHOLE ? "whole " : "", row->least, row->most, text);
        return false;
    }
    if (row->kind == KIND_WHOLE)
        *(long *)field = (long)number;
    else
        *(double *)field = number;
    return true;
}

static const option *find_flag(const char *argument) {
    if (strncmp(argument, "--", 2) != 0)
        return NULL;
    const size_t length = strcspn(argument + 2, "=");
    for (size_t i = 0; i < OPTION_COUNT; i++)
        if (strlen(table[i].name) == length && strncmp(table[i].name, argument + 2, length) == 0)
            return &table[i];
    return NULL;
}

/* Notes each flag's text by table row. The last of a repeated flag wins. */
static options_action collect_flags(const char *const *arguments, const char **given,
                                    lc_message *why) {
    options_action action = OPTIONS_RUN;
    for (; *arguments; arguments++) {
        if (strcmp(*arguments, "--health-check") == 0) {
            action = OPTIONS_HEALTH_CHECK;
            continue;
        }
        if (strcmp(*arguments, "--help") == 0 || strcmp(*arguments, "-h") == 0)
            return OPTIONS_HELP;
        if (strcmp(*arguments, "--version") == 0)
            return OPTIONS_VERSION;
        const option *row = find_flag(*arguments);
        if (!row) {
            snprintf(why->text, sizeof why->text, "unknown option '%.60s'", *arguments);
            return OPTIONS_INVALID;
        }
        const char *equals = strchr(*arguments, '=');
        const char *text = equals ? equals + 1 : *++arguments;
        if (!text || !*text || (!equals && strncmp(text, "--", 2) == 0)) {
            snprintf(why->text, sizeof why->text, "--%s needs a value", row->name);
            return OPTIONS_INVALID;
        }
        given[row - table] = text;
    }
    return action;
}

static long clamp(long value, long least, long most) {
    if (value > most)
        value = most;
    return value < least ? least : value;
}

static bool follow_machine(const options_machine *machine, options *result, lc_message *why) {
    const long most = result->memory ? result->memory : (machine->memory - OVERHEAD) / 4 * 3;
    if (!result->workers)
        result->workers =
            clamp(clamp(machine->cores, 1, most / LEAST_PER_DEFAULT_WORKER), 1, MOST_WORKERS);
    if (!result->memory)
        result->memory = clamp(USUAL_PER_WORKER * result->workers, LEAST_MEMORY, most);
    if (result->memory >= LEAST_PER_WORKER * result->workers)
        return true;
    snprintf(why->text, sizeof why->text, "--workers %ld needs a --memory of at least %ld, not %ld",
             result->workers, LEAST_PER_WORKER * result->workers, result->memory);
    return false;
}

options_action options_parse(const char *const *arguments, const char *const *environment,
                             const options_machine *machine, options *result, lc_message *why) {
    *result = (options){0};
    const char *given[OPTION_COUNT] = {0};
    const options_action action = collect_flags(arguments, given, why);
    if (action != OPTIONS_RUN && action != OPTIONS_HEALTH_CHECK)
        return action;
    for (size_t i = 0; i < OPTION_COUNT; i++) {
        char source[NAME_SIZE];
        const char *text = given[i];
        if (text) {
            snprintf(source, sizeof source, "--%s", table[i].name);
        } else {
            variable_name(&table[i], source);
            text = variable_value(environment, source);
        }
        if (!text)
            text = table[i].preset;
        if (text && !assign(&table[i], source, text, machine, result, why))
            return OPTIONS_INVALID;
    }
    return follow_machine(machine, result, why) ? action : OPTIONS_INVALID;
}

void options_print_help(FILE *to) {
    fputs("Usage: layercut [OPTION]...\n"
          "An HTTP service that lays out rectangular parts on sheets.\n"
          "A flag wins over the environment variable named beside it.\n\n",
          to);
    for (const option *row = table; row < table + OPTION_COUNT; row++) {
        char name[NAME_SIZE];
        variable_name(row, name);
        fprintf(to, "  --%s %s  (%s", row->name, row->placeholder, name);
        if (row->most > 0)
            fprintf(to, ", %.10g to %.10g", row->least, row->most);
        if (row->preset)
            fprintf(to, ", default %s", row->preset);
        fprintf(to, ")\n      %s\n", row->help);
    }
    fputs("  --health-check\n"
          "      Ask the service at --host and --port for /healthz, and exit with 0 or 1.\n"
          "  --help\n      Print this text.\n"
          "  --version\n      Print the version.\n\n"
          "The address goes to standard output, and the log to standard error as JSON lines.\n"
          "SIGTERM or SIGINT begins a drain, and a second one cuts it short.\n"
          "Exit status: 0 after a drain, 1 if the service cannot start, 2 for a bad option.\n",
          to);
}
