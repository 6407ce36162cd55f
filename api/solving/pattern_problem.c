#include "api/solving/pattern_problem.h"

#include "api/reading/order_fields.h"

bool api_build_pattern_problem(api_job *job, api_reader *reader, lc_pattern_problem *problem) {
    const api_order *order = job->order;
    const api_parts *parts = &order->parts;
    const api_place place = {.name = "sheet", .in_query = order->is_cut_list};
    api_sheet *sheet = order->sheets.items;
    api_check_machine(reader, order);
    api_settle_trim(reader, sheet, &place, order);
    lc_part *specs = api_arena_array(&job->arena, parts->count, sizeof *specs);
    if (reader->faults.count || job->arena.failed)
        return false;
    for (size_t i = 0; i < parts->count; i++) {
        specs[i] = parts->items[i].spec;
        if (!parts->items[i].has_value)
            specs[i].value = (lc_amount)specs[i].length * specs[i].width;
    }
    *problem = (lc_pattern_problem){
        .family = order->family,
        .machine = order->machine.spec,
        .sheet = {sheet->length, sheet->width, sheet->trim.sides},
        .parts = specs,
        .part_count = parts->count,
    };
    return api_check_room(reader, &place, problem, "give the smallest parts a max_quantity",
                          &job->placements);
}
