/* People type a material's name anew in each row. "Oak" and "OAK" must not be cut from separate
 * sheets, nor miss the sheet that the query calls "oak". O(n log n) in the parts. */
#include "api/reading/cut_list/materials.h"

#include "api/reading/cut_list/messages.h"

#include <stdlib.h>

typedef struct {
    const char **name;
    size_t place; /* Sheets come first, so that the query's spelling wins. */
} mention;

/* The next character that counts, in its narrow and small form. 0 at the end. */
static uint32_t next_letter(const char **at) {
    uint32_t code = ' ';
    while (code == ' ' || code == '\t' || code == '\n' || code == 0xA0 || code == 0x3000)
        code = **at ? api_utf8_next(at) : 0;
    if (code >= 0xFF01 && code <= 0xFF5E)
        code -= 0xFF01 - '!';
    const bool capital =
        (code >= 'A' && code <= 'Z') || (code >= 0xC0 && code <= 0xDE && code != 0xD7);
    return capital ? code + ('a' - 'A') : code;
}

static bool is_digit(uint32_t code) {
    return code >= '0' && code <= '9';
}

/* As next_letter, but a blank between digits counts: decor 70 of 25 mm is not decor 702 of 5. */
static uint32_t next_mark(const char **at, uint32_t last) {
    const char *start = *at;
    const uint32_t code = next_letter(at);
    if (!is_digit(last) || !is_digit(code))
        return code;
    api_utf8_next(&start);
    if (start == *at)
        return code;
    *at = start;
    return ' ';
}

static int compare_names(const char *a, const char *b) {
    uint32_t left = 0;
    uint32_t right = 0;
    do {
        left = next_mark(&a, left);
        right = next_mark(&b, right);
    } while (left && left == right);
    return (left > right) - (left < right);
}

static int compare_mentions(const void *left, const void *right) {
    const mention *a = left;
    const mention *b = right;
    const int order = compare_names(*a->name, *b->name);
    return order ? order : (a->place > b->place) - (a->place < b->place);
}

void list_merge_materials(cut_list *list, api_parts parts) {
    const api_sheets sheets = list->job->order->sheets;
    mention *mentions =
        api_arena_array(&list->scratch, sheets.count + parts.count, sizeof *mentions);
    if (!mentions || list->job->arena.failed)
        return;
    size_t count = 0;
    for (size_t i = 0; i < sheets.count + parts.count; i++) {
        const char **name =
            i < sheets.count ? &sheets.items[i].material : &parts.items[i - sheets.count].material;
        if (*name)
            mentions[count++] = (mention){name, i};
    }
    qsort(mentions, count, sizeof *mentions, compare_mentions);
    const char *warned = "";
    for (size_t i = 1; i < count; i++) {
        const char *kept = *mentions[i - 1].name;
        const char *own = *mentions[i].name;
        if (compare_names(kept, own) != 0 || strcmp(kept, own) == 0)
            continue;
        if (strcmp(warned, own) != 0)
            api_job_warn(list->job, "The material %s is read as %s.", list_quote(own).text,
                         list_quote(kept).text);
        warned = own;
        *mentions[i].name = kept;
    }
}
