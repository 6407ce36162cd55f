#include "tests/faults/failing.h"

#include <errno.h>
#include <iconv.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdlib.h>

enum { MOST_HELD = 1 << 14 };

static struct {
    bool on;
    size_t asked, first, end;
    uintptr_t held[MOST_HELD];
    size_t held_count;
} state;

void failing_start(size_t first, size_t end) {
    state.on = true;
    state.asked = state.held_count = 0;
    state.first = first;
    state.end = end;
}

size_t failing_stop(void) {
    state.on = false;
    return state.asked;
}

size_t failing_held(void) {
    return state.held_count;
}

static bool fails(void) {
    if (!state.on)
        return false;
    const size_t number = state.asked++;
    if (number < state.first || number >= state.end)
        return false;
    errno = ENOMEM;
    return true;
}

static void *hold(void *block) {
    if (state.held_count == MOST_HELD)
        abort();
    if (state.on && block)
        state.held[state.held_count++] = (uintptr_t)block;
    return block;
}

static void forget(const void *block) {
    for (size_t i = state.held_count; i-- > 0;) {
        if (state.held[i] == (uintptr_t)block) {
            state.held[i] = state.held[--state.held_count];
            return;
        }
    }
}

/* NOLINTBEGIN(bugprone-reserved-identifier): the linker fixes these names. */
__typeof__(malloc) __real_malloc, __wrap_malloc;
__typeof__(calloc) __real_calloc, __wrap_calloc;
__typeof__(realloc) __real_realloc, __wrap_realloc;
__typeof__(free) __real_free, __wrap_free;
__typeof__(iconv_open) __real_iconv_open, __wrap_iconv_open;
double __wrap_lc_now(void);

void *__wrap_malloc(size_t size) {
    return fails() ? NULL : hold(__real_malloc(size));
}

void *__wrap_calloc(size_t count, size_t size) {
    return fails() ? NULL : hold(__real_calloc(count, size));
}

void *__wrap_realloc(void *block, size_t size) {
    if (fails())
        return NULL;
    forget(block);
    return hold(__real_realloc(block, size));
}

void __wrap_free(void *block) {
    forget(block);
    __real_free(block);
}

iconv_t __wrap_iconv_open(const char *to, const char *from) {
    /* NOLINTNEXTLINE(performance-no-int-to-ptr): iconv's own value for a failure. */
    return fails() ? (iconv_t)-1 : __real_iconv_open(to, from);
}

/* The clock stands still, so that equal answers are equal bytes. */
double __wrap_lc_now(void) {
    return 1;
}
/* NOLINTEND(bugprone-reserved-identifier) */
