/* Sends requests through the API as the server does, and aborts on what no input may cause. */
#ifndef LAYERCUT_TESTS_FUZZ_DRIVE_H
#define LAYERCUT_TESTS_FUZZ_DRIVE_H

#include "api/api.h"

int LLVMFuzzerInitialize(const int *argc, char **const *argv);
int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

/* Unless `holds`, prints the claim with the request and its response, and aborts. */
void drive_require(bool holds, const char *claim, const api_request *request,
                   const api_response *response);

/* Reads the request and runs it within `limits`, whose deadline counts from now. Without limits it
 * is only read, and the status is 0 if it was valid. The caller frees the response. */
api_response drive(api_request request, const lc_limits *limits, lc_simd level);

/* Drives an input whose first line is a query (a=1&b=2, not escaped), whose second is the Accept
 * header, and whose rest is the body. */
void drive_text(api_route route, const uint8_t *data, size_t size, const lc_limits *limits);

#endif
