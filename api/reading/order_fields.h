/* The fields and rules that the solving routes share. */
#ifndef LAYERCUT_API_ORDER_FIELDS_H
#define LAYERCUT_API_ORDER_FIELDS_H

#include "api/base/order.h"
#include "api/reading/fields.h"

/* Tables for a route's own to go on into, by the struct that they fill. */
extern const api_field api_order_fields[];        /* api_order, without its parts and sheets */
extern const api_field api_machine_fields[];      /* api_machine */
extern const api_field api_part_fields[];         /* api_part */
extern const api_field api_valued_part_fields[];  /* api_part, in a pattern */
extern const api_field api_ordered_part_fields[]; /* api_part, in a plan */
extern const api_field api_sheet_fields[];        /* api_sheet */
extern const api_field api_stock_fields[];        /* api_sheet, in a plan */

/* Where the request has a part, or a plan's sheet. */
api_place api_part_place(const api_order *order, size_t index);
api_place api_sheet_place(const api_order *order, size_t index);

api_read api_read_id;        /* api_id. After a fault its text is NULL. */
api_read api_read_direction; /* lc_direction */
api_read api_read_material;  /* const char * */
api_read api_read_unit;      /* const char *, one of api_unit_name's */

/* The id of the element at `index` when it names none. */
api_id api_default_id(api_arena *arena, size_t index);

/* Refuses repeats among the ids of the array at `place`, which lie `stride` bytes apart. */
void api_check_ids(api_reader *reader, const api_place *place, const api_id *first, size_t count,
                   size_t stride);

/* Reads an array of parts by the route's table. Each may rotate and has `quantity` by default. */
void api_read_parts(api_reader *reader, const api_place *place, const api_value *value,
                    const api_field *fields, int64_t quantity, api_parts *parts);

/* Refuses machine limits that contradict each other or the family. */
void api_check_machine(api_reader *reader, const api_order *order);

/* Gives a sheet without a trim the machine's, and refuses a trim that leaves nothing of it. */
void api_settle_trim(api_reader *reader, api_sheet *sheet, const api_place *own_place,
                     const api_order *order);

#endif
