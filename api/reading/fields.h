/* Table-driven reading of requests. A table names an object's fields, and for each one a reader and
 * where its result goes. The same rows serve for JSON members and for query parameters.
 *
 * A reader that finds a fault records it and leaves its target alone, and reading goes on, so that
 * one refusal names every fault. */
#ifndef LAYERCUT_API_FIELDS_H
#define LAYERCUT_API_FIELDS_H

#include "api/base/problem.h"
#include "api/reading/document.h"

typedef struct api_field api_field;

typedef struct {
    api_arena *arena;             /* Takes what is kept. Its `failed` flag is checked at the end. */
    const api_document *document; /* NULL while only a query is read. */
    const api_field *body_fields; /* Searched when a name may just be in the wrong object. */
    api_faults faults;
} api_reader;

/* Never called for null, which counts as absent. */
typedef void api_read(api_reader *reader, const api_place *place, const api_value *value,
                      void *target);

/* A table ends with a row without a name. If that row has `members`, the table goes on there, so
 * that routes can share rows: the shared struct is then the first member of the route's own. */
struct api_field {
    const char *name;
    api_read *read;           /* NULL: an object, read by `members`. */
    size_t offset;            /* Of the target, in the struct that the table fills. */
    const api_field *members; /* The fields inside this one, if any. */
    bool required;
    bool repeats; /* A query may give it many times, and each is read. */
};

/* Reads an object's members into `target`, and refuses unknown and missing ones. */
void api_read_object(api_reader *reader, const api_place *place, const api_value *value,
                     const api_field *fields, void *target);

/* Reads the query's parameters as strings, and refuses unknown and repeated ones. */
void api_read_query(api_reader *reader, const api_request *request, const api_field *fields,
                    void *target);

/* Reads one named string as a query's parameter is read, for values that hold fields. */
void api_read_named(api_reader *reader, const api_place *place, api_span text,
                    const api_field *fields, void *target);

/* The size of an array of 1 to `most` of `what` ("part types"), or 0 after a fault. */
size_t api_read_array_size(api_reader *reader, const api_place *place, const api_value *value,
                           size_t most, const char *what);

/* Reads the object at `index` of the array at `place`. */
void api_read_element(api_reader *reader, const api_place *place, const api_value *array,
                      size_t index, const api_field *fields, void *target);

/* ---- Readers of single values, by the type of their target -------------------------------- */

api_read api_read_length;   /* lc_length above 0 */
api_read api_read_distance; /* lc_length from 0 */
api_read api_read_amount;   /* lc_amount from 0 */
api_read api_read_quantity; /* int64_t from 0 */
api_read api_read_seconds;  /* double above 0 */
api_read api_read_boolean;  /* bool */
api_read api_read_text;     /* const char *, in the arena. A number is taken as it was written. */

/* ---- For writing other readers. Each returns false after a fault. -------------------------- */

bool api_take_whole(api_reader *reader, const api_place *place, const api_value *value,
                    int64_t least, int64_t most, int64_t *number);

bool api_take_text(api_reader *reader, const api_place *place, const api_value *value,
                   size_t most_bytes, const char **text);

/* One of name(0), name(1) and so on, up to the first NULL. */
bool api_take_choice(api_reader *reader, const api_place *place, const api_value *value,
                     const char *(*name)(int), int *choice);

/* Records "Must be <wanted>, not <the value>." */
void api_fault_value(api_reader *reader, const api_place *place, const api_value *value,
                     const char *wanted);

#endif
