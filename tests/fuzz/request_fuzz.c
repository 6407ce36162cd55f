/* The request reader on any bytes, with nothing solved. */
#include "tests/fuzz/drive.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    drive_text(API_ROUTE_PATTERNS, data, size, NULL);
    drive_text(API_ROUTE_PLANS, data, size, NULL);
    return 0;
}
