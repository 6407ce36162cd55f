/* What a route sees of a job, and what it supplies to be served. */
#ifndef LAYERCUT_API_JOB_H
#define LAYERCUT_API_JOB_H

#include "api/reading/form.h"
#include "api/reading/ids.h"

/* All that a job points to lives in its arena. */
struct api_job {
    api_arena arena;
    api_route route;
    api_form form;
    bool wants_events;
    double arrival;
    const atomic_bool *shutting_down; /* As in api_request. */
    int64_t placements; /* Set by the route: about the most that its answer can list. */
    api_order *order;   /* Set by the route, even for a request with faults if it can. */
    api_id_index part_ids, sheet_ids; /* Of the order, once it is settled. */
    void *task;                       /* The route's own. */
    api_warnings warnings;
};

typedef struct {
    const char *path;
    const api_field *parameters; /* Of the query beside a JSON body. They fill an api_form. */
    /* Reads the request into the job, recording faults in the reader. Returns false, with `refusal`
     * filled, only for a body that cannot be read at all. */
    bool (*read)(api_job *job, const api_request *request, api_reader *reader,
                 api_response *refusal);
    /* The limits' deadline and effort are the solver's. */
    void (*run)(const api_job *job, lc_workspace *workspace, const lc_limits *limits,
                api_response *response);
} api_handler;

extern const api_handler api_patterns_handler, api_plans_handler, api_render_handler;

/* Reads the query by the route's parameters, and a JSON body as a record of the type. Returns as
 * `read` does. */
bool api_job_read_json(api_job *job, const api_request *request, api_reader *reader,
                       const api_type *type, void *target, api_response *refusal);

/* Stores how many parts a sheet has room for. Returns false after a fault for too many, whose
 * `advice` says what to do, and for lack of memory, which marks the arena. */
bool api_check_room(api_reader *reader, const api_place *place, const lc_pattern_problem *problem,
                    const char *advice, int64_t *room);

/* Adds to a solver's result what follows from the job and from why the solve ended, and writes the
 * answer. */
void api_job_respond(const api_job *job, api_result *result, lc_ending ending,
                     api_response *response);

/* Adds a sentence to the answer's warnings. */
__attribute__((format(printf, 2, 3))) void api_job_warn(api_job *job, const char *format, ...);

#endif
