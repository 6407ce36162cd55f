/* The peer takes whole numbers, so sizes are given in the largest fraction of the unit that makes
 * them whole. Trims are taken off the sheets and one kerf is added to sheets and parts, which
 * states the same problem without relying on the peer's own rules for either. */
#include "tests/bench/peer_files.h"

#include "core/layercut.h"

#include <inttypes.h>
#include <math.h>

/* The kerf included. */
typedef struct {
    lc_length length, width;
} size;

static double number_or(const json_t *object, const char *key, double absent) {
    const json_t *member = json_object_get(object, key);
    return json_is_number(member) ? json_number_value(member) : absent;
}

static lc_length length_of(const json_t *number) {
    return llround(json_number_value(number) * (double)LC_LENGTH_SCALE);
}

static double area_of(const json_t *object) {
    return number_or(object, "length", 0) * number_or(object, "width", 0);
}

static size part_size(const json_t *request, const json_t *part) {
    lc_length kerf = length_of(json_object_get(json_object_get(request, "machine"), "kerf"));
    return (size){length_of(json_object_get(part, "length")) + kerf,
                  length_of(json_object_get(part, "width")) + kerf};
}

static lc_length margin(const json_t *trim, const char *side) {
    return length_of(json_is_object(trim) ? json_object_get(trim, side) : trim);
}

static size sheet_size(const json_t *request, const json_t *sheet) {
    const json_t *trim = json_object_get(sheet, "trim");
    trim = trim ? trim : json_object_get(json_object_get(request, "machine"), "trim");
    size whole = part_size(request, sheet);
    return (size){whole.length - margin(trim, "left") - margin(trim, "right"),
                  whole.width - margin(trim, "bottom") - margin(trim, "top")};
}

/* A plan's sheets, or a pattern's one; NULL past the last. */
static const json_t *sheet_at(const json_t *request, size_t i) {
    const json_t *only = json_object_get(request, "sheet");
    return only && i == 0 ? only : json_array_get(json_object_get(request, "sheets"), i);
}

static const json_t *part_at(const json_t *request, size_t i) {
    return json_array_get(json_object_get(request, "parts"), i);
}

static lc_length gcd(lc_length a, lc_length b) {
    return b ? gcd(b, a % b) : a;
}

static lc_length common_unit(const json_t *request) {
    lc_length unit = LC_LENGTH_SCALE;
    for (size_t i = 0; part_at(request, i); i++) {
        size s = part_size(request, part_at(request, i));
        unit = gcd(gcd(unit, s.length), s.width);
    }
    for (size_t i = 0; sheet_at(request, i); i++) {
        size s = sheet_size(request, sheet_at(request, i));
        unit = gcd(gcd(unit, s.length), s.width);
    }
    return unit;
}

static bool is_plain(const json_t *object) {
    return json_is_number(json_object_get(object, "length")) &&
           json_is_number(json_object_get(object, "width")) && !json_object_get(object, "material");
}

const char *peer_cannot_take(const json_t *request) {
    bool plain = true;
    for (size_t i = 0; part_at(request, i); i++) {
        plain = plain && is_plain(part_at(request, i));
    }
    for (size_t i = 0; sheet_at(request, i); i++) {
        plain = plain && is_plain(sheet_at(request, i));
    }
    if (json_is_true(json_object_get(request, "allow_unplaced"))) {
        return "not run: allow_unplaced";
    }
    return plain ? NULL : "not run: materials, or sizes as text";
}

/* The peer has no endless supply of parts, so it gets as many as the sheet's area could hold. */
static double part_copies(const json_t *request, const json_t *part) {
    const json_t *sheet = json_object_get(request, "sheet");
    return sheet ? number_or(part, "max_quantity", floor(area_of(sheet) / area_of(part)))
                 : number_or(part, "quantity", 1);
}

double peer_write_problem(const json_t *request, FILE *items, FILE *bins) {
    bool plan = !json_object_get(request, "sheet");
    lc_length unit = common_unit(request);
    double ordered = 0;
    fputs("WIDTH,HEIGHT,PROFIT,COPIES,ORIENTED\n", items);
    for (size_t i = 0; part_at(request, i); i++) {
        const json_t *part = part_at(request, i);
        size s = part_size(request, part);
        double copies = part_copies(request, part);
        if (copies > 0) {
            fprintf(items, "%" PRId64 ",%" PRId64 ",%.15g,%.0f,%d\n", s.length / unit,
                    s.width / unit, number_or(part, "value", area_of(part)), copies,
                    json_is_false(json_object_get(part, "rotate")));
        }
        ordered += copies;
    }
    fputs("WIDTH,HEIGHT,COST,COPIES\n", bins);
    for (size_t i = 0; sheet_at(request, i); i++) {
        const json_t *sheet = sheet_at(request, i);
        size s = sheet_size(request, sheet);
        double copies = plan ? number_or(sheet, "quantity", ordered) : 1;
        if (copies > 0) {
            fprintf(bins, "%" PRId64 ",%" PRId64 ",%.15g,%.0f\n", s.length / unit, s.width / unit,
                    number_or(sheet, "cost", area_of(sheet)), copies);
        }
    }
    return plan ? ordered : 0;
}
