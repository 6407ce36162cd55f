#include "tests/http/program.h"

#include <limits.h>
#include <signal.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/wait.h>

enum { MOST_PROGRAMS = 16, MOST_WORDS = 512 };

static program programs[MOST_PROGRAMS];
static size_t program_count;
static char file_path[64];

static size_t append(const char **list, size_t count, const char *const *more, const char *unless) {
    for (; more && *more && count + 1 < MOST_WORDS; more++)
        if (!unless || strncmp(*more, unless, strlen(unless)) != 0)
            list[count++] = *more;
    return count;
}

program *program_spawn(const char *const *arguments, const char *const *variables) {
    return program_spawn_copy("", arguments, variables);
}

program *program_spawn_copy(const char *suffix, const char *const *arguments,
                            const char *const *variables) {
    const char *binary = getenv("LAYERCUT_BINARY");
    char path[PATH_MAX];
    snprintf(path, sizeof path, "%s%s", binary ? binary : "build/layercut", suffix);
    const char *words[MOST_WORDS] = {path};
    const char *environment[MOST_WORDS] = {0};
    append(words, 1, arguments, NULL);
    append(environment, append(environment, 0, variables, NULL), (const char *const *)environ,
           "LAYERCUT_");
    assert_true(program_count < MOST_PROGRAMS);
    program *self = &programs[program_count++];
    *self = (program){.output = memfd_create("output", MFD_CLOEXEC),
                      .log = memfd_create("log", MFD_CLOEXEC)};
    self->pid = fork();
    if (self->pid == 0) {
        prctl(PR_SET_PDEATHSIG, SIGKILL);
        dup2(self->output, STDOUT_FILENO);
        dup2(self->log, STDERR_FILENO);
        execve(words[0], (char *const *)words, (char *const *)environment);
        _exit(127);
    }
    assert_true(self->pid > 0);
    return self;
}

void program_await_address(program *self) {
    AWAIT(strchr(program_read(self->output), '\n'));
    const char *line = program_read(self->output);
    assert_contains(line, "listening on http://");
    self->port = (int)strtol(strrchr(line, ':') + 1, NULL, 10);
    assert_in_range(self->port, 1, 65535);
}

program *program_serve(const char *const *flags) {
    const char *words[MOST_WORDS] = {"--port", "0"};
    append(words, 2, flags, NULL);
    program *self = program_spawn(words, NULL);
    program_await_address(self);
    return self;
}

int program_wait(program *self) {
    int status = 0;
    AWAIT(waitpid(self->pid, &status, WNOHANG) == self->pid);
    self->pid = 0;
    return WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status);
}

void program_stop(program *self) {
    assert_true(self->pid > 0);
    assert_int_equal(kill(self->pid, SIGTERM), 0);
    const int status = program_wait(self);
    if (status != 0)
        fail_msg("exit status %d after:\n%s", status, program_read(self->log));
}

const char *program_read(int file) {
    static char text[1 << 20];
    const ssize_t size = pread(file, text, sizeof text - 1, 0);
    text[size > 0 ? size : 0] = '\0';
    return text;
}

static json_t *find_line(const program *self, const char *key, const char *value) {
    json_t *found = NULL;
    for (const char *at = program_read(self->log), *end; (end = strchr(at, '\n')); at = end + 1) {
        json_t *line = json_loadb(at, (size_t)(end - at), JSON_REJECT_DUPLICATES, NULL);
        if (!line)
            fail_msg("not JSON: %s", at);
        if (strcmp(text_of(line, key), value) == 0) {
            assert_null(found);
            found = json_incref(line);
        }
        json_decref(line);
    }
    return found;
}

json_t *program_log_line(const program *self, const char *key, const char *value) {
    json_t *line = NULL;
    AWAIT((line = find_line(self, key, value)));
    return line;
}

static void remove_file(void) {
    if (file_path[0])
        unlink(file_path);
    file_path[0] = '\0';
}

const char *program_file(const char *bytes, size_t size) {
    remove_file();
    snprintf(file_path, sizeof file_path, "/tmp/layercut-test-XXXXXX");
    const int file = mkstemp(file_path);
    assert_int_equal(write(file, bytes, size), size);
    close(file);
    return file_path;
}

int program_clean_up(void **state) {
    (void)state;
    for (; program_count; program_count--) {
        const program *each = &programs[program_count - 1];
        if (each->pid > 0) {
            kill(each->pid, SIGKILL);
            waitpid(each->pid, NULL, 0);
        }
        close(each->output);
        close(each->log);
    }
    remove_file();
    return 0;
}

void assert_contains(const char *text, const char *part) {
    if (!strstr(text, part))
        fail_msg("\"%s\" is not in:\n%.2000s", part, text);
}

const char *text_of(const json_t *object, const char *key) {
    const char *text = json_string_value(json_object_get(object, key));
    return text ? text : "";
}
