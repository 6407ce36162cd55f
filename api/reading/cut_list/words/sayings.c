#include "api/reading/cut_list/words/sayings.h"

#include <string.h>
#include <strings.h>

bool list_is_blank(const char *cell) {
    return !cell[strspn(cell, "-")] || strcmp(cell, "–") == 0 || strcmp(cell, "—") == 0;
}

bool list_is_error(const char *cell) {
    if (*cell != '#')
        return strcmp(cell, LIST_NO_VALUE) == 0 || strncmp(cell, "Err:5", 5) == 0;
    const size_t length = strlen(cell);
    return strcmp(cell, "#N/A") == 0 || strcmp(cell, "#NV") == 0 ||
           (length > 3 && strspn(cell, "#") == length) ||
           (strchr("!?", cell[length - 1]) && !strpbrk(cell, " abcdefghijklmnopqrstuvwxyz"));
}

static list_phrase read_term(const char *cell, list_terms term) {
    return list_read_phrase(cell, strlen(cell), term, 0);
}

bool list_is_term(const char *cell, list_terms term) {
    const list_phrase phrase = read_term(cell, term);
    return phrase.terms && !phrase.unknown && phrase.count == 1;
}

bool list_starts_with_term(const char *cell, list_terms term) {
    return list_read_phrase(cell, api_utf8_prefix(cell, 32), term, 0).is_led;
}

bool list_has_term(const char *cell, list_terms term) {
    return read_term(cell, term).terms != 0;
}

/* The one direction that the terms name. "Across the width" names none: the grain could be said to
 * cross it or to span it. */
static list_saying direction_of(list_terms terms) {
    static const struct {
        list_terms terms;
        list_saying says;
    } directions[] = {
        {TERM(LENGTH), LIST_SAYS_LENGTH},     {TERM(LENGTH) | TERM(LONG), LIST_SAYS_LENGTH},
        {TERM(WIDTH), LIST_SAYS_WIDTH},       {TERM(HEIGHT), LIST_SAYS_HEIGHT},
        {TERM(LONG), LIST_SAYS_LONG},         {TERM(SHORT), LIST_SAYS_SHORT},
        {TERM(VERTICAL), LIST_SAYS_VERTICAL}, {TERM(HORIZONTAL), LIST_SAYS_HORIZONTAL},
        {TERM(UPRIGHT), LIST_SAYS_UPRIGHT},   {TERM(ACROSS), LIST_SAYS_ACROSS},
    };
    const list_terms named = terms & ~(TERM(ALONG) | TERM(YES) | TERM(GRAIN) | TERM(LOCK));
    for (size_t i = 0; i < sizeof directions / sizeof *directions; i++) {
        if (named == directions[i].terms)
            return directions[i].says;
    }
    return !named && terms & TERM(ALONG) ? LIST_SAYS_ALONG : LIST_SAYS_OTHER;
}

static list_saying read_words(const char *text, size_t length, int language) {
    const list_phrase phrase =
        list_read_phrase(text, length, LIST_CELL_TERMS | LIST_IDLE_TERMS, language);
    const list_terms terms = phrase.terms & ~LIST_IDLE_TERMS;
    /* A remark may run on from a direction: "along length for strength". */
    if (phrase.unknown && phrase.is_led && direction_of(terms) != LIST_SAYS_ALONG &&
        !phrase.number && phrase.clear)
        return direction_of(terms);
    /* "Along 700" names a side by its size. */
    if (phrase.unknown || phrase.unit || !phrase.count || (terms && phrase.number > 2))
        return LIST_SAYS_OTHER;
    if (!phrase.terms) {
        static const list_saying codes[] = {LIST_SAYS_NO, LIST_SAYS_YES, LIST_SAYS_TWO};
        return phrase.count == 1 && phrase.number <= 2 && *text != '-' ? codes[phrase.number]
                                                                       : LIST_SAYS_OTHER;
    }
    if (phrase.count == 1 && terms & (TERM(YES) | TERM(NO)))
        return terms & TERM(YES) ? LIST_SAYS_YES : LIST_SAYS_NO;
    if (terms & TERM(AS_MATERIAL))
        return LIST_SAYS_AS_MATERIAL;
    if (terms == TERM(LOCK) || (terms & ~(TERM(FREE) | TERM(NO))) == (TERM(ROTATE) | TERM(NOT)))
        return LIST_SAYS_FIXED;
    if (terms == TERM(ROTATE) ||
        (terms & TERM(FREE) && !(terms & ~(TERM(FREE) | TERM(GRAIN) | TERM(NOT)))))
        return LIST_SAYS_FREE;
    return terms == TERM(GRAIN) ? LIST_SAYS_YES : direction_of(terms);
}

/* The length of what stands before a remark. */
static size_t before_remark(const char *cell) {
    static const char *const marks[] = {" - ", " – ", " — ", "（", "，"};
    size_t length = strcspn(cell, "([,;:");
    for (size_t i = 0; i < sizeof marks / sizeof *marks; i++) {
        const char *mark = memmem(cell, length, marks[i], strlen(marks[i]));
        length = mark ? (size_t)(mark - cell) : length;
    }
    return length;
}

/* "Yes (across)" is across. A remark that contradicts the start leaves the cell unread. */
static list_saying read_with_remark(const char *cell, size_t length, int language) {
    const list_saying start = read_words(cell, length, language);
    const char *rest = cell + length;
    const list_saying remark = read_words(rest, strlen(rest), language);
    if (!start || remark == start)
        return start;
    if (start == LIST_SAYS_YES && remark >= LIST_SAYS_LENGTH)
        return remark;
    const list_terms said = list_read_phrase(rest, strlen(rest), LIST_CELL_TERMS, language).clear;
    const bool crosses = (said & (TERM(WIDTH) | TERM(ACROSS))) != 0;
    const bool is_lengthwise = start == LIST_SAYS_YES || start == LIST_SAYS_LENGTH;
    const bool is_unbound = start == LIST_SAYS_NO || start == LIST_SAYS_FREE;
    const bool is_listed = *rest == ',' && remark && rest[1] != ' '; /* One for each piece: L,W. */
    return (is_lengthwise && crosses) || (is_unbound && remark >= LIST_SAYS_LENGTH) || is_listed
               ? LIST_SAYS_OTHER
               : start;
}

list_saying list_read_saying(const char *cell, int language) {
    if (list_is_blank(cell))
        return LIST_SAYS_NOTHING;
    int64_t number = 0;
    if (!list_read_count(cell, &(list_notation){0}, &number) && number <= 2)
        return read_words(&"012"[number], 1, language);
    if (list_is_error(cell) || list_is_number(cell))
        return LIST_SAYS_OTHER;
    if (strcmp(cell, "+") == 0)
        return LIST_SAYS_YES;
    const size_t length = before_remark(cell);
    const list_saying says = length && cell[length] ? read_with_remark(cell, length, language)
                                                    : read_words(cell, strlen(cell), language);
    if (strcasecmp(cell, "v") == 0)
        return LIST_SAYS_V;
    return strcasecmp(cell, "h") == 0 && says == LIST_SAYS_HEIGHT ? LIST_SAYS_H : says;
}
