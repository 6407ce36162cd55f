/* Lines gather in a bounded buffer that one thread writes out in batches, so a stalled log reader
 * cannot stall the service and a busy service pays no system call for a line. Lines that find the
 * buffer full are counted, and the count is logged. Every line is valid JSON in valid UTF-8. */
#include "server/log.h"

#include <errno.h>
#include <math.h>
#include <poll.h>
#include <pthread.h>
#include <stdio.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

enum { BUFFER_SIZE = 512 * 1024, LONGEST_TEXT = 2048, FIELD_ROOM = 64, BATCH_MS = 10 };

static struct {
    pthread_mutex_t mutex;
    pthread_cond_t filled;
    pthread_t thread;
    int descriptor;
    bool stopping;
    size_t size, dropped;
    size_t current; /* Lines go to this buffer while the other is written. */
} sink = {.mutex = PTHREAD_MUTEX_INITIALIZER, .filled = PTHREAD_COND_INITIALIZER};
static char buffers[2][BUFFER_SIZE];

static void append(log_line *line, const char *bytes, size_t size) {
    memcpy(line->text + line->size, bytes, size);
    line->size += size;
}

/* Returns false, adding nothing, if the line lacks room for the longest possible field. */
static bool append_key(log_line *line, const char *key) {
    if (line->size + strlen(key) + LONGEST_TEXT + FIELD_ROOM > sizeof line->text)
        return false;
    append(line, ",\"", 2);
    append(line, key, strlen(key));
    append(line, "\":", 2);
    return true;
}

/* The length of the well-formed UTF-8 sequence of several bytes at `c`, or 0. */
static size_t sequence_length(const unsigned char *c) {
    if (c[0] < 0xC2 || c[0] > 0xF4)
        return 0;
    const size_t length = 2 + (size_t)(c[0] >= 0xE0) + (size_t)(c[0] >= 0xF0);
    for (size_t i = 1; i < length; i++)
        if ((c[i] & 0xC0) != 0x80)
            return 0;
    const bool overlong = (c[0] == 0xE0 && c[1] < 0xA0) || (c[0] == 0xF0 && c[1] < 0x90);
    const bool no_character = (c[0] == 0xED && c[1] > 0x9F) || (c[0] == 0xF4 && c[1] > 0x8F);
    return overlong || no_character ? 0 : length;
}

void log_text(log_line *line, const char *key, const char *text) {
    if (!text || !append_key(line, key))
        return;
    append(line, "\"", 1);
    const size_t limit = line->size + LONGEST_TEXT;
    while (*text && line->size < limit) {
        const unsigned char byte = (unsigned char)*text;
        const size_t length = sequence_length((const unsigned char *)text);
        if (length) {
            append(line, text, length);
        } else if (byte < 0x20 || byte >= 0x7F || byte == '"' || byte == '\\') {
            char escape[8];
            snprintf(escape, sizeof escape, "\\u%04x", byte > 0x7F ? 0xFFFDU : byte);
            append(line, escape, 6);
        } else {
            append(line, text, 1);
        }
        text += length ? length : 1;
    }
    if (*text)
        append(line, "...", 3);
    append(line, "\"", 1);
}

void log_number(log_line *line, const char *key, double number) {
    if (!append_key(line, key))
        return;
    char digits[FIELD_ROOM];
    const long long thousandths = llround(number * 1000);
    const int size =
        thousandths % 1000
            ? snprintf(digits, sizeof digits, "%lld.%03lld", thousandths / 1000, thousandths % 1000)
            : snprintf(digits, sizeof digits, "%lld", thousandths / 1000);
    append(line, digits, (size_t)size);
}

void log_flag(log_line *line, const char *key, bool flag) {
    const char *text = flag ? "true" : "false";
    if (append_key(line, key))
        append(line, text, strlen(text));
}

void log_begin(log_line *line, const char *level, const char *message) {
    struct timespec now;
    struct tm utc;
    clock_gettime(CLOCK_REALTIME, &now);
    gmtime_r(&now.tv_sec, &utc);
    line->size = strftime(line->text, sizeof line->text, "{\"time\":\"%Y-%m-%dT%H:%M:%S", &utc);
    line->size +=
        (size_t)snprintf(line->text + line->size, FIELD_ROOM, ".%03ldZ\"", now.tv_nsec / 1000000);
    log_text(line, "level", level);
    log_text(line, "message", message);
}

void log_end(log_line *line) {
    append(line, "}\n", 2);
    pthread_mutex_lock(&sink.mutex);
    if (sink.size + line->size > BUFFER_SIZE) {
        sink.dropped++;
    } else {
        memcpy(buffers[sink.current] + sink.size, line->text, line->size);
        sink.size += line->size;
    }
    pthread_mutex_unlock(&sink.mutex);
    pthread_cond_signal(&sink.filled);
}

void log_message(const char *level, const char *message) {
    log_line line;
    log_begin(&line, level, message);
    log_end(&line);
}

static void write_all(const char *bytes, size_t size) {
    while (size) {
        const ssize_t written = write(sink.descriptor, bytes, size);
        if (written >= 0) {
            bytes += written;
            size -= (size_t)written;
        } else if (errno == EAGAIN) {
            poll(&(struct pollfd){.fd = sink.descriptor, .events = POLLOUT}, 1, -1);
        } else if (errno != EINTR) {
            return;
        }
    }
}

static void *write_batches(void *unused) {
    for (bool last = false; !last;) {
        pthread_mutex_lock(&sink.mutex);
        while (!sink.size && !sink.stopping)
            pthread_cond_wait(&sink.filled, &sink.mutex);
        const char *batch = buffers[sink.current];
        const size_t size = sink.size;
        const size_t dropped = sink.dropped;
        last = sink.stopping;
        sink.current = 1 - sink.current;
        sink.size = sink.dropped = 0;
        pthread_mutex_unlock(&sink.mutex);

        write_all(batch, size);
        if (dropped) {
            log_line line;
            log_begin(&line, "warning", "the log was not read fast enough");
            log_number(&line, "lines_dropped", (double)dropped);
            append(&line, "}\n", 2);
            write_all(line.text, line.size);
        }
        if (!last)
            poll(NULL, 0, BATCH_MS);
    }
    return unused;
}

bool log_start(int descriptor) {
    sink.descriptor = descriptor;
    sink.stopping = false;
    return pthread_create(&sink.thread, NULL, write_batches, NULL) == 0;
}

void log_stop(void) {
    pthread_mutex_lock(&sink.mutex);
    sink.stopping = true;
    pthread_mutex_unlock(&sink.mutex);
    pthread_cond_signal(&sink.filled);
    struct timespec limit;
    clock_gettime(CLOCK_REALTIME, &limit);
    limit.tv_sec++;
    if (pthread_timedjoin_np(sink.thread, NULL, &limit) != 0)
        pthread_detach(sink.thread);
}
