/* Writes a result as compact JSON, straight into the buffer: building a tree first would cost as
 * much as a small solve. Besides the result, an answer holds all of the request that it takes to
 * check and draw it later. */
#include "api/writing/result.h"

/* Each `key` is the literal text before its value, punctuation included. */
static inline void put_length(api_buffer *out, const char *key, lc_length length) {
    api_put(out, key);
    api_put_length(out, length);
}

static inline void put_integer(api_buffer *out, const char *key, int64_t number) {
    api_put(out, key);
    api_put_integer(out, number);
}

static inline void put_amount(api_buffer *out, const char *key, lc_amount amount) {
    api_put(out, key);
    api_put_amount(out, amount);
}

static inline void put_boolean(api_buffer *out, const char *key, bool truth) {
    api_put(out, key);
    if (truth)
        api_put(out, "true");
    else
        api_put(out, "false");
}

/* Writes nothing for NULL. */
static inline void put_string(api_buffer *out, const char *key, const char *text) {
    if (text) {
        api_put(out, key);
        api_put_json_string(out, text);
    }
}

static inline void put_id(api_buffer *out, const char *key, api_id id) {
    api_put(out, key);
    if (id.is_number)
        api_put(out, id.text);
    else
        api_put_json_string(out, id.text);
}

/* Opens the object that is an array's element at `index`. */
static inline void open_element(api_buffer *out, size_t index) {
    if (index)
        api_put(out, ",{");
    else
        api_put(out, "{");
}

static void put_trim(api_buffer *out, const lc_trim *trim) {
    put_length(out, ",\"trim\":{\"left\":", trim->left);
    put_length(out, ",\"right\":", trim->right);
    put_length(out, ",\"bottom\":", trim->bottom);
    put_length(out, ",\"top\":", trim->top);
    api_put(out, "}");
}

/* In the form that a request takes. */
static void put_machine(api_buffer *out, const api_machine *machine) {
    const lc_machine *spec = &machine->spec;
    put_length(out, ",\"machine\":{\"kerf\":", spec->kerf);
    put_trim(out, &machine->trim.sides);
    put_length(out, ",\"min_offcut\":", spec->min_offcut);
    put_string(out, ",\"first_cut\":", api_direction_name((int)spec->first_cut));
    if (spec->min_layer_width)
        put_length(out, ",\"min_layer_width\":", spec->min_layer_width);
    if (spec->max_layer_width)
        put_length(out, ",\"max_layer_width\":", spec->max_layer_width);
    if (spec->max_layers)
        put_integer(out, ",\"max_layers\":", spec->max_layers);
    api_put(out, "}");
}

static void put_parts(api_buffer *out, const api_result *result) {
    const api_parts *parts = &result->order->parts;
    api_put(out, ",\"parts\":[");
    for (size_t i = 0; i < parts->count; i++) {
        const api_part *part = &parts->items[i];
        open_element(out, i);
        put_id(out, "\"id\":", part->id);
        put_string(out, ",\"label\":", part->label);
        put_length(out, ",\"length\":", part->spec.length);
        put_length(out, ",\"width\":", part->spec.width);
        put_boolean(out, ",\"rotate\":", part->spec.rotate);
        put_string(out, ",\"material\":", part->material);
        if (part->has_value)
            put_amount(out, ",\"value\":", part->spec.value);
        if (result->is_plan)
            put_integer(out, ",\"quantity\":", part->spec.quantity);
        else if (part->spec.quantity != LC_UNLIMITED)
            put_integer(out, ",\"max_quantity\":", part->spec.quantity);
        put_integer(out, ",\"count\":", result->part_counts[i]);
        api_put(out, "}");
    }
    api_put(out, "]");
}

static void put_sheet_size(api_buffer *out, const api_sheet *sheet) {
    put_length(out, "\"length\":", sheet->length);
    put_length(out, ",\"width\":", sheet->width);
    put_trim(out, &sheet->trim.sides);
}

static void put_sheets(api_buffer *out, const api_result *result) {
    const api_sheets *sheets = &result->order->sheets;
    api_put(out, ",\"sheets\":[");
    for (size_t i = 0; i < sheets->count; i++) {
        const api_sheet *sheet = &sheets->items[i];
        open_element(out, i);
        put_id(out, "\"id\":", sheet->id);
        api_put(out, ",");
        put_sheet_size(out, sheet);
        put_string(out, ",\"material\":", sheet->material);
        put_amount(out, ",\"cost\":", sheet->cost);
        if (sheet->quantity != LC_UNLIMITED)
            put_integer(out, ",\"quantity\":", sheet->quantity);
        put_integer(out, ",\"count\":", result->sheet_counts[i]);
        api_put(out, "}");
    }
    api_put(out, "]");
}

static void put_rect(api_buffer *out, const lc_rect *rect) {
    put_length(out, "\"x\":", rect->x);
    put_length(out, ",\"y\":", rect->y);
    put_length(out, ",\"length\":", rect->length);
    put_length(out, ",\"width\":", rect->width);
}

