/* A label's machine-readable code, from libzint: Code 128, which every scanner reads, or a QR code
 * for text that is too long for that or not ASCII. */
#ifndef LAYERCUT_API_LABELS_CODE_H
#define LAYERCUT_API_LABELS_CODE_H

#include <stdbool.h>
#include <stdint.h>

/* A zeroed one is ready for label_encode. */
typedef struct {
    struct zint_symbol *symbol;
    int64_t columns, rows; /* In modules. Code 128 has one row. */
    int64_t module;        /* In dots. */
    int64_t quiet;         /* The blank margin that a scanner needs, in dots. */
} label_code;

/* In dots, with the blank margins. */
typedef struct {
    int64_t bars, square; /* The most for Code 128's length, and for a QR code's side. */
    int32_t dpi;
} label_code_room;

typedef enum { LABEL_CODE_OK, LABEL_CODE_TOO_LONG, LABEL_CODE_NO_MEMORY } label_code_outcome;

label_code_outcome label_encode(label_code *code, const char *text, label_code_room room);

bool label_code_is_dark(const label_code *code, int64_t row, int64_t column);

void label_code_free(label_code *code);

#endif
