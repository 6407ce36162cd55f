/* Edge banding. The solvers see only the cut sizes that it leaves. */
#ifndef LAYERCUT_API_BANDING_H
#define LAYERCUT_API_BANDING_H

#include "api/job.h"

/* Finds each edge's band and each part's cut size, or records why not. */
void api_settle_banding(api_job *job, api_reader *reader);

/* For each band, the finished edge that `counts` pieces of each part have in all, in the unit of
 * lc_length. NULL for lack of memory. */
const lc_amount *api_band_lengths(api_arena *arena, const api_order *order, const int64_t *counts);

#endif
