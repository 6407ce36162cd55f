#include "api/reading/cut_list/messages.h"

#include "api/reading/cut_list/columns/names.h"

#include <stdarg.h>
#include <stdio.h>

__attribute__((format(printf, 5, 0))) static void fault_cell(cut_list *list, api_code code,
                                                             const list_row *row, int column,
                                                             const char *format,
                                                             va_list arguments) {
    char clause[API_MAX_SENTENCE];
    (void)vsnprintf(clause, sizeof clause, format, arguments);
    const char *cell = list_cell(row, column);
    const char *name = list->layout.columns[column].name;
    const bool named = *name && strcmp(name, cell) != 0;
    const api_place place = {
        .row = row->number, .line = row->line, .column = (uint32_t)column + 1, .cell = cell};
    api_fault_as(&list->reader->faults, code, &place, "%s%s%s %s.",
                 *cell ? list_quote(cell).text : "The cell", named ? " under " : "",
                 named ? list_quote(name).text : "", clause);
}

void list_fault(cut_list *list, const list_row *row, int column, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    fault_cell(list, API_CODE_INVALID_CELL, row, column, format, arguments);
    va_end(arguments);
}

void list_fault_as(cut_list *list, api_code code, const list_row *row, int column,
                   const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    fault_cell(list, code, row, column, format, arguments);
    va_end(arguments);
}

void list_doubt(cut_list *list, int column, list_role likely, const char *clause) {
    const list_layout *layout = &list->layout;
    char words[API_MAX_SENTENCE / 2] = "";
    for (int i = 0; i < layout->width; i++) {
        list_column shown = layout->columns[i];
        if (i == column)
            shown.role = likely;
        else if (shown.role == likely)
            shown.role = LIST_UNKNOWN;
        const size_t used = strlen(words);
        (void)snprintf(words + used, sizeof words - used, "%s%s", i ? "," : "",
                       list_column_word(&shown));
    }
    const list_row *row = layout->header ? layout->header : list->rows->row;
    list_fault_as(list, API_CODE_DOUBTFUL_COLUMN, row, column,
                  "%s. %s, or " LIST_SAY_COLUMNS ", such as columns=%s", clause,
                  layout->header ? "Rename it" : "Add a header row", words);
}

void list_fault_row(cut_list *list, const list_row *row, const char *sentence) {
    api_fault(&list->reader->faults, &(api_place){.row = row->number, .line = row->line}, "%s",
              sentence);
}

bool list_is_one_line(const cut_list *list) {
    const api_span text = list->text;
    return text.length && !memchr(text.bytes, '\r', text.length) &&
           !memchr(text.bytes, '\n', text.length);
}

void list_refuse_partless(cut_list *list, const list_row *row, const char *cause) {
    const api_place place = {.row = row ? row->number : 1, .line = row ? row->line : 1};
    api_fault_as(&list->reader->faults, API_CODE_INVALID_LIST, &place, "%s%s", cause,
                 list_is_one_line(list)
                     ? " The body has no line ends. curl's -d removes them: send the file with "
                       "--data-binary instead."
                     : "");
}

static api_quoted quote_row(const list_row *row) {
    char start[96] = "";
    for (int i = 0; i < row->count; i++) {
        const size_t used = strlen(start);
        if (*row->cells[i])
            (void)snprintf(start + used, sizeof start - used, "%s%.80s", used ? ", " : "",
                           row->cells[i]);
    }
    return list_quote(start);
}

void list_warn_of_row(cut_list *list, const list_row *row, const char *reason) {
    api_job_warn(list->job, "Row %u (%s) is not used: %s.", row->number, quote_row(row).text,
                 reason);
}

void list_warn_of_rows(cut_list *list, const list_row *first, const list_row *last,
                       const char *reason) {
    if (first == last)
        list_warn_of_row(list, first, reason);
    else
        api_job_warn(list->job, "Rows %u (%s) to %u are not used: %s.", first->number,
                     quote_row(first).text, last->number, reason);
}

void list_warn_of_column(cut_list *list, int column, const char *clause) {
    const char *name = list->layout.columns[column].name;
    for (size_t i = 0; !*name && i < list->row_count; i++)
        name = list_cell(list->rows[i].row, column);
    char number[16];
    (void)snprintf(number, sizeof number, "%d", column + 1);
    const api_letters letters = api_column_letters((uint32_t)column + 1);
    api_job_warn(list->job, "Column %s (%s) %s.", list->table.worksheet ? letters.text : number,
                 list_quote(name).text, clause);
}
