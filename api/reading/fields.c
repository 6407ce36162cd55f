/* Walks objects and queries by their tables, and finds the name that an unknown one was meant for.
 * Recursion follows the tables, never the request. Suggestions are worked out only for faults that
 * will be listed, so a body of unknown names costs no more than reading it. */
#include "api/reading/fields.h"

#include "api/base/decimal.h"

#include <stdio.h>

/* The first row at or after `field` that has a name, or NULL. */
static const api_field *named(const api_field *field) {
    while (field && !field->name)
        field = field->members;
    return field;
}

static const api_field *find_field(const api_field *fields, const char *name) {
    const api_field *field = named(fields);
    while (field && (field->name[0] != name[0] || strcmp(field->name, name) != 0))
        field = named(field + 1);
    return field;
}

typedef struct {
    int distance;
    const char *name;
    const char *owner; /* The field that holds it, or NULL for the table searched. */
} suggestion;

static void find_nearest(const api_field *fields, api_span typed, const char *owner, bool nested,
                         suggestion *best) {
    for (const api_field *field = named(fields); field; field = named(field + 1)) {
        int distance = api_name_distance(typed, field->name);
        if (distance < best->distance)
            *best = (suggestion){distance, field->name, owner};
    }
    for (const api_field *field = named(fields); nested && field; field = named(field + 1))
        find_nearest(field->members, typed, field->name, true, best);
}

static void suggest(const api_reader *reader, const api_place *place, const api_field *fields,
                    char *hint, size_t size) {
    api_span typed = {place->name, strlen(place->name)};
    suggestion here = {API_UNALIKE, NULL, NULL};
    find_nearest(fields, typed, NULL, false, &here);
    suggestion elsewhere = {here.distance, NULL, NULL};
    find_nearest(reader->body_fields, typed, NULL, true, &elsewhere);
    if (elsewhere.name && elsewhere.owner)
        (void)snprintf(hint, size, " Did you mean \"%s\", in the body's \"%s\"?", elsewhere.name,
                       elsewhere.owner);
    else if (elsewhere.name)
        (void)snprintf(hint, size, " Did you mean \"%s\", at the body's top level?",
                       elsewhere.name);
    else if (here.name)
        (void)snprintf(hint, size, " Did you mean \"%s\"?", here.name);
}

static void refuse_unknown(api_reader *reader, const api_place *place, const api_field *fields) {
    if (reader->faults.count >= API_MAX_LISTED_FAULTS) {
        reader->faults.count++;
        return;
    }
    char hint[128] = "";
    suggest(reader, place, fields, hint, sizeof hint);
    char known[320] = "";
    for (const api_field *field = named(fields); field; field = named(field + 1)) {
        size_t used = strlen(known);
        (void)snprintf(known + used, sizeof known - used, "%s%s", used ? ", " : "", field->name);
    }
    api_fault(&reader->faults, place, "Unknown %s %s.%s Known here: %s.",
              place->in_query ? "query parameter" : "field",
              api_quote(place->name, strlen(place->name)).text, hint, known);
}

static void read_field(api_reader *reader, const api_place *place, const api_value *value,
                       const api_field *field, void *owner) {
    void *target = (char *)owner + field->offset;
    if (field->read)
        field->read(reader, place, value, target);
    else
        api_read_object(reader, place, value, field->members, target);
}

/* `present` required fields were read. They are looked up by name only if some are missing. */
static void refuse_missing(api_reader *reader, const api_place *place, json_t *object,
                           const api_field *fields, size_t present) {
    size_t required = 0;
    for (const api_field *field = named(fields); field; field = named(field + 1))
        required += field->required;
    if (present == required)
        return;
    for (const api_field *field = named(fields); field; field = named(field + 1)) {
        const json_t *member = json_object_get(object, field->name);
        if (field->required && (!member || json_is_null(member)))
            api_fault(&reader->faults, &(api_place){.parent = place, .name = field->name},
                      "The field \"%s\" is required.", field->name);
    }
}

void api_read_object(api_reader *reader, const api_place *place, const api_value *value,
                     const api_field *fields, void *target) {
    if (value->kind != API_OBJECT) {
        api_fault_value(reader, place, value, "a JSON object");
        return;
    }
    size_t present = 0;
    json_t *object = value->node;
    for (void *it = json_object_iter(object); it; it = json_object_iter_next(object, it)) {
        api_place member_place = {.parent = place, .name = json_object_iter_key(it)};
        api_value member = api_document_value(reader->document, json_object_iter_value(it));
        const api_field *field = find_field(fields, member_place.name);
        if (!field) {
            refuse_unknown(reader, &member_place, fields);
        } else if (member.kind != API_NULL) {
            present += field->required;
            read_field(reader, &member_place, &member, field, target);
        }
    }
    refuse_missing(reader, place, object, fields, present);
}

void api_read_named(api_reader *reader, const api_place *place, api_span text,
                    const api_field *fields, void *target) {
    const api_field *field = find_field(fields, place->name);
    if (field)
        read_field(reader, place, &(api_value){API_STRING, text, NULL}, field, target);
    else
        refuse_unknown(reader, place, fields);
}

static bool came_before(const api_request *request, size_t index) {
    for (size_t i = index; i-- > 0;) {
        if (strcmp(request->query[i].name, request->query[index].name) == 0)
            return true;
    }
    return false;
}

void api_read_query(api_reader *reader, const api_request *request, const api_field *fields,
                    void *target) {
    for (size_t i = 0; i < request->query_count; i++) {
        const char *text = request->query[i].value ? request->query[i].value : "";
        api_place place = {.name = request->query[i].name, .in_query = true};
        if (!*place.name && !*text)
            continue; /* A stray "&". */
        const api_field *field = find_field(fields, place.name);
        if (field && !field->repeats && came_before(request, i))
            api_fault(&reader->faults, &place, "\"%s\" is given more than once.", field->name);
        else
            api_read_named(reader, &place, (api_span){text, strlen(text)}, fields, target);
    }
}

size_t api_read_array_size(api_reader *reader, const api_place *place, const api_value *value,
                           size_t most, const char *what) {
    if (value->kind != API_ARRAY) {
        api_fault_value(reader, place, value, "an array");
        return 0;
    }
    size_t size = json_array_size(value->node);
    if (size == 0)
        api_fault(&reader->faults, place, "Must not be empty: list the %s here.", what);
    else if (size > most)
        api_fault(&reader->faults, place, "There are %zu %s, and the limit is %s.", size, what,
                  api_grouped_text((int64_t)most).text);
    return size <= most ? size : 0;
}

void api_read_element(api_reader *reader, const api_place *place, const api_value *array,
                      size_t index, const api_field *fields, void *target) {
    api_value element = api_document_value(reader->document, json_array_get(array->node, index));
    api_read_object(reader, &(api_place){.parent = place, .index = index}, &element, fields,
                    target);
}
