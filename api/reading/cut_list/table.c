/* Splits text with libcsv, a line at a time so that each row knows its place.
 *
 * The parser is lenient, because people write 23 5/8" without doubling the mark. But a stray quote
 * at a cell's start would then swallow the rows below it, so a row that spans lines is parsed once
 * more, strictly. */
#include "api/reading/cut_list/table.h"

#include <csv.h>
#include <string.h>

enum { MAX_ROWS = 20000, MAX_CELLS = 500000, CELL_BLOCK = 64 << 10 };

typedef struct {
    list_table table;
    size_t capacity, cell_count;
    const char *cells[LIST_MAX_COLUMNS];
    list_row row;
    bool row_ended;
} splitter;

/* The length of the blank that starts or ends the bytes, or 0. */
static size_t blank_at(const char *bytes, size_t length, bool end) {
    static const char *const blanks[] = {" ",      "\t",     "\r",     "\n",    "\u00A0",
                                         "\u202F", "\u3000", "\u200B", "\uFEFF"};
    for (size_t i = 0; i < sizeof blanks / sizeof *blanks; i++) {
        const size_t size = strlen(blanks[i]);
        if (size <= length && memcmp(end ? bytes + length - size : bytes, blanks[i], size) == 0)
            return size;
    }
    return 0;
}

static void add_cell(void *content, size_t length, void *context) {
    splitter *self = context;
    list_row *row = &self->row;
    const char *bytes = content;
    for (size_t size = 0; length && (size = blank_at(bytes, length, false)); length -= size)
        bytes += size;
    for (size_t size = 0; length && (size = blank_at(bytes, length, true));)
        length -= size;
    const int column = row->written++;
    if (column < LIST_MAX_COLUMNS) {
        const char *cell = length ? api_arena_copy(&self->table.arena, bytes, length) : NULL;
        self->cells[column] = cell ? cell : "";
        row->filled += cell != NULL;
        row->count = cell ? column + 1 : row->count;
    } else if (length) {
        self->table.fault = "The row has more than 200 columns, which is the limit. If the rows "
                            "have run together, curl's -d has removed the line ends: send the file "
                            "with --data-binary instead.";
    }
}

static void keep_row(splitter *self) {
    list_table *table = &self->table;
    const size_t count = (size_t)self->row.count;
    self->cell_count += count;
    if (table->count == MAX_ROWS || self->cell_count > MAX_CELLS) {
        table->fault = "The list is too long: the limits are 5,000 part types, 20,000 rows that "
                       "are not empty, and 500,000 cells.";
        return;
    }
    if (table->count == self->capacity) {
        self->capacity = 2 * self->capacity + 64;
        list_row *rows = api_arena_array(&table->arena, self->capacity, sizeof *rows);
        if (!rows)
            return;
        if (table->count)
            memcpy(rows, table->rows, table->count * sizeof *rows);
        table->rows = rows;
    }
    self->row.cells = api_arena_array(&table->arena, count, sizeof *self->cells);
    if (self->row.cells) {
        memcpy(self->row.cells, self->cells, count * sizeof *self->cells);
        table->rows[table->count++] = self->row;
    }
}

static void end_row(int terminator, void *context) {
    (void)terminator;
    ((splitter *)context)->row_ended = true;
}

/* libcsv's default would take a separating tab for a blank. */
static int is_space(unsigned char c) {
    return c == ' ';
}

static void open_parser(struct csv_parser *parser, unsigned char options, char separator) {
    (void)csv_init(parser, options); /* It fails only for NULL. */
    csv_set_delim(parser, (unsigned char)separator);
    csv_set_space_func(parser, is_space);
    csv_set_blk_size(parser, CELL_BLOCK);
}

static bool is_well_quoted(list_table *table, const char *bytes, size_t length) {
    struct csv_parser parser;
    open_parser(&parser, CSV_STRICT, table->separator);
    const bool whole = csv_parse(&parser, bytes, length, NULL, NULL, NULL) == length;
    table->arena.failed |= !whole && csv_error(&parser) != CSV_EPARSE;
    csv_free(&parser);
    return whole;
}

/* Gives the parser the line at `*at`, with its end, and moves past it. */
static void feed_line(splitter *self, struct csv_parser *parser, api_span text, size_t *at) {
    size_t end = *at;
    while (end < text.length && text.bytes[end] != '\r' && text.bytes[end] != '\n')
        end++;
    self->table.arena.failed |=
        csv_parse(parser, text.bytes + *at, end - *at, add_cell, end_row, self) != end - *at ||
        csv_parse(parser, "\n", 1, add_cell, end_row, self) != 1;
    end += end < text.length && text.bytes[end] == '\r';
    *at = end + (end < text.length && text.bytes[end] == '\n');
}

list_table list_split(api_span text, char separator, uint32_t first) {
    splitter self = {.table = {.separator = separator}};
    list_table *table = &self.table;
    struct csv_parser parser;
    open_parser(&parser, CSV_REPALL_NL, separator);
    uint32_t line = first;
    size_t at = 0;
    for (uint32_t number = first; at < text.length && !table->fault && !table->arena.failed;
         number++) {
        const size_t start = at;
        self.row = (list_row){.number = table->row = number, .line = table->line = line};
        for (self.row_ended = false; !self.row_ended && at < text.length; line++)
            feed_line(&self, &parser, text, &at);
        if (!self.row_ended ||
            (line > self.row.line + 1 && !is_well_quoted(table, text.bytes + start, at - start)))
            table->fault = "A cell starts with a quotation mark and does not end with one. Remove "
                           "the mark, or put the cell in quotes and double the marks inside it.";
        else if (self.row.filled && !table->arena.failed)
            keep_row(&self);
    }
    csv_free(&parser);
    return self.table;
}
