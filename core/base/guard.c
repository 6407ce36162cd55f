/* An exception that nobody catches calls the terminate handler on its own thread, before any frame
 * is unwound. This one jumps back to the guard. What the library had allocated is lost, so the
 * guard first asks the system for the memory: only a race with another thread, or a low estimate,
 * leaks.
 *
 * The handler is the solver's one piece of global state. Outside a guard, it calls the one that it
 * replaced. */
#include "core/base/guard.h"

#include <dlfcn.h>
#include <pthread.h>
#include <setjmp.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>

/* std::set_terminate, as the C++ ABI of GCC and Clang spells it. */
#define SET_TERMINATE "_ZSt13set_terminatePFvvE"

typedef void (*terminate_handler)(void);

static terminate_handler replaced;
static _Thread_local jmp_buf *escape;

static void on_terminate(void) {
    if (escape) {
        longjmp(*escape, 1);
    }
    if (replaced) {
        replaced();
    }
    abort();
}

static void install(void) {
    const void *symbol = dlsym(RTLD_DEFAULT, SET_TERMINATE);
    terminate_handler (*set_terminate)(terminate_handler) = NULL;
    memcpy(&set_terminate, &symbol, sizeof symbol);
    if (set_terminate) {
        replaced = set_terminate(on_terminate);
    }
}

/* Pages that are never touched cost a few microseconds, whatever their number. */
static bool is_available(size_t bytes) {
    void *pages = mmap(NULL, bytes, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    return pages != MAP_FAILED && munmap(pages, bytes) == 0;
}

bool lc_guard(void (*call)(void *context), void *context, size_t bytes, bool *broken) {
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, install);
    if (bytes > 0 && !is_available(bytes)) {
        return false;
    }
    jmp_buf here;
    if (setjmp(here)) {
        escape = NULL;
        *broken = true;
        return false;
    }
    escape = &here;
    call(context);
    escape = NULL;
    return true;
}
