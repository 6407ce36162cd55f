#include "server/buffers.h"

static atomic_size_t *account_of(buffers *self, size_t bytes) {
    return bytes > BUFFERS_SMALL ? &self->large : &self->small;
}

bool buffers_hold(buffers *self, size_t *holding, size_t bytes) {
    atomic_size_t *from = account_of(self, *holding);
    atomic_size_t *to = account_of(self, bytes);
    const size_t limit = to == &self->large ? self->limit : self->limit / 2;
    const size_t own = from == to ? *holding : 0;
    size_t total = atomic_load(to);
    do {
        if (bytes > *holding && total - own >= limit) {
            atomic_store(&self->refused, true);
            return false;
        }
    } while (!atomic_compare_exchange_weak(to, &total, total - own + bytes));
    if (from != to)
        atomic_fetch_sub(from, *holding);
    *holding = bytes;
    return true;
}

size_t buffers_total(const buffers *self) {
    return atomic_load(&self->small) + atomic_load(&self->large);
}
