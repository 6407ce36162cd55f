/* The cut list reader with its query, and the answer in the format asked for. The solver is told
 * to stop at once, so that the time goes to reading and writing.
 *
 * A body that starts with @ is zipped first, so that changes reach a workbook's XML. */
#include "tests/cut_lists/zipped.h"
#include "tests/fuzz/drive.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    static const atomic_bool cancelled = true;
    static const lc_limits limits = {.deadline = 1, .memory = 64 << 20, .cancel = &cancelled};
    const uint8_t *parts = memmem(data, size, "\n\n@", 3);
    if (!parts) {
        drive_text(API_ROUTE_PLANS, data, size, &limits);
        return 0;
    }
    const size_t head = (size_t)(parts - data) + 2;
    api_buffer workbook = zipped((api_span){(const char *)data + head, size - head});
    api_buffer input = {0};
    api_put_bytes(&input, (const char *)data, head);
    api_put_bytes(&input, workbook.bytes, workbook.length);
    drive_text(API_ROUTE_PLANS, (const uint8_t *)input.bytes, input.length, &limits);
    api_buffer_free(&input);
    api_buffer_free(&workbook);
    return 0;
}
