/* The tables and rules behind order_fields.h. A field with a fault keeps its neutral default, so
 * the rules that span several fields never report a fault that only follows from another. */
#include "api/reading/order_fields.h"

#include "api/base/decimal.h"

#include <stdlib.h>

/* ---- Settings ----------------------------------------------------------------------------- */

const char *api_direction_name(int direction) {
    static const char *const names[] = {
        [LC_DIRECTION_ANY] = "any",
        [LC_DIRECTION_LENGTH] = "length",
        [LC_DIRECTION_WIDTH] = "width",
    };
    return direction >= 0 && direction <= LC_DIRECTION_WIDTH ? names[direction] : NULL;
}

const char *api_unit_name(int unit) {
    static const char *const names[API_UNIT_COUNT] = {"mm", "cm", "m", "in"};
    return unit >= 0 && unit < API_UNIT_COUNT ? names[unit] : NULL;
}

void api_read_unit(api_reader *reader, const api_place *place, const api_value *value,
                   void *target) {
    int choice = 0;
    if (api_take_choice(reader, place, value, api_unit_name, &choice))
        *(const char **)target = api_unit_name(choice);
}

static const char *family_name(int family) {
    return lc_family_name((lc_family)family);
}

static void read_family(api_reader *reader, const api_place *place, const api_value *value,
                        void *target) {
    int choice = 0;
    if (api_take_choice(reader, place, value, family_name, &choice))
        *(lc_family *)target = (lc_family)choice;
}

void api_read_direction(api_reader *reader, const api_place *place, const api_value *value,
                        void *target) {
    int choice = 0;
    if (api_take_choice(reader, place, value, api_direction_name, &choice))
        *(lc_direction *)target = (lc_direction)choice;
}

static void read_layer_count(api_reader *reader, const api_place *place, const api_value *value,
                             void *target) {
    int64_t count = 0;
    if (api_take_whole(reader, place, value, 1, LC_MAX_QUANTITY, &count))
        *(int32_t *)target = (int32_t)count;
}

static void read_reference(api_reader *reader, const api_place *place, const api_value *value,
                           void *target) {
    api_take_text(reader, place, value, API_MAX_REFERENCE, target);
}

static const api_field trim_fields[] = {
    {.name = "left", api_read_distance, offsetof(lc_trim, left)},
    {.name = "right", api_read_distance, offsetof(lc_trim, right)},
    {.name = "bottom", api_read_distance, offsetof(lc_trim, bottom)},
    {.name = "top", api_read_distance, offsetof(lc_trim, top)},
    {0},
};

static void read_trim(api_reader *reader, const api_place *place, const api_value *value,
                      void *target) {
    api_trim *trim = target;
    lc_length all = 0;
    trim->given = true;
    if (value->kind == API_OBJECT) {
        api_read_object(reader, place, value, trim_fields, &trim->sides);
    } else if (value->kind == API_NUMBER || value->kind == API_STRING) {
        api_read_distance(reader, place, value, &all);
        trim->sides = (lc_trim){all, all, all, all};
    } else {
        api_fault_value(reader, place, value, "a number or an object of left, right, bottom, top");
    }
}

const api_field api_machine_fields[] = {
    {.name = "kerf", api_read_distance, offsetof(api_machine, spec.kerf)},
    {.name = "trim", read_trim, offsetof(api_machine, trim), trim_fields},
    {.name = "min_offcut", api_read_distance, offsetof(api_machine, spec.min_offcut)},
    {.name = "first_cut", api_read_direction, offsetof(api_machine, spec.first_cut)},
    {.name = "min_layer_width", api_read_distance, offsetof(api_machine, spec.min_layer_width)},
    {.name = "max_layer_width", api_read_length, offsetof(api_machine, spec.max_layer_width)},
    {.name = "max_layers", read_layer_count, offsetof(api_machine, spec.max_layers)},
    {0},
};

const api_field api_order_fields[] = {
    {.name = "machine", NULL, offsetof(api_order, machine), api_machine_fields},
    {.name = "family", read_family, offsetof(api_order, family)},
    {.name = "time_limit", api_read_seconds, offsetof(api_order, time_limit)},
    {.name = "reference", read_reference, offsetof(api_order, reference)},
    {0},
};

/* NULL when the machine's fields came as query parameters. */
static const api_place *machine_place(const api_order *order) {
    static const api_place machine = {.name = "machine"};
    return order->is_cut_list ? NULL : &machine;
}

