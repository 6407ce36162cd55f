#include "tests/property/requests.h"

#include <inttypes.h>
#include <string.h>

decimal_text amount_text(lc_amount amount) {
    const lc_amount size = amount < 0 ? -amount : amount;
    decimal_text number;
    snprintf(number.text, sizeof number.text, "%s%" PRId64 ".%012" PRId64, amount < 0 ? "-" : "",
             (int64_t)(size / LC_AMOUNT_SCALE), (int64_t)(size % LC_AMOUNT_SCALE));
    size_t end = strlen(number.text);
    while (number.text[end - 1] == '0') {
        end--;
    }
    number.text[end - (number.text[end - 1] == '.')] = '\0';
    return number;
}

static decimal_text length_text(lc_length length) {
    return amount_text((lc_amount)length * LC_LENGTH_SCALE);
}

static void print_size(FILE *out, lc_length length, lc_length width) {
    fprintf(out, "{\"length\":%s,\"width\":%s", length_text(length).text, length_text(width).text);
}

/* Nothing for zero. */
static void print_length(FILE *out, const char *name, lc_length length) {
    if (length) {
        fprintf(out, ",\"%s\":%s", name, length_text(length).text);
    }
}

/* Nothing for LC_UNLIMITED. */
static void print_quantity(FILE *out, const char *name, int64_t quantity) {
    if (quantity != LC_UNLIMITED) {
        fprintf(out, ",\"%s\":%" PRId64, name, quantity);
    }
}

static void print_material(FILE *out, int32_t material) {
    if (material != LC_ANY_MATERIAL) {
        fprintf(out, ",\"material\":\"m%d\"", material);
    }
}

/* Leaves the object open. */
static void print_sheet(FILE *out, const lc_sheet *sheet) {
    print_size(out, sheet->length, sheet->width);
    fprintf(out, ",\"trim\":{\"left\":%s", length_text(sheet->trim.left).text);
    print_length(out, "right", sheet->trim.right);
    print_length(out, "bottom", sheet->trim.bottom);
    print_length(out, "top", sheet->trim.top);
    fputs("}", out);
}

/* Opens the request. */
static void print_saw(FILE *out, lc_family family, const lc_machine *machine) {
    fprintf(out, "{\"family\":\"%s\",\"machine\":{\"kerf\":%s", lc_family_name(family),
            length_text(machine->kerf).text);
    print_length(out, "min_offcut", machine->min_offcut);
    print_length(out, "min_layer_width", machine->min_layer_width);
    print_length(out, "max_layer_width", machine->max_layer_width);
    print_length(out, "max_layers", machine->max_layers * LC_LENGTH_SCALE);
    if (machine->first_cut) {
        fprintf(out, ",\"first_cut\":\"%s\"",
                machine->first_cut == LC_DIRECTION_LENGTH ? "length" : "width");
    }
    fputs("}", out);
}

/* Closes the request. */
static void print_parts(FILE *out, const lc_part *parts, size_t count, bool of_plan) {
    for (const lc_part *part = parts; part < parts + count; part++) {
        fputs(part == parts ? ",\"parts\":[" : ",", out);
        print_size(out, part->length, part->width);
        print_quantity(out, of_plan ? "quantity" : "max_quantity", part->quantity);
        if (of_plan) {
            print_material(out, part->material);
        } else if (part->value != (lc_amount)part->length * part->width) {
            fprintf(out, ",\"value\":%s", amount_text(part->value).text);
        }
        fputs(part->rotate ? "}" : ",\"rotate\":false}", out);
    }
    fputs("]}\n", out);
}

void print_pattern_request(FILE *out, const lc_pattern_problem *problem) {
    print_saw(out, problem->family, &problem->machine);
    fputs(",\"sheet\":", out);
    print_sheet(out, &problem->sheet);
    fputs("}", out);
    print_parts(out, problem->parts, problem->part_count, false);
}

void print_plan_request(FILE *out, const lc_plan_problem *order) {
    print_saw(out, order->family, &order->machine);
    for (const lc_stock *stock = order->stock; stock < order->stock + order->stock_count; stock++) {
        fputs(stock == order->stock ? ",\"sheets\":[" : ",", out);
        print_sheet(out, &stock->sheet);
        print_quantity(out, "quantity", stock->quantity);
        print_material(out, stock->material);
        fprintf(out, ",\"cost\":%s}", amount_text(stock->cost).text);
    }
    fputs(order->allow_unplaced ? "],\"allow_unplaced\":true" : "]", out);
    print_parts(out, order->parts, order->part_count, true);
}
