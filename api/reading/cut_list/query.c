/* The part of an order that a cut list's query holds. The JSON fields' own readers read it, so it
 * is checked as strictly. */
#include "api/reading/cut_list/query.h"

#include "api/reading/cut_list/encoding.h"
#include "api/reading/cut_list/messages.h"
#include "api/reading/order_fields.h"

/* No sheet in millimetres is this short, and none in inches longer. */
#define LONGEST_IN_INCHES (240 * LC_LENGTH_SCALE)

enum { MAX_PARAMETERS = 32 };

typedef struct {
    api_order order;
    api_form form;
    bool is_plan;
    size_t sheets_given;
    const char *charset;
    char decimal;
} list_query;

/* Copies a table's rows for values that are no objects, moved to `offset`. Returns their end. */
static api_field *add_fields(api_field *end, const api_field *fields, size_t offset) {
    for (; fields->name; fields++) {
        if (!fields->members) {
            *end = *fields;
            end++->offset += offset;
        }
    }
    return end;
}

static void read_piece(api_reader *reader, const api_place *place, api_read *read,
                       const char *start, const char *end, void *target) {
    read(reader, place, &(api_value){API_STRING, {start, (size_t)(end - start)}, NULL}, target);
}

static void read_trim(api_reader *reader, const api_place *place, const api_value *value,
                      void *target) {
    api_trim *trim = target;
    lc_length *const sides[] = {&trim->sides.left, &trim->sides.right, &trim->sides.bottom,
                                &trim->sides.top};
    const char *at = value->text.bytes;
    const char *const end = at + value->text.length;
    size_t commas = 0;
    for (const char *c = at; c < end; c++)
        commas += *c == ',';
    trim->given = true;
    if (commas == 0) {
        api_read_distance(reader, place, value, sides[0]);
        *sides[1] = *sides[2] = *sides[3] = *sides[0];
    } else if (commas != 3) {
        api_fault_value(reader, place, value,
                        "one number such as 7.5, or four for left, right, bottom and top");
    }
    for (size_t i = 0; commas == 3 && i < 4; i++) {
        const char *stop = i < 3 ? strchr(at, ',') : end;
        read_piece(reader, place, api_read_distance, at, stop, sides[i]);
        at = stop + 1;
    }
}

/* The comma before the next `name=`, or the text's end. Other commas belong to a value. */
static const char *next_field(const char *at) {
    for (at = strchrnul(at, ','); *at; at = strchrnul(at + 1, ',')) {
        const char *name = at + 1 + strspn(at + 1, " ");
        const size_t length = strcspn(name, "=, ");
        if (length && name[length] == '=')
            break;
    }
    return at;
}

static void read_size(api_reader *reader, const api_place *place, const char *start,
                      const char *end, api_sheet *sheet) {
    const char *times = start;
    while (times < end && !strchr("xX*", *times) && strncmp(times, "×", strlen("×")) != 0)
        times++;
    if (times == end) {
        api_fault_value(reader, place,
                        &(api_value){API_STRING, {start, (size_t)(end - start)}, NULL},
                        "a length and a width such as 2440x1220");
        return;
    }
    read_piece(reader, place, api_read_length, start, times, &sheet->length);
    api_utf8_next(&times);
    read_piece(reader, place, api_read_length, times, end, &sheet->width);
}

/* Reads the `,name=value` that follow a sheet's size. */
static void read_sheet_fields(api_reader *reader, const api_place *place, const char *text,
                              bool is_plan, api_sheet *sheet) {
    api_field fields[MAX_PARAMETERS] = {{.name = "trim", read_trim, offsetof(api_sheet, trim)}};
    if (is_plan)
        add_fields(fields + 1, api_stock_fields, 0);
    const char *seen[sizeof fields / sizeof *fields];
    for (size_t count = 0; *text; count++) {
        text += 1 + strspn(text + 1, " ");
        const char *value = strchr(text, '=') + 1;
        const char *name = api_arena_copy(reader->arena, text, (size_t)(value - 1 - text));
        if (!name || count == sizeof seen / sizeof *seen)
            return; /* So many fields hold a fault already. */
        text = next_field(value);
        const api_place field = {.parent = place, .name = seen[count] = name};
        for (size_t i = 0; i < count; i++) {
            if (strcmp(seen[i], name) == 0)
                api_fault(&reader->faults, &field, "A sheet has %s twice.", list_quote(name).text);
        }
        api_read_named(reader, &field, (api_span){value, (size_t)(text - value)}, fields, sheet);
    }
}