void api_check_machine(api_reader *reader, const api_order *order) {
    for (size_t i = 0; i < order->parts.count; i++) {
        api_part *part = &order->parts.items[i];
        part->length = part->spec.length = part->length ? part->length : part->spec.length;
        part->width = part->spec.width = part->width ? part->width : part->spec.width;
    }
    const api_place *place = machine_place(order);
    const lc_machine *machine = &order->machine.spec;
    const struct {
        const char *name;
        bool set;
    } limits[] = {
        {"first_cut", machine->first_cut != LC_DIRECTION_ANY},
        {"min_layer_width", machine->min_layer_width != 0},
        {"max_layer_width", machine->max_layer_width != 0},
        {"max_layers", machine->max_layers != 0},
    };
    api_place field = {.parent = place, .in_query = !place};
    for (size_t i = 0; i < sizeof limits / sizeof *limits; i++) {
        field.name = limits[i].name;
        if (limits[i].set && !lc_family_is_layered(order->family))
            api_fault(&reader->faults, &field,
                      "The family \"%s\" has no layers, so %s cannot apply. Leave it out, or "
                      "choose layer, free_layer, two_stage or three_stage.",
                      lc_family_name(order->family), field.name);
    }
    field.name = "min_layer_width";
    if (machine->max_layer_width != 0 && machine->min_layer_width > machine->max_layer_width)
        api_fault(&reader->faults, &field, "min_layer_width (%s) is above max_layer_width (%s).",
                  api_length_text(machine->min_layer_width).text,
                  api_length_text(machine->max_layer_width).text);
}

/* ---- Sheets ------------------------------------------------------------------------------- */

const api_field api_sheet_fields[] = {
    {.name = "length", api_read_length, offsetof(api_sheet, length), .required = true},
    {.name = "width", api_read_length, offsetof(api_sheet, width), .required = true},
    {.name = "trim", read_trim, offsetof(api_sheet, trim), trim_fields},
    {0},
};

void api_read_material(api_reader *reader, const api_place *place, const api_value *value,
                       void *target) {
    api_take_text(reader, place, value, API_MAX_NAME, target);
}

static void read_cost(api_reader *reader, const api_place *place, const api_value *value,
                      void *target) {
    api_sheet *sheet = target;
    sheet->has_cost = true;
    api_read_amount(reader, place, value, &sheet->cost);
}

const api_field api_stock_fields[] = {
    {.name = "id", api_read_id, offsetof(api_sheet, id)},
    {.name = "quantity", api_read_quantity, offsetof(api_sheet, quantity)},
    {.name = "cost", .read = read_cost},
    {.name = "material", api_read_material, offsetof(api_sheet, material)},
    {.members = api_sheet_fields},
};

api_place api_sheet_place(const api_order *order, size_t index) {
    static const api_place sheets = {.name = "sheets"};
    return order->is_cut_list ? (api_place){.name = "sheet", .in_query = true}
                              : (api_place){.parent = &sheets, .index = index};
}

static void check_trim(api_reader *reader, const api_place *place, const char *sides,
                       lc_length trim, const char *dimension, lc_length size) {
    if (size != 0 && trim >= size)
        api_fault(&reader->faults, place,
                  "The trim leaves no usable area: %s take %s of the sheet's %s of %s.", sides,
                  api_length_text(trim).text, dimension, api_length_text(size).text);
}

void api_settle_trim(api_reader *reader, api_sheet *sheet, const api_place *own_place,
                     const api_order *order) {
    const api_place *owner = sheet->trim.given ? own_place : machine_place(order);
    const api_place *place = &(api_place){.parent = owner, .name = "trim", .in_query = !owner};
    if (!sheet->trim.given)
        sheet->trim.sides = order->machine.trim.sides;
    const lc_trim *trim = &sheet->trim.sides;
    check_trim(reader, place, "left and right", trim->left + trim->right, "length", sheet->length);
    check_trim(reader, place, "bottom and top", trim->bottom + trim->top, "width", sheet->width);
}

/* ---- Ids ---------------------------------------------------------------------------------- */

static const char *integer_text(api_arena *arena, int64_t number) {
    char digits[API_DECIMAL_SIZE];
    return api_arena_copy(arena, digits, (size_t)(api_print_integer(digits, number) - digits));
}

api_id api_default_id(api_arena *arena, size_t index) {
    return (api_id){integer_text(arena, (int64_t)index + 1), false};
}

static bool is_plain_integer(api_span text) {
    for (size_t i = text.bytes[0] == '-'; i < text.length; i++) {
        if (text.bytes[i] < '0' || text.bytes[i] > '9')
            return false;
    }
    return true;
}

