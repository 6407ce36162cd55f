/* Keys and the offered token are padded to one length, and every byte of every key is compared. */
#include "server/keys.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#define BLANKS " \t\r\n"
#define BOM "\xEF\xBB\xBF"

enum { WORDS = KEYS_MAX_LENGTH / sizeof(uint64_t) };

struct keys {
    size_t count;
    uint64_t padded[KEYS_MAX_COUNT][WORDS];
};

/* Returns what is wrong with the line, or NULL. */
static const char *add_line(keys *self, const char *line, size_t size) {
    if (strlen(line) != size)
        return "the file must be ASCII or UTF-8 text";
    if (strncmp(line, BOM, strlen(BOM)) == 0)
        line += strlen(BOM);
    line += strspn(line, BLANKS);
    if (*line == '\0' || *line == '#')
        return NULL;
    size_t length = 0;
    while (line[length] >= '!' && line[length] <= '~')
        length++;
    if (line[length + strspn(line + length, BLANKS)] != '\0')
        return "a key must be printable ASCII without spaces";
    if (length > KEYS_MAX_LENGTH)
        return "a key may have 512 characters at most";
    if (self->count == KEYS_MAX_COUNT)
        return "there may be 1,000 keys at most";
    memcpy(self->padded[self->count++], line, length);
    return NULL;
}

keys *keys_load(const char *path, lc_message *why) {
    FILE *file = fopen(path, "re");
    keys *self = file ? calloc(1, sizeof *self) : NULL;
    const char *fault = NULL;
    char *line = NULL;
    size_t room = 0;
    size_t number = 0;
    for (ssize_t size; self && !fault && (size = getline(&line, &room, file)) >= 0; number++)
        fault = add_line(self, line, (size_t)size);

    /* The path is not quoted either: it may be a key that was passed by mistake. */
    bool loaded = false;
    if (fault)
        snprintf(why->text, sizeof why->text, "--api-keys, line %zu: %s", number, fault);
    else if (!self || !feof(file))
        snprintf(why->text, sizeof why->text, "--api-keys: cannot read the file: %s",
                 strerror(errno));
    else if (!self->count)
        snprintf(why->text, sizeof why->text, "--api-keys: the file holds no key");
    else
        loaded = true;
    free(line);
    if (file)
        fclose(file);
    if (loaded)
        return self;
    keys_free(self);
    return NULL;
}

bool keys_admit(const keys *self, const char *authorization) {
    static const char scheme[] = "Bearer ";
    if (!authorization || strncasecmp(authorization, scheme, strlen(scheme)) != 0)
        return false;
    const char *token = authorization + strlen(scheme);
    token += strspn(token, BLANKS);
    const size_t length = strcspn(token, BLANKS);
    if (length > KEYS_MAX_LENGTH || token[length + strspn(token + length, BLANKS)] != '\0')
        return false;
    uint64_t offered[WORDS] = {0};
    memcpy(offered, token, length);

    unsigned matches = 0;
    for (size_t key = 0; key < self->count; key++) {
        volatile uint64_t difference = 0; /* So that the compiler cannot leave the loop early. */
        for (size_t i = 0; i < WORDS; i++)
            difference |= offered[i] ^ self->padded[key][i];
        matches += difference == 0;
    }
    return matches > 0;
}

void keys_free(keys *self) {
    free(self);
}
