#include "core/planning/sawing/sawing.h"

#include "core/planning/blades/blades.h"
#include "core/planning/tidy/tidy.h"

void lc_reduce_sawing(lc_search *search, int64_t planned, int64_t most) {
    if (search->order->costs.blade_setting) {
        lc_share_settings(search, planned, most);
        return;
    }
    lc_tidy(search, planned < most ? planned : most);
    search->settled = true;
}
