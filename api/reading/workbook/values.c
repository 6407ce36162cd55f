#include "api/reading/workbook/values.h"

#include <ctype.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

enum { MOST_DIGITS = 20 };

/* Text that is too long for a unit is dropped whole. */
static void set_unit(workbook_format *format, const char *text) {
    text += strspn(text, " ");
    if (strlen(text) < sizeof format->unit)
        (void)stpcpy(format->unit, text);
}

/* The code has sections for positive numbers, negative ones and so on. The first one counts. */
workbook_format workbook_read_format(const char *code) {
    workbook_format format = {0};
    char tail[2 * sizeof format.unit] = "";
    size_t used = 0;
    bool is_quoted = false;
    bool is_whole = true;
    for (const char *at = code; *at && (is_quoted || *at != ';'); at++) {
        const bool is_escaped = !is_quoted && *at == '\\' && at[1];
        if (*at == '"') {
            is_quoted = !is_quoted;
        } else if (is_quoted || is_escaped || (unsigned char)*at >= 0x80) {
            at += is_escaped;
            if (used < sizeof tail - 1)
                tail[used++] = *at;
        } else if (*at == '[') {
            at += strcspn(at, "]") - 1;
        } else if (strchr("_*", *at)) {
            at += at[1] != '\0';
        } else if (strchr("dmyhs", tolower((unsigned char)*at))) {
            format.is_date = true;
        } else if (strchr("0#?.,/", *at)) {
            is_whole &= *at == '0';
            format.digits += format.digits < MOST_DIGITS;
            used = 0;
        }
    }
    tail[used] = '\0';
    set_unit(&format, tail);
    format.digits *= is_whole;
    return format;
}

workbook_format workbook_read_shown(const char *shown) {
    workbook_format format = {0};
    const char *end = shown + strlen(shown);
    while (end > shown && !isdigit((unsigned char)end[-1]))
        end--;
    if (end > shown && !strchr(".,#", *end))
        set_unit(&format, end);
    const size_t digits = strspn(shown, "0123456789");
    format.digits = *shown == '0' && !shown[digits] && digits <= MOST_DIGITS ? (int)digits : 0;
    return format;
}

static workbook_value spell_date(double days) {
    enum { DAYS_BEFORE_1970 = 25569, DAY = 86400, LAST_DAY = 2958465 };
    workbook_value value = {"a date"};
    const time_t time = (time_t)(fmin(fmax(days, 0), LAST_DAY) - DAYS_BEFORE_1970) * DAY;
    struct tm date;
    if (gmtime_r(&time, &date))
        (void)strftime(value.text, sizeof value.text, "%Y-%m-%d", &date);
    return value;
}

workbook_value workbook_spell(const char *stored, const workbook_format *format, char decimal) {
    workbook_value value = {""};
    char *end = NULL;
    const double number = strtod(stored, &end);
    if (end == stored || end[strspn(end, " \r\n\t")] || !isfinite(number))
        return *stored ? (workbook_value){"#NUM!"} : value;
    if (format->is_date)
        return spell_date(number);
    /* Fifteen digits are what a spreadsheet shows, and hide the binary noise of 564.29999... */
    char plain[32];
    const int digits = number == floor(number) ? format->digits : 0;
    (void)snprintf(plain, sizeof plain, "%0*.15g", digits, number);
    char *point = strchr(plain, '.');
    const bool looks_grouped = point && strlen(point) == strlen(".125") && *plain != '0';
    if (point)
        *point = decimal;
    (void)snprintf(value.text, sizeof value.text, "%s%s%s%s", plain, looks_grouped ? "0" : "",
                   *format->unit ? " " : "", format->unit);
    return value;
}
