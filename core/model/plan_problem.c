#include "core/model/plan_problem.h"

#include "core/model/problem.h"
#include "core/model/units.h"

static const char *stock_fault(const lc_stock *stock, bool several_materials) {
    if (stock->cost < 0 || stock->cost > LC_MAX_AMOUNT || stock->quantity < LC_UNLIMITED ||
        stock->quantity > LC_MAX_QUANTITY || stock->material < LC_ANY_MATERIAL ||
        stock->stack < 0 || stock->stack > LC_MAX_STACK) {
        return "A sheet's cost, quantity, material or stack is out of range.";
    }
    if (several_materials && stock->material == LC_ANY_MATERIAL &&
        stock->quantity != LC_UNLIMITED) {
        return "A sheet that stands for several materials cannot have a quantity.";
    }
    return lc_sheet_fault(&stock->sheet);
}

static const char *costs_fault(const lc_plan_problem *problem) {
    const lc_costs *costs = &problem->costs;
    const lc_amount each[] = {costs->pattern, costs->cycle, costs->cut, costs->blade_setting};
    for (size_t i = 0; i < sizeof each / sizeof *each; i++) {
        if (each[i] < 0 || each[i] > LC_MAX_AMOUNT) {
            return "A cost of sawing is out of range.";
        }
    }
    if (costs->offcut_credit < 0 || costs->offcut_credit >= LC_AMOUNT_SCALE) {
        return "The offcut credit is not from 0 to below 1.";
    }
    if (costs->blade_setting && !lc_family_is_layered(problem->family)) {
        return "Only layered families have blade settings.";
    }
    return NULL;
}

static const char *groups_fault(const lc_plan_problem *problem) {
    bool grouped[LC_MAX_PART_TYPES] = {0};
    if (problem->group_count > 0 && !problem->groups) {
        return "The groups are missing.";
    }
    for (size_t g = 0; g < problem->group_count; g++) {
        const lc_grain_group *group = &problem->groups[g];
        if (!group->parts || group->part_count < 2) {
            return "A group has fewer than two parts.";
        }
        for (size_t n = 0; n < group->part_count; n++) {
            const int32_t index = group->parts[n];
            if (index < 0 || (size_t)index >= problem->part_count || grouped[index]) {
                return "A group's member is no part, or is in a group already.";
            }
            grouped[index] = true;
            const lc_part *part = &problem->parts[index];
            const lc_part *first = &problem->parts[group->parts[0]];
            if (part->material != first->material || part->quantity != first->quantity ||
                lc_most_of(part) != lc_most_of(first)) {
                return "A group's members differ in material or quantity.";
            }
        }
    }
    return NULL;
}

const char *lc_plan_fault(const lc_plan_problem *problem) {
    const char *fault = lc_machine_fault(problem->family, &problem->machine);
    fault = fault ? fault : lc_parts_fault(problem->parts, problem->part_count);
    bool several_materials = false;
    for (size_t i = 0; !fault && i < problem->part_count; i++) {
        several_materials |= problem->parts[i].material != problem->parts->material;
        const lc_part *part = &problem->parts[i];
        if (part->quantity < 0 || part->material < 0 || part->max_quantity > LC_MAX_QUANTITY ||
            (part->max_quantity != 0 && part->max_quantity < part->quantity)) {
            fault = "A part's quantity or material is out of range.";
        }
    }
    if (!problem->stock || problem->stock_count < 1 || problem->stock_count > LC_MAX_SHEET_TYPES) {
        return "The number of sheet types is out of range.";
    }
    for (size_t k = 0; !fault && k < problem->stock_count; k++) {
        fault = stock_fault(&problem->stock[k], several_materials);
    }
    fault = fault ? fault : costs_fault(problem);
    return fault ? fault : groups_fault(problem);
}
