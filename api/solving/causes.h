/* Why a part is not cut, in the words that warnings, refusals and answers share. */
#ifndef LAYERCUT_API_CAUSES_H
#define LAYERCUT_API_CAUSES_H

#include "api/base/order.h"

typedef struct {
    const char *name;   /* As in an answer's unplaced[].cause. */
    const char *reason; /* A clause about the part, such as "it would fit but for the trim". */
} api_cause;

api_cause api_unfit_cause(lc_fit fit);
api_cause api_unplaced_cause(const lc_unplaced *unplaced, const api_part *part);

/* Sets the `cause` and `fit` of each cause in turn, and returns its name; NULL beyond the last. */
const char *api_cause_at(int index, lc_unplaced *unplaced);

/* Such as: Part "7" ("Door", 716 x 396, "oak"). The result lives to the end of the statement. */
typedef struct {
    char text[API_MAX_NAME + 300];
} api_part_name;

api_part_name api_name_part(const api_part *part);

#endif
