/* Exact decimal reading and printing. Reading is linear in the text, whatever its exponent. */
#include "api/base/decimal.h"

__extension__ typedef unsigned __int128 magnitude;

#define HUGE_NUMBER (LC_MAX_AMOUNT * LC_AMOUNT_SCALE)

/* Above the number of digits that any body holds, so that clamping an exponent changes nothing. */
#define HUGE_EXPONENT INT64_C(1000000000)

static bool is_digit(char c) {
    return c >= '0' && c <= '9';
}

static const char *skip_digits(const char *at, const char *end) {
    while (at < end && is_digit(*at))
        at++;
    return at;
}

static const char *skip_sign(const char *at, const char *end) {
    return at < end && (*at == '-' || *at == '+') ? at + 1 : at;
}

/* Reads all of [at, end) as an exponent, which may be absent. */
static bool parse_exponent(const char *at, const char *end, int64_t *exponent) {
    *exponent = 0;
    if (at == end)
        return true;
    const char *digits = skip_sign(at + 1, end);
    if ((*at != 'e' && *at != 'E') || digits == end || skip_digits(digits, end) != end)
        return false;
    for (; digits < end && *exponent < HUGE_EXPONENT; digits++)
        *exponent = *exponent * 10 + (*digits - '0');
    if (at[1] == '-')
        *exponent = -*exponent;
    return true;
}

/* The integer made of the first `kept` digits of [at, end), rounded by the others. */
static lc_amount scale_digits(const char *at, const char *end, int64_t kept) {
    lc_amount number = 0;
    int first_dropped = 0;
    bool more_dropped = false;
    for (; at < end && number < HUGE_NUMBER; at++) {
        if (*at == '.')
            continue;
        if (kept > 0)
            number = number * 10 + (*at - '0');
        else if (kept == 0)
            first_dropped = *at - '0';
        else if (*at != '0')
            more_dropped = true;
        kept--;
    }
    for (; kept > 0 && number != 0 && number < HUGE_NUMBER; kept--)
        number *= 10;
    if (first_dropped > 5 || (first_dropped == 5 && (more_dropped || number % 2 != 0)))
        number++;
    return number < HUGE_NUMBER ? number : HUGE_NUMBER;
}

bool api_decimal_parse(const char *text, size_t length, int decimals, lc_amount *number) {
    const char *end = text + length;
    while (text < end && (*text == ' ' || *text == '\t'))
        text++;
    while (text < end && (end[-1] == ' ' || end[-1] == '\t'))
        end--;
    const char *digits = skip_sign(text, end);
    const char *point = skip_digits(digits, end);
    const char *digits_end = point < end && *point == '.' ? skip_digits(point + 1, end) : point;
    int64_t exponent = 0;
    if ((point == digits && digits_end - point < 2) || !parse_exponent(digits_end, end, &exponent))
        return false;
    *number = scale_digits(digits, digits_end, (point - digits) + exponent + decimals);
    if (*text == '-')
        *number = -*number;
    return true;
}

/* Prints exactly `width` digits. */
static char *print_padded(char *out, uint64_t number, int width) {
    for (int i = width - 1; i >= 0; i--) {
        out[i] = (char)('0' + number % 10);
        number /= 10;
    }
    return out + width;
}

static char *print_whole(char *out, uint64_t number) {
    int width = 1;
    for (uint64_t power = 10; width < 20 && number >= power; power *= 10)
        width++;
    return print_padded(out, number, width);
}

static char *print_fraction(char *out, uint64_t fraction, int decimals) {
    if (fraction == 0)
        return out;
    for (; fraction % 10 == 0; fraction /= 10)
        decimals--;
    *out++ = '.';
    return print_padded(out, fraction, decimals);
}

char *api_print_integer(char *out, int64_t number) {
    if (number < 0)
        *out++ = '-';
    return print_whole(out, number < 0 ? 0 - (uint64_t)number : (uint64_t)number);
}

char *api_print_length(char *out, lc_length length) {
    if (length < 0)
        *out++ = '-';
    uint64_t size = length < 0 ? 0 - (uint64_t)length : (uint64_t)length;
    out = print_whole(out, size / LC_LENGTH_SCALE);
    return print_fraction(out, size % LC_LENGTH_SCALE, 6);
}

char *api_print_amount(char *out, lc_amount amount) {
    const uint64_t split = UINT64_C(1000000000000000000);
    if (amount < 0)
        *out++ = '-';
    magnitude size = amount < 0 ? 0 - (magnitude)amount : (magnitude)amount;
    magnitude whole = size / LC_AMOUNT_SCALE;
    if (whole < split) {
        out = print_whole(out, (uint64_t)whole);
    } else {
        out = print_whole(out, (uint64_t)(whole / split));
        out = print_padded(out, (uint64_t)(whole % split), 18);
    }
    return print_fraction(out, (uint64_t)(size % LC_AMOUNT_SCALE), 12);
}

api_decimal api_length_text(lc_length length) {
    api_decimal decimal;
    *api_print_length(decimal.text, length) = '\0';
    return decimal;
}

api_decimal api_grouped_text(int64_t count) {
    char digits[API_DECIMAL_SIZE];
    const char *end = api_print_integer(digits, count);
    api_decimal decimal;
    char *out = decimal.text;
    for (const char *at = digits; at < end; at++) {
        if (at > digits && (end - at) % 3 == 0)
            *out++ = ',';
        *out++ = *at;
    }
    *out = '\0';
    return decimal;
}
