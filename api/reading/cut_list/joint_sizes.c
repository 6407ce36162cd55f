#include "api/reading/cut_list/joint_sizes.h"

#include "api/reading/cut_list/words/fold.h"

#include <ctype.h>
#include <stdio.h>
#include <string.h>

static bool is_initial(char byte) {
    return byte && strchr("LWHDT", toupper((unsigned char)byte));
}

/* Where a remark in brackets starts, or the cell's end. One with a number may be a quantity. */
static const char *end_of_sizes(const char *cell) {
    const char *remark = cell + strcspn(cell, "(");
    const bool is_remark = strlen(remark) > strlen("(L)") && !strpbrk(remark, "0123456789");
    const char *close = strchr(remark, ')');
    if (!is_remark || !close || close[1])
        return remark + strlen(remark);
    /* A unit in brackets must not be lost. */
    char words[24];
    (void)snprintf(words, sizeof words, "%.*s", (int)(close - remark - 1), remark + 1);
    return list_read_unit(words) ? close + 1 : remark;
}

/* Takes the text from `start` to `stop` as the next size. */
static bool add_size(list_sizes *sizes, const char *start, const char *stop) {
    while (start < stop && *start == ' ')
        start++;
    while (start < stop && stop[-1] == ' ')
        stop--;
    if (sizes->count == 3 || stop - start < 1 ||
        stop - start >= (ptrdiff_t)sizeof *sizes->numbers / 2)
        return false;
    char letter = 0;
    if (is_initial(*start))
        letter = *start++;
    else if (is_initial(stop[-1]) && !isalpha((unsigned char)stop[-2]))
        letter = *--stop;
    letter = (char)toupper((unsigned char)letter);
    if (letter && memchr(sizes->letters, letter, sizeof sizes->letters))
        return false;
    char *number = sizes->numbers[sizes->count];
    sizes->letters[sizes->count++] = letter;
    (void)snprintf(number, sizeof *sizes->numbers, "%.*s", (int)(stop - start), start);
    return list_is_number(number);
}

static void share_unit(list_sizes *sizes) {
    static const list_unit units[] = {LIST_MM, LIST_CM, LIST_M, LIST_INCH};
    static const char *const names[] = {" mm", " cm", " m", " in"};
    const list_unit last = list_unit_of(sizes->numbers[sizes->count - 1]);
    for (size_t n = 0; n < sizeof units / sizeof *units; n++) {
        for (int i = 0; units[n] == last && i < sizes->count; i++) {
            if (!list_unit_of(sizes->numbers[i]))
                (void)stpcpy(strchr(sizes->numbers[i], '\0'), names[n]);
        }
    }
}

list_sizes list_split_sizes(const char *cell) {
    enum { LONGEST = 200 };
    list_sizes sizes = {0};
    if (strnlen(cell, LONGEST) == LONGEST || !list_is_numeric(cell + is_initial(*cell)))
        return sizes;
    const char *const end = end_of_sizes(cell);
    const char *start = cell;
    for (const char *at = cell; at < end;) {
        const char *stop = at;
        const bool is_by = strncmp(at, " by ", strlen(" by ")) == 0;
        if (!is_by && !list_is_times(api_utf8_next(&at)))
            continue;
        if (!add_size(&sizes, start, stop))
            return (list_sizes){0};
        at += is_by ? strlen(" by ") : 0;
        start = at;
    }
    if (!sizes.count || !add_size(&sizes, start, end))
        return (list_sizes){0};
    share_unit(&sizes);
    return sizes;
}

int list_count_numbers(const list_row *row, int most) {
    int count = 0;
    for (int i = 0; i < row->count && count < most; i++)
        count += list_is_number(row->cells[i]) ? 1 : 2 * !!list_split_sizes(row->cells[i]).count;
    return count < most ? count : most;
}
