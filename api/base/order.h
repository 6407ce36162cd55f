/* What every solving request holds, as plain data: the settings, the parts and the sheets. */
#ifndef LAYERCUT_API_ORDER_H
#define LAYERCUT_API_ORDER_H

#include "core/layercut.h"

/* The longest id or material, in bytes. An answer repeats them in every placement or pattern. */
#define API_MAX_NAME 256

/* Ids are compared as text, so 7 and "7" are the same id. */
typedef struct {
    const char *text;
    bool is_number; /* It is written back without quotes. */
} api_id;

typedef struct {
    api_id id;
    const char *label, *material; /* NULL: none. */
    lc_part spec;
    bool has_value;     /* The request gave spec.value. */
    uint32_t row, line; /* Where a cut list has it, or 0. */
} api_part;

/* A trim that may be absent. */
typedef struct {
    lc_trim sides;
    bool given;
} api_trim;

/* Only plans use the fields from `id` on. */
typedef struct {
    lc_length length, width;
    api_trim trim; /* Once the request is read, `sides` is the trim that applies. */
    api_id id;
    const char *material; /* NULL: every material. */
    int64_t quantity;     /* Or LC_UNLIMITED. */
    lc_amount cost;       /* Once the request is read, the cost that applies. */
    bool has_cost;        /* The request gave it. */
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
    api_sheet *items;
    size_t count;
} api_sheets;

typedef struct {
    lc_family family;
    api_machine machine;
    double time_limit;     /* 0 until it is read or settled. */
    const char *reference; /* NULL: none. */
    const char *unit;      /* The one that a cut list's query names, or NULL. */
    api_parts parts;
    api_sheets sheets; /* A pattern has exactly one. */
    bool allow_unplaced;
    bool is_cut_list; /* The parts came as a table, and all else in the query. */
} api_order;

typedef enum { API_MM, API_CM, API_M, API_INCH, API_UNIT_COUNT } api_unit;

/* "mm", "cm", "m" or "in"; NULL when out of range. */
const char *api_unit_name(int unit);

/* "any", "length" or "width"; NULL when out of range. */
const char *api_direction_name(int direction);

#endif
