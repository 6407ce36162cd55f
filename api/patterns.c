/* POST /v1/patterns: the best layout of one sheet. */
#include "api/causes.h"
#include "api/cut_list/cut_list.h"
#include "api/job.h"
#include "api/order_fields.h"

typedef struct {
    api_order order; /* First, for api_order_fields. */
    api_sheet sheet;
    lc_pattern_problem problem;
} pattern_task;

static void read_value(api_reader *reader, const api_place *place, const api_value *value,
                       void *target) {
    api_part *part = target;
    part->has_value = true;
    api_read_amount(reader, place, value, &part->spec.value);
}

static const api_field part_fields[] = {
    {.name = "value", .read = read_value},
    {.name = "max_quantity", api_read_quantity, offsetof(api_part, spec.quantity)},
    {.members = api_part_fields},
};

static void read_parts(api_reader *reader, const api_place *place, const api_value *value,
                       void *target) {
    api_read_parts(reader, place, value, part_fields, LC_UNLIMITED, target);
}

static const api_field request_fields[] = {
    {.name = "sheet", NULL, offsetof(pattern_task, sheet), api_sheet_fields, .required = true},
    {.name = "parts",
     read_parts,
     offsetof(pattern_task, order.parts),
     part_fields,
     .required = true},
    {.members = api_order_fields},
};

static bool build_problem(api_arena *arena, pattern_task *task) {
    const api_parts *parts = &task->order.parts;
    lc_part *specs = api_arena_array(arena, parts->count, sizeof *specs);
    if (!specs)
        return false;
    for (size_t i = 0; i < parts->count; i++) {
        specs[i] = parts->items[i].spec;
        if (!parts->items[i].has_value)
            specs[i].value = (lc_amount)specs[i].length * specs[i].width;
    }
    task->problem = (lc_pattern_problem){
        .family = task->order.family,
        .machine = task->order.machine.spec,
        .sheet = {task->sheet.length, task->sheet.width, task->sheet.trim.sides},
        .parts = specs,
        .part_count = parts->count,
    };
    return true;
}

static void warn_of_unfit_parts(api_job *job, const pattern_task *task) {
    lc_fit *fits = api_arena_array(&job->arena, task->problem.part_count, sizeof *fits);
    if (!fits)
        return;
    lc_parts_fit(&task->problem, fits);
    for (size_t i = 0; i < task->problem.part_count; i++) {
        if (fits[i] != LC_FITS)
            api_job_warn(job, "%s is not cut: %s.", api_name_part(&task->order.parts.items[i]).text,
                         api_unfit_cause(fits[i]).reason);
    }
}

static bool read_request(api_job *job, const api_request *request, api_reader *reader,
                         api_response *refusal) {
    pattern_task *task = api_arena_array(&job->arena, 1, sizeof *task);
    if (!task)
        return true; /* The arena's flag reports it. */
    job->task = task;
    job->order = &task->order;
    task->order.sheets = (api_sheets){&task->sheet, 1};
    if (api_is_cut_list(request))
        api_read_cut_list(job, request, reader);
    else if (!api_job_read_json(job, request, reader, request_fields, task, refusal))
        return false;
    const api_place sheet = {.name = "sheet", .in_query = task->order.is_cut_list};
    api_check_machine(reader, &task->order);
    api_settle_trim(reader, &task->sheet, &sheet, &task->order);
    if (!reader->faults.count && !job->arena.failed && build_problem(&job->arena, task) &&
        api_check_room(reader, &sheet, &task->problem, "give the smallest parts a max_quantity",
                       &job->placements))
        warn_of_unfit_parts(job, task);
    return true;
}

static void run(const api_job *job, lc_workspace *workspace, const lc_limits *limits,
                api_response *response) {
    const pattern_task *task = job->task;
    lc_pattern solved = {0};
    lc_message why = {""};
    lc_error error = lc_solve_pattern(workspace, &task->problem, limits, &solved, &why);
    if (error != LC_OK) {
        api_problem_solver(response, error, &why);
        return;
    }
    lc_amount sheet_area = (lc_amount)task->sheet.length * task->sheet.width;
    double utilization = api_utilization(solved.part_area, sheet_area);
    api_result result = {
        .part_counts = solved.counts,
        .sheet_counts = &(int64_t){1},
        .sheet_count = 1,
        .patterns = &(api_pattern){&task->sheet, NULL, &solved.layout, 1, utilization},
        .pattern_count = 1,
        .best = solved.value,
        .bound = solved.upper_bound,
        .optimal = solved.optimal,
        .utilization = utilization,
    };
    api_job_respond(job, &result, response);
    lc_pattern_free(&solved);
}

const api_handler api_patterns_handler = {"/v1/patterns", read_request, run};
