#include "api/writing/labels/code.h"

#include <string.h>
#include <zint.h>

/* Modules per inch. Coarser ones than 0.5 mm only take room. */
enum { COARSEST = 50 };

/* zint's numbers for a QR code's first mask, and for text in UTF-8. */
enum { FIRST_MASK = 1 << 8, ECI_UTF8 = 26 };

/* Any mask can be read. Trying all eight, for the most even look, takes most of a large code's
 * time, so it is done only up to this many bytes. */
enum { LONGEST_WITH_BEST_MASK = 32 };

typedef struct {
    int symbology, level;
    int64_t quiet;  /* In modules, as the standard asks. */
    int64_t finest; /* Modules per inch: finer ones do not scan reliably from a 203 dpi print. */
} code_kind;

/* The first that fits is taken. A QR code of level 2 survives the loss of 15%, of level 1 of 7%. */
static const code_kind kinds[] = {
    {BARCODE_CODE128, -1, 10, 102}, {BARCODE_QRCODE, 2, 4, 75}, {BARCODE_QRCODE, 1, 4, 75}};

static bool is_printable_ascii(const char *text) {
    while (*text >= ' ' && *text <= '~')
        text++;
    return !*text;
}

static label_code_outcome encode(label_code *code, const char *text, const code_kind *kind,
                                 label_code_room room) {
    const size_t length = strlen(text);
    const bool square = kind->symbology == BARCODE_QRCODE;
    label_code_free(code);
    struct zint_symbol *symbol = code->symbol = ZBarcode_Create();
    if (!symbol)
        return LABEL_CODE_NO_MEMORY;
    symbol->symbology = kind->symbology;
    symbol->option_1 = kind->level;
    symbol->option_3 = square && length > LONGEST_WITH_BEST_MASK ? FIRST_MASK : 0;
    symbol->eci = is_printable_ascii(text) ? 0 : ECI_UTF8;
    const int error = ZBarcode_Encode(symbol, (const unsigned char *)text, (int)length);
    if (error >= ZINT_ERROR)
        return error == ZINT_ERROR_MEMORY ? LABEL_CODE_NO_MEMORY : LABEL_CODE_TOO_LONG;
    const int64_t fitting = (square ? room.square : room.bars) / (symbol->width + 2 * kind->quiet);
    code->columns = symbol->width;
    code->rows = symbol->rows;
    code->module = fitting < room.dpi / COARSEST ? fitting : room.dpi / COARSEST;
    code->quiet = kind->quiet * code->module;
    return code->module * kind->finest >= room.dpi ? LABEL_CODE_OK : LABEL_CODE_TOO_LONG;
}

label_code_outcome label_encode(label_code *code, const char *text, label_code_room room) {
    label_code_outcome outcome = LABEL_CODE_TOO_LONG;
    for (size_t i = is_printable_ascii(text) ? 0 : 1;
         outcome == LABEL_CODE_TOO_LONG && i < sizeof kinds / sizeof *kinds; i++)
        outcome = encode(code, text, &kinds[i], room);
    return outcome;
}

bool label_code_is_dark(const label_code *code, int64_t row, int64_t column) {
    return (code->symbol->encoded_data[row][column / 8] >> (column % 8)) & 1;
}

void label_code_free(label_code *code) {
    ZBarcode_Delete(code->symbol);
    code->symbol = NULL;
}
