/* Labels grow with a plan's pieces, where every other format grows only with its patterns. So their
 * number and size are reckoned before any is written. */
#include "api/writing/labels/face.h"
#include "api/writing/labels/labels.h"

/* Several rolls of labels. Only long codes and many fields reach the bytes first. */
enum { MOST_LABELS = 20000, MOST_BYTES = 64 << 20 };

/* About what they take in HTML, which is the longer form. */
enum { BYTES_PER_LABEL = 700, BYTES_PER_MODULE = 4, BYTES_PER_FIELD = 50 };

#define ADVICE                                                                                     \
    "Send its JSON answer to /v1/render with pattern=1, pattern=2 and so on, or split the order."

static int64_t label_count(const api_result *result) {
    int64_t count = 0;
    for (size_t i = pen_first(result); i < pen_end(result); i++) {
        const lc_layout *layout = result->patterns[i].layout;
        count +=
            result->patterns[i].count * (int64_t)(layout->placement_count + layout->offcut_count);
    }
    return count;
}

static size_t bytes_of(const api_part *part, const label_code *code) {
    size_t bytes = BYTES_PER_LABEL + BYTES_PER_MODULE * (size_t)(code->rows * code->columns);
    for (size_t i = 0; i < part->fields.count; i++)
        bytes += BYTES_PER_FIELD + strlen(part->fields.items[i].name) +
                 strnlen(part->fields.items[i].value, PEN_LONGEST_LABEL);
    return bytes;
}

const char *api_refuse_labels(const api_result *result) {
    if (label_count(result) > MOST_LABELS)
        return "The plan needs more than 20,000 labels, which is the limit for one answer. " ADVICE
               " If many are for offcuts, raise min_offcut.";
    const api_parts *parts = &result->order->parts;
    uint16_t counts[LC_MAX_PART_TYPES] = {0};
    for (size_t i = pen_first(result); i < pen_end(result); i++) {
        const api_pattern *pattern = &result->patterns[i];
        for (size_t n = 0; n < pattern->layout->placement_count; n++)
            counts[pattern->layout->placements[n].part] += (uint16_t)pattern->count;
    }
    label_face face = label_face_for(result, NULL);
    const char *refusal = NULL;
    size_t bytes = 0;
    for (size_t i = 0; !refusal && i < parts->count; i++) {
        if (!counts[i])
            continue;
        const api_part *part = &parts->items[i];
        const label_code_outcome outcome = label_face_encode(&face, label_code_of(part));
        bytes += counts[i] * bytes_of(part, &face.code);
        if (outcome == LABEL_CODE_TOO_LONG)
            refusal = "A part's barcode, or the id that stands for it, is too long for a code that "
                      "scans on a label of this size. Shorten it, or ask for a larger label, as in "
                      "label=100x50.";
        else if (bytes > MOST_BYTES)
            refusal = "With its long barcodes or many fields, the plan's labels would pass 64 MiB, "
                      "which is the limit for one answer. " ADVICE;
    }
    label_code_free(&face.code);
    return refusal;
}
