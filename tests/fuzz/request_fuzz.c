/* Each route's request reader on any bytes, with nothing solved. */
#include "tests/fuzz/drive.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    for (api_route route = 0; route < API_ROUTE_COUNT; route++)
        drive_text(route, data, size, NULL);
    return 0;
}
