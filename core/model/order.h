/* The part of a plan's problem that is of one material. It is made once, stays constant, and is
 * shared by every search and thread. What a search changes is in planning/search.h. */
#ifndef LC_ORDER_H
#define LC_ORDER_H

#include "core/model/shape.h"

/* More sheets than any order can need. */
#define LC_PLENTY (INT64_C(1) << 40)

typedef struct {
    lc_shape shape;
    lc_amount cost;
    int64_t quantity; /* Above 0. LC_PLENTY: no limit */
    int32_t stock;    /* Index into the problem's stock. */
} lc_sheet_type;

typedef struct {
    int32_t material;
    lc_item *items; /* The value is the area without kerf. Quantity 0 if it fits no sheet type. */
    int32_t *parts; /* Each item's index among the problem's parts. */
    lc_sheet_type *types;
    int32_t item_count, type_count; /* Both above 0 if there are any pieces. */
    int64_t pieces;
    lc_amount area; /* Of all pieces together. */
} lc_order;

#endif
