/* A proxy that guards a path must see the same path as the service. So the form is judged before
 * decoding, and an escape cannot make a scheme, end a host or begin a path. */
#include "server/target.h"

#include <stdbool.h>
#include <string.h>
#include <strings.h>

/* What follows "http://" or "https://", or NULL. */
static const char *after_scheme(const char *text) {
    const bool named =
        strncasecmp(text, "http://", 7) == 0 || strncasecmp(text, "https://", 8) == 0;
    return named ? strchr(text, ':') + 3 : NULL;
}

target_form target_inspect(const char *raw) {
    if (strlen(raw) > TARGET_MAX_LENGTH)
        return TARGET_TOO_LONG;
    if (memmem(raw, strcspn(raw, "?"), "%00", 3))
        return TARGET_MALFORMED;
    if (raw[0] == '/')
        return TARGET_PATH;
    const char *host = after_scheme(raw);
    return host && strcspn(host, "/?") == strcspn(host, "/?%#") ? TARGET_ABSOLUTE
                                                                : TARGET_MALFORMED;
}

const char *target_path(target_form form, const char *decoded) {
    const char *host = form == TARGET_ABSOLUTE ? after_scheme(decoded) : NULL;
    if (!host)
        return decoded;
    const char *path = strchr(host, '/');
    return path ? path : "/";
}
