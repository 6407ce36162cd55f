/* The bearer tokens of --api-keys. */
#ifndef SERVER_KEYS_H
#define SERVER_KEYS_H

#include "core/layercut.h"

#define KEYS_MAX_LENGTH 512
#define KEYS_MAX_COUNT 1000

typedef struct keys keys;

/* Reads one key a line; blank lines and those that start with # are passed over. Returns NULL and
 * the cause, which quotes nothing from the file, if it is unreadable, malformed or has no key. */
keys *keys_load(const char *path, lc_message *why);

/* Whether an Authorization header, which may be NULL, holds one of the keys. The time taken does
 * not depend on any key's content or length. */
bool keys_admit(const keys *self, const char *authorization);

/* Accepts NULL. */
void keys_free(keys *self);

#endif
