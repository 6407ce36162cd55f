/* Decimal numbers to and from scaled integers, without passing through floating point. */
#ifndef LAYERCUT_API_DECIMAL_H
#define LAYERCUT_API_DECIMAL_H

#include "core/layercut.h"

/* Room for any printed number and a terminator. */
#define API_DECIMAL_SIZE 56

/* Reads a sign, digits with an optional point, and an optional exponent, with blanks around them.
 * Stores the number times 10^decimals, rounded half to even. A magnitude beyond 10^36 is stored as
 * 10^36, which every range check refuses. Returns false if the text is anything else. */
bool api_decimal_parse(const char *text, size_t length, int decimals, lc_amount *number);

/* Each prints the shortest exact form at `out`, with no terminator, and returns its end. */
char *api_print_integer(char *out, int64_t number);
char *api_print_length(char *out, lc_length length);
char *api_print_amount(char *out, lc_amount amount);

/* A length for a message: api_length_text(kerf).text lives to the end of the statement. */
typedef struct {
    char text[API_DECIMAL_SIZE];
} api_decimal;

api_decimal api_length_text(lc_length length);

/* A count from 0 for a message, with commas between its thousands. */
api_decimal api_grouped_text(int64_t count);

#endif
