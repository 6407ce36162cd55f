/* The fields of an answer of format version 1. Every later release must go on reading them. */
#include "api/base/decimal.h"
#include "api/reading/order_fields.h"
#include "api/reading/render/saved.h"
#include "api/solving/causes.h"

/* Above any plan's total, and far enough below the type's end to add to. */
#define MOST_TOTAL (LC_MAX_AMOUNT * LC_MAX_QUANTITY * LC_MAX_PART_TYPES)

/* Totals have twelve decimals, as areas do. */
static void read_total(api_reader *reader, const api_place *place, const api_value *value,
                       void *target) {
    lc_amount total = 0;
    if (api_decimal_parse(value->text.bytes, value->text.length, 12, &total) && total >= 0 &&
        total <= MOST_TOTAL)
        *(lc_amount *)target = total;
    else
        api_fault_value(reader, place, value, "a number from 0 to 5 x 10^21");
}

static void read_count(api_reader *reader, const api_place *place, const api_value *value,
                       void *target) {
    api_take_whole(reader, place, value, 0, (int64_t)LC_MAX_QUANTITY * LC_MAX_PART_TYPES, target);
}

static void read_stage(api_reader *reader, const api_place *place, const api_value *value,
                       void *target) {
    int64_t stage = 0;
    if (api_take_whole(reader, place, value, 1, LC_MAX_QUANTITY, &stage))
        *(int32_t *)target = (int32_t)stage;
}

static void read_cost(api_reader *reader, const api_place *place, const api_value *value,
                      void *target) {
    api_sheet *sheet = target;
    sheet->has_cost = true;
    read_total(reader, place, value, &sheet->cost);
    if (sheet->cost > LC_MAX_AMOUNT)
        api_fault_value(reader, place, value, "a number from 0 to 10^12");
}

static const char *cause_name(int index) {
    return api_cause_at(index, &(lc_unplaced){0});
}

static void read_cause(api_reader *reader, const api_place *place, const api_value *value,
                       void *target) {
    api_take_choice(reader, place, value, cause_name, target);
}

/* Reads an array of objects, or of strings without `fields`. Each starts as a copy of `blank`. */
static void read_list(api_reader *reader, const api_place *place, const api_value *value,
                      const api_field *fields, const void *blank, size_t size, saved_list *list) {
    if (value->kind != API_ARRAY) {
        api_fault_value(reader, place, value, "an array");
        return;
    }
    const size_t count = json_array_size(value->node);
    /* An object with members takes more memory in the tree than here. A flood of others must not.
     */
    for (size_t i = 0; fields && i < count; i++) {
        if (json_object_size(json_array_get(value->node, i)) < 2) {
            api_fault(&reader->faults, &(api_place){.parent = place, .index = i},
                      "Must be a JSON object with all of its fields, such as \"%s\".",
                      fields->name);
            return;
        }
    }
    char *items = api_arena_array(reader->arena, count, size);
    for (size_t i = 0; items && i < count && reader->faults.count <= API_MAX_LISTED_FAULTS; i++) {
        memcpy(items + i * size, blank, size);
        const api_value element =
            api_document_value(reader->document, json_array_get(value->node, i));
        const api_place own = {.parent = place, .index = i};
        if (fields)
            api_read_object(reader, &own, &element, fields, items + i * size);
        else
            api_read_text(reader, &own, &element, items + i * size);
    }
    *list = (saved_list){items, items ? count : 0};
}

/* Defines the reader of an array whose elements start as the last argument. */
#define LIST_READER(name, fields, ...)                                                             \
    static void name(api_reader *reader, const api_place *place, const api_value *value,           \
                     void *target) {                                                               \
        read_list(reader, place, value, fields, &(__VA_ARGS__), sizeof(__VA_ARGS__), target);      \
    }

#define REQUIRED(key, read, type, member)                                                          \
    { .name = (key), (read), offsetof(type, member), .required = true }

/* ---- Layouts ------------------------------------------------------------------------------ */

static const api_field rect_fields[] = {
    REQUIRED("x", api_read_distance, lc_rect, x),
    REQUIRED("y", api_read_distance, lc_rect, y),
    REQUIRED("length", api_read_length, lc_rect, length),
    REQUIRED("width", api_read_length, lc_rect, width),
    {0},
};

static const api_field placement_fields[] = {
    REQUIRED("part", api_read_id, saved_placement, part),
    REQUIRED("rotated", api_read_boolean, saved_placement, rotated),
    {.members = rect_fields},
};

static const api_field cut_fields[] = {
    REQUIRED("stage", read_stage, lc_cut, stage),  REQUIRED("x1", api_read_distance, lc_cut, x1),
    REQUIRED("y1", api_read_distance, lc_cut, y1), REQUIRED("x2", api_read_distance, lc_cut, x2),
    REQUIRED("y2", api_read_distance, lc_cut, y2), {0},
};

static const api_field layer_fields[] = {
    REQUIRED("offset", api_read_distance, lc_layer, offset),
    REQUIRED("width", api_read_length, lc_layer, width),
    {0},
};

LIST_READER(read_layers, layer_fields, (lc_layer){0})
LIST_READER(read_placements, placement_fields, (saved_placement){0})
LIST_READER(read_cuts, cut_fields, (lc_cut){0})
LIST_READER(read_offcuts, rect_fields, (lc_rect){0})

static const api_field layout_fields[] = {
    REQUIRED("length", api_read_length, saved_layout, length),
    REQUIRED("width", api_read_length, saved_layout, width),
    REQUIRED("direction", api_read_direction, saved_layout, direction),
    REQUIRED("layers", read_layers, saved_layout, layers),
    REQUIRED("placements", read_placements, saved_layout, placements),
    REQUIRED("cuts", read_cuts, saved_layout, cuts),
    REQUIRED("offcuts", read_offcuts, saved_layout, offcuts),
    REQUIRED("cut_length", read_total, saved_layout, cut_length),
    {0},
};

