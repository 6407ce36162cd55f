/* XLSX (ECMA-376). workbook.xml names the worksheets, and its relationships name their parts, that
 * of the shared strings and that of the styles, whose number formats tell dates from numbers. */
#include "api/reading/workbook/kinds.h"
#include "api/reading/workbook/values.h"

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>

typedef struct {
    const char *name, *relation, *part;
    bool is_hidden;
} worksheet;

typedef struct {
    long id;
    workbook_format format;
} number_format;

typedef enum { NUMBER, SHARED, BOOLEAN, TEXT } cell_type;

typedef struct {
    package *book;
    package_list sheets;  /* worksheet */
    package_list strings; /* api_span */
    package_list formats; /* number_format */
    package_list styles;  /* workbook_format */
    const char *strings_part, *styles_part;
    bool in_text, in_phonetics, in_formats, in_styles, in_data;
    /* The cell that is being read. */
    uint32_t row;
    int column;
    cell_type type;
    size_t style;
    bool has_formula, has_value;
} xlsx;

/* Excel's own limit is lower, and each style searches them. */
enum { MOST_FORMATS = 500 };

static const char *keep(xlsx *self, const char **attributes, const char *name) {
    return package_keep(self->book, package_span(package_attribute(attributes, name)));
}

static void start_in_book(void *context, const char *name, const char **attributes) {
    xlsx *self = context;
    if (!package_is(name, "sheet"))
        return;
    if (self->sheets.count == WORKBOOK_MAX_SHEETS)
        package_refuse_large(self->book, WORKBOOK_TOO_MANY_SHEETS);
    worksheet *sheet = package_append(self->book, &self->sheets, sizeof *sheet);
    if (sheet)
        *sheet = (worksheet){keep(self, attributes, "name"), keep(self, attributes, "id"), NULL,
                             strcasestr(package_attribute(attributes, "state"), "hidden") != NULL};
}

static void start_in_relations(void *context, const char *name, const char **attributes) {
    xlsx *self = context;
    const char *type = strrchr(package_attribute(attributes, "Type"), '/');
    const char *target = package_attribute(attributes, "Target");
    if (!package_is(name, "Relationship") || !type)
        return;
    char path[256];
    (void)snprintf(path, sizeof path, "%s%s", *target == '/' ? "" : "xl/",
                   target + (*target == '/'));
    const char *part = package_keep(self->book, package_span(path));
    if (package_is(type, "/sharedStrings"))
        self->strings_part = part;
    if (package_is(type, "/styles"))
        self->styles_part = part;
    worksheet *sheets = self->sheets.items;
    for (size_t i = 0; i < self->sheets.count; i++) {
        if (package_is(sheets[i].relation, package_attribute(attributes, "Id")))
            sheets[i].part = part;
    }
}

/* ---- Styles ------------------------------------------------------------------------------- */

static workbook_format format_with(const xlsx *self, long id) {
    const number_format *formats = self->formats.items;
    for (size_t i = 0; i < self->formats.count; i++) {
        if (formats[i].id == id)
            return formats[i].format;
    }
    /* The built-in ones, East Asia's among them. */
    return (workbook_format){.is_date = (id >= 14 && id <= 22) || (id >= 27 && id <= 36) ||
                                        (id >= 45 && id <= 47) || (id >= 50 && id <= 58)};
}

static void start_in_styles(void *context, const char *name, const char **attributes) {
    xlsx *self = context;
    const long id = strtol(package_attribute(attributes, "numFmtId"), NULL, 10);
    self->in_formats |= package_is(name, "numFmts");
    self->in_styles |= package_is(name, "cellXfs");
    if (self->in_formats && package_is(name, "numFmt") && self->formats.count < MOST_FORMATS) {
        number_format *format = package_append(self->book, &self->formats, sizeof *format);
        if (format)
            *format = (number_format){
                id, workbook_read_format(package_attribute(attributes, "formatCode"))};
    } else if (self->in_styles && package_is(name, "xf")) {
        workbook_format *style = package_append(self->book, &self->styles, sizeof *style);
        if (style)
            *style = format_with(self, id);
    }
}

static void end_in_styles(void *context, const char *name) {
    xlsx *self = context;
    self->in_formats &= !package_is(name, "numFmts");
    self->in_styles &= !package_is(name, "cellXfs");
}

/* ---- Strings ------------------------------------------------------------------------------ */

/* A string is one <t>, or one for each run of a font. Those of Japanese readings are not of it. */
static void follow_text(xlsx *self, const char *name, bool starts) {
    if (package_is(name, "rPh"))
        self->in_phonetics = starts;
    self->in_text =
        starts && !self->in_phonetics && (package_is(name, "t") || package_is(name, "v"));
}

/* The text, with escapes such as _x000D_ undone. Excel writes them for control characters and _. */
static api_span take_text(xlsx *self) {
    const api_span text = package_text(self->book);
    char *out = self->book->text.bytes;
    for (const char *at = text.bytes; *at; at++) {
        const bool is_escape = strncmp(at, "_x00", 4) == 0 && at[4] >= '0' && at[4] < '8' &&
                               isxdigit((unsigned char)at[5]) && at[6] == '_';
        const long code = is_escape ? strtol(at + 4, NULL, 16) : *at;
        *out++ = (char)(code ? code : ' ');
        at += is_escape ? strlen("x000D_") : 0;
    }
    return (api_span){text.bytes, text.length ? (size_t)(out - text.bytes) : 0};
}

static void start_in_strings(void *context, const char *name, const char **attributes) {
    (void)attributes;
    xlsx *self = context;
    if (package_is(name, "si"))
        self->book->text.length = 0;
    follow_text(self, name, true);
}