static void put_layout(api_buffer *out, const lc_layout *layout, const api_parts *parts) {
    put_length(out, ",\"layout\":{\"length\":", layout->length);
    put_length(out, ",\"width\":", layout->width);
    put_string(out, ",\"direction\":", api_direction_name((int)layout->direction));
    api_put(out, ",\"layers\":[");
    for (size_t i = 0; i < layout->layer_count; i++) {
        open_element(out, i);
        put_length(out, "\"offset\":", layout->layers[i].offset);
        put_length(out, ",\"width\":", layout->layers[i].width);
        api_put(out, "}");
    }
    api_put(out, "],\"placements\":[");
    for (size_t i = 0; i < layout->placement_count; i++) {
        const lc_placement *placement = &layout->placements[i];
        open_element(out, i);
        put_id(out, "\"part\":", parts->items[placement->part].id);
        api_put(out, ",");
        put_rect(out, &placement->rect);
        put_boolean(out, ",\"rotated\":", placement->rotated);
        api_put(out, "}");
    }
    api_put(out, "],\"cuts\":[");
    for (size_t i = 0; i < layout->cut_count; i++) {
        const lc_cut *cut = &layout->cuts[i];
        open_element(out, i);
        put_integer(out, "\"stage\":", cut->stage);
        put_length(out, ",\"x1\":", cut->x1);
        put_length(out, ",\"y1\":", cut->y1);
        put_length(out, ",\"x2\":", cut->x2);
        put_length(out, ",\"y2\":", cut->y2);
        api_put(out, "}");
    }
    api_put(out, "],\"offcuts\":[");
    for (size_t i = 0; i < layout->offcut_count; i++) {
        open_element(out, i);
        put_rect(out, &layout->offcuts[i]);
        api_put(out, "}");
    }
    put_length(out, "],\"cut_length\":", layout->cut_length);
    api_put(out, "}");
}

static void put_utilization(api_buffer *out, double utilization) {
    api_put(out, ",\"utilization\":");
    api_put_rounded(out, utilization, 12);
}

static void put_pattern(api_buffer *out, const api_result *result) {
    api_put(out, ",\"sheet\":{");
    put_sheet_size(out, result->patterns->sheet);
    api_put(out, "}");
    put_parts(out, result);
    put_layout(out, result->patterns->layout, &result->order->parts);
}

static void put_plan(api_buffer *out, const api_result *result) {
    put_integer(out, ",\"sheet_count\":", result->sheet_count);
    put_boolean(out, ",\"allow_unplaced\":", result->order->allow_unplaced);
    put_sheets(out, result);
    put_parts(out, result);
    api_put(out, ",\"patterns\":[");
    for (size_t i = 0; i < result->pattern_count; i++) {
        const api_pattern *pattern = &result->patterns[i];
        open_element(out, i);
        put_id(out, "\"sheet\":", pattern->sheet->id);
        put_integer(out, ",\"count\":", pattern->count);
        put_string(out, ",\"material\":", pattern->material);
        put_utilization(out, pattern->utilization);
        put_layout(out, pattern->layout, &result->order->parts);
        api_put(out, "}");
    }
    api_put(out, "],\"unplaced\":[");
    for (size_t i = 0; i < result->unplaced_count; i++) {
        const api_unplaced *unplaced = &result->unplaced[i];
        open_element(out, i);
        put_id(out, "\"part\":", unplaced->part->id);
        put_integer(out, ",\"quantity\":", unplaced->quantity);
        put_string(out, ",\"cause\":", unplaced->cause);
        put_string(out, ",\"reason\":", unplaced->reason);
        api_put(out, "}");
    }
    api_put(out, "]");
}

void api_write_json(api_buffer *out, const api_result *result) {
    const api_order *order = result->order;
    put_integer(out, "{\"format_version\":", API_FORMAT_VERSION);
    put_string(out, ",\"reference\":", order->reference);
    put_string(out, ",\"unit\":", order->unit);
    put_string(out, ",\"family\":", lc_family_name(order->family));
    put_amount(out, result->is_plan ? ",\"cost\":" : ",\"value\":", result->best);
    put_amount(out, result->is_plan ? ",\"lower_bound\":" : ",\"upper_bound\":", result->bound);
    put_boolean(out, ",\"optimal\":", result->optimal);
    put_utilization(out, result->utilization);
    put_machine(out, &order->machine);
    if (result->is_plan)
        put_plan(out, result);
    else
        put_pattern(out, result);
    api_put(out, ",\"warnings\":[");
    for (size_t i = 0; i < result->warnings.count; i++)
        put_string(out, i ? "," : "", result->warnings.items[i]);
    api_put(out, "],\"elapsed_ms\":");
    api_put_rounded(out, result->elapsed_ms, 3);
    api_put(out, "}\n");
}
