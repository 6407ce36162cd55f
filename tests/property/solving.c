#include "tests/property/solving.h"

#include "tests/reference/exhaustive.h"

#include <stdlib.h>
#include <string.h>

static lc_workspace *workspaces[LC_SIMD_AVX512 + 1];

int open_workspaces(void **state) {
    (void)state;
    for (lc_simd level = LC_SIMD_SCALAR; level <= lc_simd_best(); level++) {
        workspaces[level] = lc_workspace_new(level);
        if (!workspaces[level]) {
            return -1;
        }
    }
    return 0;
}

int close_workspaces(void **state) {
    (void)state;
    for (lc_simd level = LC_SIMD_SCALAR; level <= lc_simd_best(); level++) {
        lc_workspace_free(workspaces[level]);
    }
    return 0;
}

lc_workspace *kept_workspace(lc_simd level) {
    return workspaces[level];
}

lc_simd some_level(const sample *s) {
    return (lc_simd)(LC_SIMD_SCALAR + s->seed % (uint64_t)lc_simd_best());
}

static void note_progress(void *context, const lc_progress *progress) {
    reports *seen = context;
    if (!seen->any) {
        *seen = (reports){progress->best, progress->bound, progress->bound, true};
    }
    seen->most_best = progress->best > seen->most_best ? progress->best : seen->most_best;
    seen->least_bound = progress->bound < seen->least_bound ? progress->bound : seen->least_bound;
    seen->most_bound = progress->bound > seen->most_bound ? progress->bound : seen->most_bound;
}

lc_limits listening(const lc_limits *limits, reports *seen) {
    *seen = (reports){0};
    lc_limits copy = *limits;
    copy.report = note_progress;
    copy.context = seen;
    return copy;
}

static void expect_true_totals(const sample *s, const lc_pattern *pattern) {
    int64_t counts[SAMPLE_MAX_PARTS] = {0};
    for (size_t n = 0; n < pattern->layout.placement_count; n++) {
        counts[pattern->layout.placements[n].part]++;
    }
    lc_amount value = 0;
    lc_amount area = 0;
    for (size_t i = 0; i < s->part_count; i++) {
        HOLDS(pattern->counts[i] == counts[i]);
        HOLDS(s->parts[i].quantity == LC_UNLIMITED || counts[i] <= s->parts[i].quantity);
        value += counts[i] * s->parts[i].value;
        area += (lc_amount)counts[i] * s->parts[i].length * s->parts[i].width;
    }
    EQUAL(pattern->value, value);
    EQUAL(pattern->part_area, area);
    AT_MOST(pattern->value, pattern->upper_bound);
    HOLDS(pattern->optimal == (pattern->value == pattern->upper_bound));
}

bool solve_sample(lc_workspace *workspace, lc_simd level, const sample *s, const lc_limits *limits,
                  lc_pattern *pattern) {
    blame_pattern(s);
    blame_limits(level, limits);
    const lc_pattern_problem problem = sample_problem(s);
    reports seen;
    const lc_limits heard = listening(limits, &seen);
    lc_message why = {{0}};
    const lc_error error = lc_solve_pattern(workspace, &problem, &heard, pattern, &why);
    if (error == LC_ERROR_MEMORY && limits->memory && limits->memory < SMALL_BUDGET) {
        HOLDS(!pattern->counts && !pattern->layout.placements && why.text[0]);
        return false;
    }
    HOLDS_OR(error == LC_OK, why.text);
    HOLDS_OR(lc_check_layout(&problem, &pattern->layout, &why) == LC_OK, why.text);
    HOLDS(!limits->memory || lc_workspace_peak(workspace) <= limits->memory);
    expect_true_totals(s, pattern);
    expect_no_cut_through_waste(&s->sheet, &s->machine, &pattern->layout);
    if (seen.any) {
        AT_MOST(seen.most_best, pattern->value);
        AT_MOST(pattern->upper_bound, seen.least_bound);
    }
    return true;
}

lc_amount proven_value(const sample *s) {
    const lc_simd level = some_level(s);
    lc_pattern pattern;
    solve_sample(kept_workspace(level), level, s, &(lc_limits){0}, &pattern);
    EQUAL(pattern.value, pattern.upper_bound);
    const lc_amount value = pattern.value;
    lc_pattern_free(&pattern);
    return value;
}

