/* Makes workbooks from text, so that tests can be read and a fuzzer gets past ZIP's checksums. */
#ifndef LAYERCUT_TESTS_CUT_LISTS_ZIPPED_H
#define LAYERCUT_TESTS_CUT_LISTS_ZIPPED_H

#include "api/base/buffer.h"
#include "api/base/text.h"

/* A ZIP file of the parts in `text`. Each starts with a line of @ and its name. */
api_buffer zipped(api_span text);

#endif
