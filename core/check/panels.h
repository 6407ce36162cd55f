/* The loose panels on the saw's table while a layout's cuts are replayed.
 *
 * A cut leaves its lower piece under the old panel's number and gives the higher piece the next
 * one, so the piece that ends up with a number lies in the bottom left corner of every panel that
 * had it. Finding and cutting a panel take amortised O(log n), whatever the order of the cuts. */
#ifndef LAYERCUT_CHECK_PANELS_H
#define LAYERCUT_CHECK_PANELS_H

#include "core/layercut.h"

/* Keeps every panel and index number within 32 bits. */
#define LC_PANELS_MAX_CUTS ((size_t)1 << 28)

#define LC_PANEL_SEVERAL UINT32_MAX

/* Axis 0 is x and axis 1 is y. A cut "on" an axis fixes that coordinate. */
typedef struct {
    lc_length low[2], high[2];
} lc_panel_box;

typedef struct {
    lc_panel_box box;
    lc_length corner_width; /* Of the part in its corner, across the layers. 0: no such part. */
    int32_t stage;          /* Of the cut that made it. */
    /* 0: no part. LC_PANEL_SEVERAL: more than one part or group. Otherwise one more than the
     * index of the part's placement, or of the first in its group. */
    uint32_t holds;
    bool listed; /* Named as an offcut. */
} lc_panel;

typedef struct {
    lc_panel *panels;
    uint32_t count;
    struct lc_panel_step *steps;
    size_t step_count;
    struct lc_panel_entry *entries;
    uint32_t entry_count;
    uint32_t roots[2];
} lc_panels;

/* Starts with one panel and room for `cuts` cuts. Returns false without memory. */
bool lc_panels_init(lc_panels *table, const lc_panel_box *whole, size_t cuts);

/* Accepts a table that failed to start. */
void lc_panels_free(lc_panels *table);

/* The panel that reaches exactly from `from` to `to` on the other axis and has `at` strictly
 * inside it on this one, or NULL. */
lc_panel *lc_panels_crossed(lc_panels *table, int axis, lc_length at, lc_length from, lc_length to);

/* The panel that is exactly `box`, or NULL. After an undo, only the index of an `axis` on which
 * all remaining cuts lie can be trusted. */
lc_panel *lc_panels_find(lc_panels *table, int axis, const lc_panel_box *box);

/* Divides a panel that lc_panels_crossed returned. A remainder within the kerf disappears. */
void lc_panels_cut(lc_panels *table, lc_panel *panel, int axis, lc_length at, lc_length kerf);

/* Joins the pieces of the last cut, and what they hold. No cut may follow. */
const lc_panel *lc_panels_undo(lc_panels *table);

#endif
