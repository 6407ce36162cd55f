/* The rules that the public header sets for a problem. */
#ifndef LC_PROBLEM_H
#define LC_PROBLEM_H

#include "core/layercut.h"

/* Each returns the first rule that is broken, or NULL. Quantities may be LC_UNLIMITED. */
const char *lc_machine_fault(lc_family family, const lc_machine *machine);
const char *lc_sheet_fault(const lc_sheet *sheet);
const char *lc_parts_fault(const lc_part *parts, size_t count);

lc_amount lc_usable_area(const lc_sheet *sheet);

/* Refuses a sheet with room for more than LC_MAX_PARTS_PER_SHEET parts. */
lc_error lc_check_room(const lc_pattern_problem *problem, lc_message *why);

#endif