void api_read_id(api_reader *reader, const api_place *place, const api_value *value, void *target) {
    api_id *id = target;
    *id = (api_id){NULL, value->kind == API_NUMBER};
    lc_amount amount = 0;
    if (value->kind == API_STRING || (id->is_number && is_plain_integer(value->text)))
        api_take_text(reader, place, value, API_MAX_NAME, &id->text);
    else if (api_decimal_parse(value->text.bytes, value->text.length, 12, &amount) &&
             amount % LC_AMOUNT_SCALE == 0 && amount / LC_AMOUNT_SCALE < INT64_MAX &&
             amount / LC_AMOUNT_SCALE > INT64_MIN)
        id->text = integer_text(reader->arena, (int64_t)(amount / LC_AMOUNT_SCALE));
    else
        api_fault_value(reader, place, value, "a string or an integer");
}

typedef struct {
    const char *text;
    size_t index;
} listed_id;

static int compare_ids(const void *left, const void *right) {
    const listed_id *a = left;
    const listed_id *b = right;
    int order = strcmp(a->text, b->text);
    return order ? order : (a->index > b->index) - (a->index < b->index);
}

void api_check_ids(api_reader *reader, const api_place *place, const api_id *first, size_t count,
                   size_t stride) {
    listed_id *ids = api_arena_array(reader->arena, count, sizeof *ids);
    if (!ids)
        return;
    size_t listed = 0;
    for (size_t i = 0; i < count; i++) {
        const api_id *id = (const void *)((const char *)first + i * stride);
        if (id->text)
            ids[listed++] = (listed_id){id->text, i};
    }
    qsort(ids, listed, sizeof *ids, compare_ids);
    for (size_t i = 1, original = 0; i < listed; i++) {
        if (strcmp(ids[i].text, ids[original].text) != 0) {
            original = i;
            continue;
        }
        api_place element = {.parent = place, .index = ids[i].index};
        api_fault(&reader->faults, &(api_place){.parent = &element, .name = "id"},
                  "The id %s is already that of /%s/%zu. Ids must be unique, and a missing id is "
                  "the position, counted from 1.",
                  api_quote(ids[i].text, strlen(ids[i].text)).text, place->name,
                  ids[original].index);
    }
}

/* ---- Parts -------------------------------------------------------------------------------- */

const api_field api_part_fields[] = {
    {.name = "length", api_read_length, offsetof(api_part, length), .required = true},
    {.name = "width", api_read_length, offsetof(api_part, width), .required = true},
    {.name = "id", api_read_id, offsetof(api_part, id)},
    {.name = "label", api_read_text, offsetof(api_part, label)},
    {.name = "rotate", api_read_boolean, offsetof(api_part, spec.rotate)},
    {0},
};

static void read_value(api_reader *reader, const api_place *place, const api_value *value,
                       void *target) {
    api_part *part = target;
    part->has_value = true;
    api_read_amount(reader, place, value, &part->spec.value);
}

const api_field api_valued_part_fields[] = {
    {.name = "value", .read = read_value},
    {.name = "max_quantity", api_read_quantity, offsetof(api_part, spec.quantity)},
    {.members = api_part_fields},
};

const api_field api_ordered_part_fields[] = {
    {.name = "quantity", api_read_quantity, offsetof(api_part, spec.quantity)},
    {.name = "material", api_read_material, offsetof(api_part, material)},
    {.members = api_part_fields},
};

api_place api_part_place(const api_order *order, size_t index) {
    static const api_place parts = {.name = "parts"};
    const api_part *part = &order->parts.items[index];
    return order->is_cut_list ? (api_place){.row = part->row, .line = part->line}
                              : (api_place){.parent = &parts, .index = index};
}

void api_read_parts(api_reader *reader, const api_place *place, const api_value *value,
                    const api_field *fields, int64_t quantity, api_parts *parts) {
    size_t count = api_read_array_size(reader, place, value, LC_MAX_PART_TYPES, "part types");
    api_part *items = count ? api_arena_array(reader->arena, count, sizeof *items) : NULL;
    if (!items)
        return;
    for (size_t i = 0; i < count; i++) {
        items[i].id = api_default_id(reader->arena, i);
        items[i].spec = (lc_part){.quantity = quantity, .rotate = true};
        api_read_element(reader, place, value, i, fields, &items[i]);
    }
    api_check_ids(reader, place, &items->id, count, sizeof *items);
    *parts = (api_parts){items, count};
}
