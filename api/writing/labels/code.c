#include "api/writing/labels/code.h"

#include <string.h>
#include <zint.h>

/* Modules per inch. Handheld scanners miss finer ones than 0.25 mm, and coarser ones than 0.5 mm
 * only take room. */
enum { FINEST = 102, COARSEST = 50 };

/* In modules, as the two standards ask. */
enum { BARS_QUIET = 10, SQUARE_QUIET = 4 };

/* zint's numbers: a QR code that survives the loss of 15%, its first mask, and text in UTF-8. */
enum { LEVEL_M = 2, FIRST_MASK = 1 << 8, ECI_UTF8 = 26 };

/* Any mask can be read. Trying all eight, for the most even look, takes most of a large code's
 * time, so it is done only up to this many bytes. */
enum { LONGEST_WITH_BEST_MASK = 32 };

static bool is_printable_ascii(const char *text) {
    while (*text >= ' ' && *text <= '~')
        text++;
    return !*text;
}

static label_code_outcome encode(label_code *code, const char *text, bool square, int64_t room,
                                 int32_t dpi) {
    const size_t length = strlen(text);
    label_code_free(code);
    struct zint_symbol *symbol = code->symbol = ZBarcode_Create();
    if (!symbol)
        return LABEL_CODE_NO_MEMORY;
    symbol->symbology = square ? BARCODE_QRCODE : BARCODE_CODE128;
    if (square) {
        symbol->option_1 = LEVEL_M;
        symbol->option_3 = length > LONGEST_WITH_BEST_MASK ? FIRST_MASK : 0;
        symbol->eci = is_printable_ascii(text) ? 0 : ECI_UTF8;
    }
    const int error = ZBarcode_Encode(symbol, (const unsigned char *)text, (int)length);
    if (error >= ZINT_ERROR)
        return error == ZINT_ERROR_MEMORY ? LABEL_CODE_NO_MEMORY : LABEL_CODE_TOO_LONG;
    const int64_t quiet = square ? SQUARE_QUIET : BARS_QUIET;
    const int64_t fitting = room / (symbol->width + 2 * quiet);
    code->columns = symbol->width;
    code->rows = symbol->rows;
    code->module = fitting < dpi / COARSEST ? fitting : dpi / COARSEST;
    code->quiet = quiet * code->module;
    return code->module * FINEST >= dpi ? LABEL_CODE_OK : LABEL_CODE_TOO_LONG;
}

label_code_outcome label_encode(label_code *code, const char *text, label_code_room room) {
    const label_code_outcome bars = is_printable_ascii(text)
                                        ? encode(code, text, false, room.bars, room.dpi)
                                        : LABEL_CODE_TOO_LONG;
    return bars == LABEL_CODE_TOO_LONG ? encode(code, text, true, room.square, room.dpi) : bars;
}

bool label_code_is_dark(const label_code *code, int64_t row, int64_t column) {
    return (code->symbol->encoded_data[row][column / 8] >> (column % 8)) & 1;
}

void label_code_free(label_code *code) {
    ZBarcode_Delete(code->symbol);
    code->symbol = NULL;
}
