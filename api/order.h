/* What every solving request holds, as plain data: the settings, the parts and the sheets. */
#ifndef LAYERCUT_API_ORDER_H
#define LAYERCUT_API_ORDER_H

#include "core/layercut.h"

/* The longest id, in bytes. An answer repeats ids in every placement. */
#define API_MAX_ID 256

/* Ids are compared as text, so 7 and "7" are the same id. */
typedef struct {
    const char *text;
    bool is_number; /* It is written back without quotes. */
} api_id;

typedef struct {
    api_id id;
    const char *label; /* NULL: none. */
    lc_part spec;
    bool has_value; /* The request gave spec.value. */
} api_part;

/* A trim that may be absent. */
typedef struct {
    lc_trim sides;
    bool given;
} api_trim;

typedef struct {
    lc_length length, width;
    api_trim trim; /* Once the request is read, `sides` is the trim that applies. */
} api_sheet;

typedef struct {
    lc_machine spec;
    api_trim trim;
} api_machine;

typedef struct {
    api_part *items;
    size_t count;
} api_parts;

typedef struct {
    lc_family family;
    api_machine machine;
    double time_limit;     /* 0 until it is read or settled. */
    const char *reference; /* NULL: none. */
    api_parts parts;
} api_order;

/* "any", "length" or "width"; NULL when out of range. */
const char *api_direction_name(int direction);

#endif
