/* The layer dynamic program with no shortcut: scalar code fills the whole L x W table of simple
 * blocks once, and reads the layers of both directions from it. O(L W n) time and O(L W) memory.
 *
 * It is plain, not slow on purpose: cells are 32 bits wide and filled in memory order. It finds
 * only the value, while the service also traces back, checks and writes a layout. */
#include "tests/bench/textbook.h"

#include "core/layercut.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* A part in one orientation. */
typedef struct {
    size_t length, width;
    int32_t value;
} piece;

typedef struct {
    size_t length, width;
    piece *pieces;
    size_t count;
} problem;

static int32_t larger(int32_t a, int32_t b) {
    return a > b ? a : b;
}

/* block[y * row + x] is the best simple block of x by y: a piece in the corner, one cut along
 * either of its inner edges, and a simple block in each of the two rectangles left. */
static void fill_blocks(const problem *p, int32_t *block, size_t row) {
    for (size_t y = 1; y <= p->width; y++) {
        for (size_t x = 1; x <= p->length; x++) {
            int32_t best = 0;
            for (size_t j = 0; j < p->count; j++) {
                size_t l = p->pieces[j].length;
                size_t w = p->pieces[j].width;
                if (l <= x && w <= y) {
                    int32_t along = block[w * row + x - l] + block[(y - w) * row + x];
                    int32_t across = block[y * row + x - l] + block[(y - w) * row + l];
                    best = larger(best, p->pieces[j].value + larger(along, across));
                }
            }
            block[y * row + x] = best;
        }
    }
}

/* The best stack of layers along the length, or along the width. `stack` has room for either. */
static int32_t best_stack(const problem *p, const int32_t *block, bool along_length,
                          int32_t *stack) {
    size_t row = p->length + 1;
    size_t room = along_length ? p->width : p->length;
    memset(stack, 0, (room + 1) * sizeof *stack);
    for (size_t j = 0; j < p->count; j++) {
        piece first = p->pieces[j];
        if (first.length <= p->length && first.width <= p->width) {
            size_t width = along_length ? first.width : first.length;
            size_t rest = along_length ? first.width * row + p->length - first.length
                                       : (p->width - first.width) * row + first.length;
            for (size_t y = width; y <= room; y++) {
                stack[y] = larger(stack[y], stack[y - width] + first.value + block[rest]);
            }
        }
    }
    return stack[room];
}

/* -1 without memory. */
static int32_t best_pattern(const problem *p) {
    int32_t *block = calloc((p->length + 1) * (p->width + 1), sizeof *block);
    int32_t *stack = calloc(p->length + p->width, sizeof *stack);
    int32_t best = -1;
    if (block && stack) {
        fill_blocks(p, block, p->length + 1);
        best = larger(best_stack(p, block, true, stack), best_stack(p, block, false, stack));
    }
    free(block);
    free(stack);
    return best;
}

static piece turned(piece original) {
    return (piece){original.width, original.length, original.value};
}

/* A member that is a whole number from 1 to INT32_MAX; otherwise 0. */
static size_t whole(const json_t *object, const char *key) {
    double number = json_number_value(json_object_get(object, key));
    return number >= 1 && number <= INT32_MAX && number == floor(number) ? (size_t)number : 0;
}

static const char *read_part(const json_t *part, problem *p) {
    size_t length = whole(part, "length");
    size_t width = whole(part, "width");
    size_t value = json_object_get(part, "value") ? whole(part, "value") : length * width;
    if (json_object_get(part, "max_quantity")) {
        return "it limits quantities";
    }
    if (length == 0 || width == 0 || value == 0) {
        return "a part's size or value is not a positive whole number";
    }
    double sheets_worth = (double)value / (double)(length * width) * (double)(p->length * p->width);
    if (value > INT32_MAX || sheets_worth >= INT32_MAX) {
        return "its values may pass 32 bits";
    }
    piece upright = {length, width, (int32_t)value};
    p->pieces[p->count++] = upright;
    if (length != width && !json_is_false(json_object_get(part, "rotate"))) {
        p->pieces[p->count++] = turned(upright);
    }
    return NULL;
}

static const char *read_problem(const json_t *request, problem *p) {
    const json_t *sheet = json_object_get(request, "sheet");
    const json_t *parts = json_object_get(request, "parts");
    const char *family = json_string_value(json_object_get(request, "family"));
    if (!sheet || (family && strcmp(family, "layer") != 0)) {
        return "it asks for no layer pattern";
    }
    if (json_object_get(request, "machine") || json_object_get(sheet, "trim")) {
        return "it has machine settings";
    }
    p->length = whole(sheet, "length");
    p->width = whole(sheet, "width");
    if (p->length == 0 || p->width == 0) {
        return "the sheet's size is not whole";
    }
    if (p->length * p->width > (size_t)1 << 28) {
        return "its table would pass 1 GiB";
    }
    p->pieces = calloc(2 * json_array_size(parts) + 1, sizeof *p->pieces);
    const char *fault = p->pieces ? NULL : "out of memory";
    for (size_t i = 0; !fault && i < json_array_size(parts); i++) {
        fault = read_part(json_array_get(parts, i), p);
    }
    return fault;
}

const char *textbook_solve(const json_t *request, int32_t *value, double *seconds) {
    problem p = {0};
    const char *fault = read_problem(request, &p);
    if (!fault) {
        double start = lc_now();
        *value = best_pattern(&p);
        *seconds = lc_now() - start;
        fault = *value < 0 ? "out of memory" : NULL;
    }
    free(p.pieces);
    return fault;
}
