/* Splits text with libcsv, a line at a time so that each row knows its place.
 *
 * The parser is lenient, because people write 23 5/8" without doubling the mark. But a stray quote
 * at a cell's start would then swallow the rows below it, so a row that spans lines is parsed once
 * more, strictly. */
#include "api/reading/tables/text_tables.h"

#include <csv.h>
#include <string.h>

enum { CELL_BLOCK = 64 << 10 };

typedef struct {
    list_builder builder;
    bool row_ended;
} splitter;

api_span list_take_line(api_span text, size_t *at) {
    size_t end = *at;
    while (end < text.length && text.bytes[end] != '\r' && text.bytes[end] != '\n')
        end++;
    const api_span line = {text.bytes + *at, end - *at};
    end += end < text.length && text.bytes[end] == '\r';
    *at = end + (end < text.length && text.bytes[end] == '\n');
    return line;
}

static void add_cell(void *content, size_t length, void *context) {
    list_builder *builder = &((splitter *)context)->builder;
    list_put_cell(builder, builder->row.written, (api_span){content, length});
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

static void feed_line(splitter *self, struct csv_parser *parser, api_span line) {
    self->builder.table.arena.failed |=
        csv_parse(parser, line.bytes, line.length, add_cell, end_row, self) != line.length ||
        csv_parse(parser, "\n", 1, add_cell, end_row, self) != 1;
}

list_table list_split(api_span text, char separator, uint32_t first) {
    splitter self = {.builder.table.separator = separator};
    list_table *table = &self.builder.table;
    struct csv_parser parser;
    open_parser(&parser, CSV_REPALL_NL, separator);
    uint32_t line = first;
    size_t at = 0;
    for (uint32_t number = first; at < text.length && list_is_building(&self.builder); number++) {
        const size_t start = at;
        list_begin_row(&self.builder, number, line);
        for (self.row_ended = false; !self.row_ended && at < text.length; line++)
            feed_line(&self, &parser, list_take_line(text, &at));
        if (!self.row_ended ||
            (line > table->line + 1 && !is_well_quoted(table, text.bytes + start, at - start)))
            table->fault = "A cell starts with a quotation mark and does not end with one. Remove "
                           "the mark, or put the cell in quotes and double the marks inside it.";
        list_end_row(&self.builder);
    }
    csv_free(&parser);
    return *table;
}

list_table list_split_aligned(api_span text, size_t gap) {
    list_builder builder = {.table.separator = ' '};
    uint32_t number = 1;
    for (size_t at = 0; at < text.length && list_is_building(&builder); number++) {
        list_begin_row(&builder, number, number);
        const api_span line = list_take_line(text, &at);
        const char *const end = line.bytes + line.length;
        for (const char *cell = line.bytes; cell < end;) {
            const char *stop = memmem(cell, (size_t)(end - cell), "  ", gap);
            stop = stop ? stop : end;
            if (stop > cell)
                list_put_cell(&builder, builder.row.written,
                              (api_span){cell, (size_t)(stop - cell)});
            cell = stop + (stop < end);
        }
        list_end_row(&builder);
    }
    return builder.table;
}
