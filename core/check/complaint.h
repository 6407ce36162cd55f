/* How the checks say what is wrong. */
#ifndef LAYERCUT_CHECK_COMPLAINT_H
#define LAYERCUT_CHECK_COMPLAINT_H

#include "core/layercut.h"

/* `why` may be NULL. */
__attribute__((format(printf, 2, 3))) void lc_complain(lc_message *why, const char *format, ...);

#define LC_WRONG(why, ...) (lc_complain(why, __VA_ARGS__), (lc_error)LC_ERROR_CHECK)

#endif
