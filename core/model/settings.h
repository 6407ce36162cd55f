/* The blade settings that a plan pays for in any case, since its other materials have them. */
#ifndef LC_SETTINGS_H
#define LC_SETTINGS_H

#include "core/layercut.h"

enum { LC_MAX_SETTING_LAYERS = 64, LC_MAX_OFFERED_SETTINGS = 12 };

typedef struct {
    uint64_t hash; /* As lc_labour.setting. */
    int64_t sheets;
    bool turned;      /* The frame in which it is used... */
    lc_length length; /* ...and the length of that. */
    int32_t count;
    lc_length widths[LC_MAX_SETTING_LAYERS]; /* Of its layers, each with a kerf. */
} lc_setting;

typedef struct {
    const uint64_t *hashes; /* Of all, in ascending order. */
    int32_t count;
    lc_setting most_used[LC_MAX_OFFERED_SETTINGS]; /* Those that a search tries. */
    int32_t most_used_count;
} lc_paid_settings;

/* Accepts NULL, for none. */
static inline bool lc_is_paid(const lc_paid_settings *paid, uint64_t hash) {
    for (int32_t first = 0, end = paid ? paid->count : 0; first < end;) {
        const int32_t middle = (first + end) / 2;
        if (paid->hashes[middle] == hash) {
            return true;
        }
        first = paid->hashes[middle] < hash ? middle + 1 : first;
        end = paid->hashes[middle] > hash ? middle : end;
    }
    return false;
}

#endif
