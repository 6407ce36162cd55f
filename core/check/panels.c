/* Loose panels, indexed for each axis by (span on the other axis, start on this one).
 *
 * Panels with the same span are disjoint, so a cut can only cross the one that starts last before
 * it. Entries are never removed: once a span is divided no panel in that place has it again, so a
 * stale entry hides no live one, and every hit is compared with the panel as it is now. The indexes
 * are top-down splay trees: no recursion, and neighbouring cuts cost about O(1) each. */
#include "core/check/panels.h"

#include <stdlib.h>
#include <string.h>

enum { NONE = 0 }; /* Entry 0 is the splay's scratch header, never a member. */

typedef struct {
    lc_length from, to, start;
} span_key;

struct lc_panel_entry {
    span_key key;
    uint32_t child[2];
    uint32_t panel;
};

struct lc_panel_step {
    lc_length old_high;
    uint32_t panel;
    uint8_t axis;
    bool made_panel;
};

static int compare(const span_key *a, const span_key *b) {
    if (a->from != b->from) {
        return a->from < b->from ? -1 : 1;
    }
    if (a->to != b->to) {
        return a->to < b->to ? -1 : 1;
    }
    return (a->start > b->start) - (a->start < b->start);
}

/* Returns the new root: the entry with `key`, or else one of its two neighbours. */
static uint32_t splay(struct lc_panel_entry *entries, uint32_t root, const span_key *key) {
    uint32_t last[2] = {NONE, NONE}; /* Where the trees of lower and of higher keys grow. */
    entries[NONE].child[0] = entries[NONE].child[1] = NONE;
    for (;;) {
        const int order = compare(key, &entries[root].key);
        const int side = order > 0;
        const uint32_t next = entries[root].child[side];
        if (order == 0 || next == NONE) {
            break;
        }
        if (compare(key, &entries[next].key) == order) {
            entries[root].child[side] = entries[next].child[!side];
            entries[next].child[!side] = root;
            root = next;
            if (entries[root].child[side] == NONE) {
                break;
            }
        }
        entries[last[!side]].child[side] = root;
        last[!side] = root;
        root = entries[root].child[side];
    }
    entries[last[0]].child[1] = entries[root].child[0];
    entries[last[1]].child[0] = entries[root].child[1];
    entries[root].child[0] = entries[NONE].child[1];
    entries[root].child[1] = entries[NONE].child[0];
    return root;
}

static span_key key_of(const lc_panel_box *box, int axis) {
    return (span_key){box->low[!axis], box->high[!axis], box->low[axis]};
}

static void index_panel(lc_panels *table, int axis, uint32_t panel) {
    struct lc_panel_entry *entries = table->entries;
    struct lc_panel_entry added = {.key = key_of(&table->panels[panel].box, axis), .panel = panel};
    if (table->roots[axis] != NONE) {
        const uint32_t root = splay(entries, table->roots[axis], &added.key);
        const int side = compare(&added.key, &entries[root].key) > 0;
        added.child[side] = entries[root].child[side];
        added.child[!side] = root;
        entries[root].child[side] = NONE;
    }
    table->roots[axis] = table->entry_count++;
    entries[table->roots[axis]] = added;
}

/* The panel of the highest entry that is at most `key`, or NULL. */
static lc_panel *at_or_before(lc_panels *table, int axis, const span_key *key) {
    struct lc_panel_entry *entries = table->entries;
    uint32_t found = table->roots[axis] = splay(entries, table->roots[axis], key);
    if (compare(&entries[found].key, key) > 0) {
        if (entries[found].child[0] == NONE) {
            return NULL;
        }
        const uint32_t before = splay(entries, entries[found].child[0], key);
        entries[found].child[0] = before;
        found = before;
    }
    return entries[found].panel < table->count ? &table->panels[entries[found].panel] : NULL;
}

bool lc_panels_init(lc_panels *table, const lc_panel_box *whole, size_t cuts) {
    *table = (lc_panels){
        .panels = malloc((cuts + 1) * sizeof *table->panels),
        .steps = malloc((cuts + 1) * sizeof *table->steps),
        .entries = malloc(3 * (cuts + 1) * sizeof *table->entries),
        .count = 1,
        .entry_count = 1,
    };
    if (!table->panels || !table->steps || !table->entries) {
        return false;
    }
    table->panels[0] = (lc_panel){.box = *whole, .stage = 1};
    index_panel(table, 0, 0);
    index_panel(table, 1, 0);
    return true;
}

void lc_panels_free(lc_panels *table) {
    free(table->panels);
    free(table->steps);
    free(table->entries);
}

lc_panel *lc_panels_crossed(lc_panels *table, int axis, lc_length at, lc_length from,
                            lc_length to) {
    lc_panel *panel = at_or_before(table, axis, &(span_key){from, to, at});
    if (!panel || panel->box.low[!axis] != from || panel->box.high[!axis] != to) {
        return NULL;
    }
    return panel->box.low[axis] < at && at < panel->box.high[axis] ? panel : NULL;
}

lc_panel *lc_panels_find(lc_panels *table, int axis, const lc_panel_box *box) {
    const span_key key = key_of(box, axis);
    lc_panel *panel = at_or_before(table, axis, &key);
    return panel && memcmp(&panel->box, box, sizeof *box) == 0 ? panel : NULL;
}

void lc_panels_cut(lc_panels *table, lc_panel *panel, int axis, lc_length at, lc_length kerf) {
    const struct lc_panel_step step = {
        .old_high = panel->box.high[axis],
        .panel = (uint32_t)(panel - table->panels),
        .axis = (uint8_t)axis,
        .made_panel = kerf < panel->box.high[axis] - at,
    };
    table->steps[table->step_count++] = step;
    if (step.made_panel) {
        const uint32_t higher = table->count++;
        table->panels[higher] = *panel;
        table->panels[higher].box.low[axis] = at + kerf;
        index_panel(table, 0, higher);
        index_panel(table, 1, higher);
    }
    panel->box.high[axis] = at;
    index_panel(table, !axis, step.panel);
}

const lc_panel *lc_panels_undo(lc_panels *table) {
    const struct lc_panel_step *step = &table->steps[--table->step_count];
    lc_panel *panel = &table->panels[step->panel];
    panel->box.high[step->axis] = step->old_high;
    if (step->made_panel) {
        const uint32_t other = table->panels[--table->count].holds;
        if (other && other != panel->holds) {
            panel->holds = panel->holds ? LC_PANEL_SEVERAL : other;
        }
    }
    return panel;
}
