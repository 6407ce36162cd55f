#include "core/check/complaint.h"

#include <stdarg.h>
#include <stdio.h>

void lc_complain(lc_message *why, const char *format, ...) {
    if (why) {
        va_list arguments;
        va_start(arguments, format);
        (void)vsnprintf(why->text, sizeof why->text, format, arguments);
        va_end(arguments);
    }
}
