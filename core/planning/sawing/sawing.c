#include "core/planning/sawing/sawing.h"

#include "core/planning/tidy/tidy.h"

void lc_reduce_sawing(lc_search *search, int64_t planned, int64_t most) {
    lc_tidy(search, planned < most ? planned : most);
    search->settled = true;
}