static void end_in_strings(void *context, const char *name) {
    xlsx *self = context;
    follow_text(self, name, false);
    api_span *string =
        package_is(name, "si") ? package_append(self->book, &self->strings, sizeof *string) : NULL;
    if (string)
        *string = package_span(package_keep(self->book, take_text(self)));
}

/* ---- Worksheets --------------------------------------------------------------------------- */

/* Reads an address such as C7. The column counts from 0, and is -1 if there is none. */
static const char *read_address(const char *at, int *column, uint32_t *row) {
    int letters = 0;
    for (int i = 0; i < 3 && isalpha((unsigned char)*at); i++, at++)
        letters = 26 * letters + toupper((unsigned char)*at) - 'A' + 1;
    char *end = NULL;
    *column = letters - 1;
    *row = (uint32_t)strtoul(at, &end, 10);
    return end;
}

static void start_cell(xlsx *self, const char **attributes) {
    int column = 0;
    uint32_t row = 0;
    (void)read_address(package_attribute(attributes, "r"), &column, &row);
    self->column = column < 0 ? self->column + 1 : column;
    const char *type = package_attribute(attributes, "t");
    self->type = !*type || package_is(type, "n") ? NUMBER : TEXT;
    if (package_is(type, "s") || package_is(type, "b"))
        self->type = *type == 's' ? SHARED : BOOLEAN;
    self->style = strtoul(package_attribute(attributes, "s"), NULL, 10);
    self->has_formula = self->has_value = false;
    self->book->text.length = 0;
}

static void end_cell(xlsx *self) {
    static const workbook_format general = {0};
    const workbook_format *styles = self->styles.items;
    api_span text = package_text(self->book);
    workbook_value number;
    if (self->has_formula && (self->type == TEXT ? !self->has_value : !text.length)) {
        text = package_span(LIST_NO_VALUE);
    } else if (self->type == NUMBER) {
        number = workbook_spell(text.bytes,
                                self->style < self->styles.count ? &styles[self->style] : &general,
                                self->book->visitor->decimal);
        text = package_span(number.text);
    } else if (self->type == BOOLEAN && text.length) {
        text = package_span(strchr("1t", *text.bytes) ? "TRUE" : "FALSE");
    } else if (self->type == SHARED && text.length) {
        const size_t index = strtoul(text.bytes, NULL, 10);
        if (index < self->strings.count)
            text = ((const api_span *)self->strings.items)[index];
        else
            package_refuse_damaged(self->book);
    } else {
        text = take_text(self);
    }
    list_put_cell(&self->book->sheet, self->column, text);
}

static void start_row(xlsx *self, const char **attributes) {
    const uint32_t row =
        *package_attribute(attributes, "r") ? package_count(attributes, "r") : self->row + 1;
    const char *hidden = package_attribute(attributes, "hidden");
    if (row <= self->row)
        package_refuse_damaged(self->book);
    self->row = row;
    self->column = -1;
    list_begin_row(&self->book->sheet, row, row);
    self->book->sheet.row.is_hidden = package_is(hidden, "1") || package_is(hidden, "true");
}

static void merge(xlsx *self, const char *range) {
    int columns[2];
    uint32_t rows[2];
    range = read_address(range, &columns[0], &rows[0]);
    (void)read_address(range + (*range == ':'), &columns[1], &rows[1]);
    list_merge_down(&self->book->sheet, rows[0], rows[1], columns[0]);
}

static void start_in_sheet(void *context, const char *name, const char **attributes) {
    xlsx *self = context;
    follow_text(self, name, true);
    self->has_formula |= package_is(name, "f");
    self->has_value |= self->in_text;
    if (package_is(name, "c"))
        start_cell(self, attributes);
    else if (package_is(name, "row") && self->in_data) /* A check box's anchor has rows too. */
        start_row(self, attributes);
    else if (package_is(name, "mergeCell"))
        merge(self, package_attribute(attributes, "ref"));
    self->in_data |= package_is(name, "sheetData");
}

static void end_in_sheet(void *context, const char *name) {
    xlsx *self = context;
    follow_text(self, name, false);
    self->in_data &= !package_is(name, "sheetData");
    if (package_is(name, "c") && self->column >= 0) {
        end_cell(self);
    } else if (package_is(name, "row")) {
        list_end_row(&self->book->sheet);
        list_begin_row(&self->book->sheet, self->row, self->row);
    }
}

static void parse(xlsx *self, const char *part, package_handler handler) {
    handler.context = self;
    handler.keeps_text = &self->in_text;
    if (part)
        (void)package_parse(self->book, part, &handler);
}

void workbook_read_xlsx(package *book) {
    xlsx self = {.book = book};
    parse(&self, XLSX_BOOK, (package_handler){.start = start_in_book});
    parse(&self, "xl/_rels/workbook.xml.rels", (package_handler){.start = start_in_relations});
    /* Some programs name these two parts, and leave them out when they would be empty. */
    if (self.styles_part && package_has(book, self.styles_part))
        parse(&self, self.styles_part,
              (package_handler){.start = start_in_styles, .end = end_in_styles});
    if (self.strings_part && package_has(book, self.strings_part))
        parse(&self, self.strings_part,
              (package_handler){.start = start_in_strings, .end = end_in_strings});
    const worksheet *sheets = self.sheets.items;
    for (size_t i = 0; i < self.sheets.count && package_is_sound(book); i++) {
        if (!package_begin_sheet(book, sheets[i].name, sheets[i].is_hidden))
            continue;
        self.row = 0;
        parse(&self, sheets[i].part,
              (package_handler){.start = start_in_sheet, .end = end_in_sheet});
        package_end_sheet(book);
    }
}
