/* Tells cut lists from JSON, finds their separator, and takes them through the steps of reading. */
#include "api/reading/cut_list/cut_list.h"

#include "api/reading/cut_list/columns.h"
#include "api/reading/cut_list/encoding.h"
#include "api/reading/cut_list/messages.h"
#include "api/reading/cut_list/parts.h"
#include "api/reading/cut_list/query.h"

#include <strings.h>

/* ---- JSON or a table ---------------------------------------------------------------------- */

static bool holds_any(api_span text, const char *wanted) {
    while (*wanted && !memchr(text.bytes, *wanted, text.length))
        wanted++;
    return *wanted != '\0';
}

static bool names_sheet(const api_request *request) {
    for (size_t i = 0; i < request->query_count; i++) {
        if (strcmp(request->query[i].name, "sheet") == 0)
            return true;
    }
    return false;
}

bool api_is_cut_list(const api_request *request) {
    api_span body = {request->body, request->body_length};
    api_detect_wide_encoding(&body);
    size_t at = 0;
    while (at < body.length && strchr(" \t\r\n", body.bytes[at])) /* Zero bytes match too. */
        at++;
    if (at == body.length || body.bytes[at] == '{')
        return false;
    if (names_sheet(request) || (body.length > 4 && memcmp(body.bytes, "PK\3\4", 4) == 0))
        return true;
    /* A refusal is certain. It should speak of the missing sheet only to one who sent a table. */
    return body.bytes[at] != '[' && !holds_any(body, "{") && holds_any(body, ",;\t") &&
           holds_any(body, "123456789");
}

/* ---- The separator ------------------------------------------------------------------------ */

/* The separator that a first line such as `sep=;` gives to Excel, or 0. The line is removed. */
static char take_declared_separator(api_span *text) {
    const size_t quoted = text->length && text->bytes[0] == '"';
    size_t end = quoted + strlen("sep=;");
    if (text->length < end || strncasecmp(text->bytes + quoted, "sep=", 4) != 0)
        return 0;
    const char separator = text->bytes[end - 1];
    while (end < text->length && (text->bytes[end] == separator || strchr("\" ", text->bytes[end])))
        end++;
    if (!strchr(",;\t|:", separator) || (end < text->length && !strchr("\r\n", text->bytes[end])))
        return 0;
    end += end < text->length && text->bytes[end] == '\r';
    end += end < text->length && text->bytes[end] == '\n';
    *text = (api_span){text->bytes + end, text->length - end};
    return separator;
}

/* How well a separator has split the text: best if it shows a header, else by rows of numbers. */
static size_t merit(const list_table *table) {
    if (list_find_header(table))
        return SIZE_MAX;
    size_t rows = 0;
    for (size_t i = 0; i < table->count; i++)
        rows += list_count_numbers(&table->rows[i]) >= 2;
    return rows;
}

static bool split(cut_list *list) {
    api_span text = list->text;
    const char declared = take_declared_separator(&text);
    size_t best = 0;
    /* Commas come last and lose ties, because numbers hold them too. */
    const char only[] = {declared, '\0'};
    for (const char *each = declared ? only : "\t;,"; *each && best < SIZE_MAX; each++) {
        if (!declared && *each != ',' && !memchr(text.bytes, *each, text.length))
            continue;
        list_table table = list_split(text, *each, declared ? 2 : 1);
        list->scratch.failed |= table.arena.failed;
        const size_t own = merit(&table);
        if (!list->table.separator || own > best) {
            api_arena_free(&list->table.arena);
            list->table = table;
            best = own;
        } else {
            api_arena_free(&table.arena);
        }
    }
    const list_table *table = &list->table;
    if (table->fault)
        api_fault(&list->reader->faults, &(api_place){.row = table->row, .line = table->line}, "%s",
                  table->fault);
    return !table->fault && !list->scratch.failed;
}

void api_read_cut_list(api_job *job, const api_request *request, api_reader *reader) {
    cut_list list = {.job = job, .reader = reader};
    list_read_query(job, reader, request, &list.options);
    list.notation = list.options.notation;
    if (list_decode(&list, request) && split(&list) && list_find_columns(&list)) {
        list_read_parts(&list);
        if (list_is_one_line(&list) && request->content_type &&
            strcasestr(request->content_type, "x-www-form-urlencoded"))
            api_job_warn(job, "The list is a single line. If the file has more, curl's -d has "
                              "joined them: send it with --data-binary instead.");
    }
    job->arena.failed |= list.scratch.failed;
    api_arena_free(&list.table.arena);
    api_arena_free(&list.scratch);
}
