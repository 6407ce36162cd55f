/* The cut list reader with its query, and the answer in the format asked for. The solver is told
 * to stop at once, so that the time goes to reading and writing. */
#include "tests/fuzz/drive.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    static const atomic_bool cancelled = true;
    static const lc_limits limits = {.deadline = 1, .memory = 64 << 20, .cancel = &cancelled};
    drive_text(API_ROUTE_PLANS, data, size, &limits);
    return 0;
}