static void read_sheet(api_reader *reader, const api_place *place, const api_value *value,
                       void *target) {
    list_query *query = target;
    api_sheets *sheets = &query->order.sheets;
    const size_t most = query->is_plan ? LC_MAX_SHEET_TYPES : 1;
    const size_t index = query->sheets_given++;
    if (index == most)
        api_fault(&reader->faults, place, "There are too many sheet types: the limit is %zu.",
                  most);
    if (!sheets->items)
        sheets->items = api_arena_array(reader->arena, most, sizeof *sheets->items);
    if (index >= most || !sheets->items)
        return;
    api_sheet *sheet = &sheets->items[index];
    sheets->count = index + 1;
    *sheet = (api_sheet){.id = api_default_id(reader->arena, index), .quantity = LC_UNLIMITED};
    const char *fields = next_field(value->text.bytes);
    read_size(reader, place, value->text.bytes, fields, sheet);
    read_sheet_fields(reader, place, fields, query->is_plan, sheet);
    for (const api_sheet *other = sheets->items; sheet->id.text && other < sheet; other++) {
        if (other->id.text && strcmp(other->id.text, sheet->id.text) == 0)
            api_fault(&reader->faults, place,
                      "Two sheets have the id %s. A missing id is the position, counted from 1.",
                      list_quote(sheet->id.text).text);
    }
}

static void read_charset(api_reader *reader, const api_place *place, const api_value *value,
                         void *target) {
    int choice = 0;
    if (api_take_choice(reader, place, value, list_charset_name, &choice))
        *(const char **)target = list_charset_name(choice);
}

static const char *mark_name(int index) {
    static const char *const names[] = {"point", "comma", NULL};
    return names[index];
}

static void read_mark(api_reader *reader, const api_place *place, const api_value *value,
                      void *target) {
    int choice = 0;
    if (api_take_choice(reader, place, value, mark_name, &choice))
        *(char *)target = ".,"[choice];
}

static void read_parameters(api_reader *reader, const api_request *request, list_query *query) {
    static const api_field own[] = {
        {.name = "sheet", .read = read_sheet, .repeats = true},
        {.name = "unit", api_read_unit, offsetof(list_query, order.unit)},
        {.name = "charset", read_charset, offsetof(list_query, charset)},
        {.name = "decimal", read_mark, offsetof(list_query, decimal)},
        {.name = "trim", read_trim, offsetof(list_query, order.machine.trim)},
        {0},
    };
    api_field fields[MAX_PARAMETERS] = {0};
    api_field *end = add_fields(fields, own, 0);
    end = add_fields(end, api_machine_fields, offsetof(list_query, order.machine));
    end = add_fields(end, api_order_fields, offsetof(list_query, order));
    end = add_fields(end, api_job_parameters, offsetof(list_query, form));
    if (query->is_plan)
        *end = (api_field){
            .name = "allow_unplaced", api_read_boolean, offsetof(list_query, order.allow_unplaced)};
    api_read_query(reader, request, fields, query);
}

void list_read_query(api_job *job, api_reader *reader, const api_request *request,
                     list_options *options) {
    list_query query = {*job->order, job->form, .is_plan = job->route == API_ROUTE_PLANS};
    read_parameters(reader, request, &query);
    if (!query.sheets_given)
        api_fault(&reader->faults, &(api_place){.name = "sheet", .in_query = true},
                  "The body is not JSON, so it is read as a cut list, which needs the sheet's size "
                  "in the query, such as ?sheet=2440x1220.");
    api_order *order = &query.order;
    bool may_be_inches = !order->unit;
    for (size_t i = 0; i < order->sheets.count; i++)
        may_be_inches &= order->sheets.items[i].length <= LONGEST_IN_INCHES;
    options->charset = query.charset;
    options->notation = (list_notation){.unit = order->unit ? list_read_unit(order->unit) : LIST_MM,
                                        .decimal = query.decimal,
                                        .bare_fractions = may_be_inches};
    order->is_cut_list = true;
    *job->order = *order;
    job->form = query.form;
}
