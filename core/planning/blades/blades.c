#include "core/planning/blades/blades.h"

#include "core/base/numbers.h"
#include "core/planning/blades/settings.h"

#define COVER_SHARE 0.05

enum { STEPS_PER_TURN = 1000 };

static void search_line(lc_settings *settings, int64_t planned, int64_t most) {
    lc_search *search = settings->line->search;
    lc_workspace *work = search->work;
    const int64_t last_step = work->steps + LC_MIN(planned, most);
    const int64_t patience = lc_patience(work, search->order->item_count, search->order->pieces);
    lc_cover_layers(settings, (int64_t)(COVER_SHARE * (double)LC_MIN(planned, patience)));
    while (settings->cuts && !settings->pool.full && !lc_search_is_proven(search) &&
           work->steps < settings->last_gain + patience && lc_spend(work, STEPS_PER_TURN)) {
        if (work->steps >= last_step) {
            search->settled = planned < most;
            break;
        }
        lc_improve_settings(settings);
    }
}

void lc_share_settings(lc_search *search, int64_t planned, int64_t most) {
    lc_workspace *work = search->work;
    const lc_mark mark = lc_mark_now(work);
    lc_line *line = lc_take_zeroed(work, 1, sizeof *line);
    lc_settings *settings = lc_take_zeroed(work, 1, sizeof *settings);
    search->settled = true;
    if (line && settings) {
        if (lc_line_open(line, search, false) && lc_settings_open(settings, line)) {
            search_line(settings, planned, most);
        }
        lc_settings_close(settings);
        lc_line_close(line);
    }
    lc_release(work, mark);
}
