/* The log: one JSON object a line. Writing a line never waits for whoever reads the log. */
#ifndef SERVER_LOG_H
#define SERVER_LOG_H

#include <stdbool.h>
#include <stddef.h>

typedef struct {
    size_t size;
    char text[8192];
} log_line;

/* Starts the thread that writes to `descriptor`. Returns false without one. */
bool log_start(int descriptor);

/* Writes what is left, giving up after a second if nobody reads it. */
void log_stop(void);

/* Opens a line with the time, a level ("info", "warning" or "error") and a message. */
void log_begin(log_line *line, const char *level, const char *message);

/* Adds any bytes as a JSON string, a long one cut short with "...". NULL adds nothing. */
void log_text(log_line *line, const char *key, const char *text);

/* Adds a finite number from 0 up, to three decimals. */
void log_number(log_line *line, const char *key, double number);

void log_flag(log_line *line, const char *key, bool flag);

void log_end(log_line *line);

/* A whole line without further fields. */
void log_message(const char *level, const char *message);

#endif