/* ---- Answers ------------------------------------------------------------------------------ */

static const api_field valued_part_fields[] = {
    REQUIRED("count", read_count, saved_part, count),
    {.members = api_valued_part_fields},
};

static const api_field ordered_part_fields[] = {
    REQUIRED("count", read_count, saved_part, count),
    {.members = api_ordered_part_fields},
};

static const api_field sheet_fields[] = {
    REQUIRED("count", read_count, saved_sheet, count),
    {.name = "cost", .read = read_cost}, /* It hides the request's, which has six decimals. */
    {.members = api_stock_fields},
};

static const api_field pattern_fields[] = {
    REQUIRED("sheet", api_read_id, saved_pattern, sheet),
    REQUIRED("count", read_count, saved_pattern, count),
    REQUIRED("utilization", read_total, saved_pattern, utilization),
    {.name = "material", api_read_material, offsetof(saved_pattern, material)},
    {.name = "layout", NULL, offsetof(saved_pattern, layout), layout_fields, .required = true},
    {0},
};

static const api_field unplaced_fields[] = {
    REQUIRED("part", api_read_id, saved_unplaced, part),
    REQUIRED("quantity", api_read_quantity, saved_unplaced, quantity),
    REQUIRED("cause", read_cause, saved_unplaced, cause),
    REQUIRED("reason", api_read_text, saved_unplaced, reason),
    {0},
};

LIST_READER(read_valued_parts, valued_part_fields,
            (saved_part){.part.spec = {.quantity = LC_UNLIMITED, .rotate = true}})
LIST_READER(read_ordered_parts, ordered_part_fields,
            (saved_part){.part.spec = {.quantity = 1, .rotate = true}})
LIST_READER(read_sheets, sheet_fields, (saved_sheet){.sheet.quantity = LC_UNLIMITED})
LIST_READER(read_patterns, pattern_fields, (saved_pattern){0})
LIST_READER(read_unplaced, unplaced_fields, (saved_unplaced){0})
LIST_READER(read_warnings, NULL, (const char *){NULL})

/* saved_read has judged it already. */
static void skip_version(api_reader *reader, const api_place *place, const api_value *value,
                         void *target) {
    (void)reader, (void)place, (void)value, (void)target;
}

static const api_field answer_fields[] = {
    {.name = "format_version", .read = skip_version},
    REQUIRED("optimal", api_read_boolean, saved_answer, optimal),
    REQUIRED("utilization", read_total, saved_answer, utilization),
    {.name = "unit", api_read_unit, offsetof(saved_answer, order.unit)},
    {.name = "warnings", read_warnings, offsetof(saved_answer, warnings)},
    {.name = "elapsed_ms", read_total, offsetof(saved_answer, elapsed_ms)},
    {.members = api_order_fields},
};

static const api_field pattern_answer_fields[] = {
    REQUIRED("value", read_total, saved_answer, best),
    REQUIRED("upper_bound", read_total, saved_answer, bound),
    REQUIRED("parts", read_valued_parts, saved_answer, parts),
    {.name = "sheet", NULL, offsetof(saved_answer, sheet), api_sheet_fields, .required = true},
    {.name = "layout",
     NULL,
     offsetof(saved_answer, pattern.layout),
     layout_fields,
     .required = true},
    {.members = answer_fields},
};

static const api_field plan_answer_fields[] = {
    REQUIRED("cost", read_total, saved_answer, best),
    REQUIRED("lower_bound", read_total, saved_answer, bound),
    REQUIRED("sheet_count", read_count, saved_answer, sheet_count),
    REQUIRED("sheets", read_sheets, saved_answer, sheets),
    REQUIRED("parts", read_ordered_parts, saved_answer, parts),
    REQUIRED("patterns", read_patterns, saved_answer, patterns),
    REQUIRED("unplaced", read_unplaced, saved_answer, unplaced),
    {.name = "allow_unplaced", api_read_boolean, offsetof(saved_answer, order.allow_unplaced)},
    {.members = answer_fields},
};

static bool has_size(api_reader *reader, const api_value *root, const char *name, size_t most,
                     const char *what) {
    const api_value list = api_document_value(reader->document, json_object_get(root->node, name));
    return api_read_array_size(reader, &(api_place){.name = name}, &list, most, what) > 0;
}

void saved_read(api_reader *reader, const api_place *place, const api_value *value, void *target) {
    static const api_place version_place = {.name = "format_version"};
    saved_answer *saved = target;
    const api_value version =
        api_document_value(reader->document, json_object_get(value->node, version_place.name));
    int64_t number = 0;
    if (version.kind == API_NULL) {
        api_fault(&reader->faults, &version_place,
                  "The body has no format_version, so it is no answer. This route draws a saved "
                  "JSON answer of /v1/plans or /v1/patterns; send a request to one of those.");
        return;
    }
    if (!api_take_whole(reader, &version_place, &version, 1, LC_MAX_QUANTITY, &number))
        return;
    if (number > API_FORMAT_VERSION) {
        api_fault(&reader->faults, &version_place,
                  "The answer is from a later release. This one reads versions up to %d.",
                  API_FORMAT_VERSION);
        return;
    }
    saved->is_plan =
        json_object_get(value->node, "patterns") || json_object_get(value->node, "sheets");
    if (has_size(reader, value, "parts", LC_MAX_PART_TYPES, "part types") &&
        (!saved->is_plan || has_size(reader, value, "sheets", LC_MAX_SHEET_TYPES, "sheet types")))
        api_read_object(reader, place, value,
                        saved->is_plan ? plan_answer_fields : pattern_answer_fields, saved);
}
