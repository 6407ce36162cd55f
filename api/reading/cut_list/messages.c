#include "api/reading/cut_list/messages.h"

#include <stdarg.h>
#include <stdio.h>

void list_fault(cut_list *list, const list_row *row, int column, const char *format, ...) {
    char clause[API_MAX_SENTENCE];
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(clause, sizeof clause, format, arguments);
    va_end(arguments);
    const char *cell = list_cell(row, column);
    const char *name = row == list->header ? NULL : list->columns[column].name;
    const bool named = name && *name;
    const api_place place = {
        .row = row->number, .line = row->line, .column = (uint32_t)column + 1, .cell = cell};
    api_fault(&list->reader->faults, &place, "%s%s%s %s.",
              *cell ? list_quote(cell).text : "The cell", named ? " under " : "",
              named ? list_quote(name).text : "", clause);
}

void list_warn_of_row(cut_list *list, const list_row *row, const char *reason) {
    char start[96] = "";
    for (int i = 0; i < row->count; i++) {
        const size_t used = strlen(start);
        if (*row->cells[i])
            (void)snprintf(start + used, sizeof start - used, "%s%s", used ? ", " : "",
                           row->cells[i]);
    }
    api_job_warn(list->job, "Row %u (%s) is not used: %s.", row->number, list_quote(start).text,
                 reason);
}

bool list_is_one_line(const cut_list *list) {
    const api_span text = list->text;
    return !memchr(text.bytes, '\r', text.length) && !memchr(text.bytes, '\n', text.length);
}

void list_refuse_partless(cut_list *list, const list_row *row, const char *cause) {
    const api_place place = {.row = row ? row->number : 1, .line = row ? row->line : 1};
    api_fault(&list->reader->faults, &place, "%s%s", cause,
              list_is_one_line(list)
                  ? " The body has no line ends. curl's -d removes them: send the file with "
                    "--data-binary instead."
                  : "");
}
