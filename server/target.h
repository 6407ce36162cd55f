/* A request's target: what stands between its method and its version. */
#ifndef SERVER_TARGET_H
#define SERVER_TARGET_H

#define TARGET_MAX_LENGTH 32768

/* What can be seen only before the target is decoded. */
typedef enum {
    TARGET_PATH,
    TARGET_ABSOLUTE,  /* "http://host/path", as a client sends it to a proxy. */
    TARGET_MALFORMED, /* Neither, or with a NUL in the path, whose rest would be dropped. */
    TARGET_TOO_LONG,
    TARGET_FORMS
} target_form;

target_form target_inspect(const char *raw);

/* The path within a target that has been decoded and has lost its query. */
const char *target_path(target_form form, const char *decoded);

#endif