void expect_true_bound(sample *s) {
    lc_pattern_problem problem = sample_problem(s);
    const lc_amount found = exhaustive_best_value(&problem);
    problem.sheet.defect_count = 0;
    problem.machine.max_stages = 0;
    const lc_amount unhindered = exhaustive_best_value(&problem);
    const lc_simd level = some_level(s);
    lc_pattern pattern;
    solve_sample(kept_workspace(level), level, s, &(lc_limits){.effort = 0.02}, &pattern);
    AT_MOST(found, pattern.upper_bound);
    AT_MOST(pattern.value, unhindered);
    lc_pattern_free(&pattern);
}

static bool same_rect(const lc_rect *a, const lc_rect *b) {
    return memcmp(a, b, sizeof *a) == 0;
}

/* Layers and offcuts follow from the cuts and placements, once both layouts are checked. */
void expect_same_layout(const lc_layout *a, const lc_layout *b) {
    HOLDS(a->direction == b->direction && a->placement_count == b->placement_count &&
          a->cut_count == b->cut_count && a->offcut_count == b->offcut_count);
    for (size_t n = 0; n < a->placement_count; n++) {
        const lc_placement *p = &a->placements[n];
        const lc_placement *q = &b->placements[n];
        HOLDS(same_rect(&p->rect, &q->rect) && p->part == q->part && p->rotated == q->rotated);
    }
    for (size_t n = 0; n < a->cut_count; n++) {
        const lc_cut *p = &a->cuts[n];
        const lc_cut *q = &b->cuts[n];
        HOLDS(p->x1 == q->x1 && p->y1 == q->y1 && p->x2 == q->x2 && p->y2 == q->y2 &&
              p->stage == q->stage);
    }
    for (size_t n = 0; n < a->offcut_count; n++) {
        HOLDS(same_rect(&a->offcuts[n], &b->offcuts[n]));
    }
}

static bool covers(const lc_rect *panel, lc_length x, lc_length y) {
    return panel->x <= x && x < panel->x + panel->length && panel->y <= y &&
           y < panel->y + panel->width;
}

static bool holds_part(const lc_rect *panel, const lc_layout *layout) {
    for (size_t n = 0; n < layout->placement_count; n++) {
        if (covers(panel, layout->placements[n].rect.x, layout->placements[n].rect.y)) {
            return true;
        }
    }
    return false;
}

/* Shrinks `panel` to its lower piece and returns the higher one, which may be empty. */
static lc_rect divide(lc_rect *panel, const lc_cut *cut, lc_length kerf) {
    lc_rect higher = *panel;
    if (cut->x1 == cut->x2) {
        panel->length = cut->x1 - panel->x;
        higher.x = cut->x1 + kerf;
        higher.length -= panel->length + kerf;
    } else {
        panel->width = cut->y1 - panel->y;
        higher.y = cut->y1 + kerf;
        higher.width -= panel->width + kerf;
    }
    return higher;
}

void expect_no_cut_through_waste(const lc_sheet *sheet, const lc_machine *machine,
                                 const lc_layout *layout) {
    if (sheet->defect_count) {
        return;
    }
    lc_rect *panels = calloc(layout->cut_count + 1, sizeof *panels);
    HOLDS(panels);
    const lc_trim *trim = &sheet->trim;
    panels[0] = (lc_rect){trim->left, trim->bottom, sheet->length - trim->left - trim->right,
                          sheet->width - trim->bottom - trim->top};
    bool every_cut_is_of_use = true;
    for (size_t n = 0; n < layout->cut_count; n++) {
        size_t i = n;
        while (i > 0 && !covers(&panels[i], layout->cuts[n].x1, layout->cuts[n].y1)) {
            i--;
        }
        every_cut_is_of_use &= holds_part(&panels[i], layout);
        const bool first = layout->cuts[n].stage == 1 && machine->has_first_kerf;
        panels[n + 1] =
            divide(&panels[i], &layout->cuts[n], first ? machine->first_kerf : machine->kerf);
    }
    free(panels);
    HOLDS(every_cut_is_of_use);
}
