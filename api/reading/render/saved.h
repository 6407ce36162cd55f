/* A JSON answer as it was read back: well-formed, but not yet believed. */
#ifndef LAYERCUT_API_RENDER_SAVED_H
#define LAYERCUT_API_RENDER_SAVED_H

#include "api/job.h"

typedef struct {
    void *items;
    size_t count;
} saved_list;

typedef struct {
    api_part part;
    int64_t count;
} saved_part;

typedef struct {
    api_sheet sheet;
    int64_t count;
} saved_sheet;

typedef struct {
    lc_rect rect;
    api_id part;
    bool rotated;
} saved_placement;

typedef struct {
    lc_length length, width;
    lc_direction direction;
    saved_list layers, placements, cuts, offcuts; /* Of the core's types, but for placements. */
    lc_amount cut_length;
} saved_layout;

typedef struct {
    api_id sheet;
    int64_t count;
    const char *material;
    lc_amount utilization;
    saved_layout layout;
} saved_pattern;

typedef struct {
    api_id part;
    int64_t quantity;
    int cause; /* An index for api_cause_at. */
    const char *reason;
} saved_unplaced;

typedef struct {
    api_order order; /* First, for api_order_fields. Its parts and sheets are left empty. */
    bool is_plan;
    saved_list parts, sheets, patterns, unplaced, warnings;
    saved_sheet sheet;     /* A pattern's. */
    saved_pattern pattern; /* A pattern's layout. */
    lc_amount best, bound, utilization, elapsed_ms;
    int64_t sheet_count;
    bool optimal;
} saved_answer;

/* Reads a body's root into a saved_answer. */
api_read saved_read;

/* Fills the job's order and `result` from the answer, if the core's check finds its layouts sound
 * and its totals agree with them. Otherwise records faults. */
void saved_verify(api_job *job, api_reader *reader, saved_answer *saved, api_result *result);

#endif
