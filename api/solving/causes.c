/* The causes' names are part of the API. Only a proven cause may say "impossible". */
#include "api/solving/causes.h"

#include "api/base/decimal.h"
#include "api/base/text.h"

#include <stdio.h>
#include <string.h>

api_cause api_unfit_cause(lc_fit fit) {
    switch (fit) {
    case LC_UNFIT_TRIM:
        return (api_cause){"trim", "it would fit but for the trim"};
    case LC_UNFIT_GRAIN:
        return (api_cause){"grain", "it would fit only across the grain, and rotate is false"};
    case LC_UNFIT_LAYER_LIMIT:
        return (api_cause){"layer_limit", "no layer within the machine's layer limits can hold it"};
    default:
        return (api_cause){"too_large", "it is too large for any sheet that it may be cut from"};
    }
}

api_cause api_unplaced_cause(const lc_unplaced *unplaced, const api_part *part) {
    switch (unplaced->cause) {
    case LC_SHORT_NO_SHEET:
        return (api_cause){"material", part->material
                                           ? "no sheet is of its material, spelt exactly so"
                                           : "it has no material, and every sheet has one"};
    case LC_SHORT_UNFIT:
        return api_unfit_cause(unplaced->fit);
    case LC_SHORT_STOCK:
        return (api_cause){"stock", part->material
                                        ? "there is too little stock for all parts of its material"
                                        : "there is too little stock for all the parts"};
    default:
        return (api_cause){"not_found", "no plan found that cuts it from the stock, though one may "
                                        "exist; more stock or a longer time_limit may help"};
    }
}

const char *api_cause_at(int index, lc_unplaced *unplaced) {
    static const lc_unplaced causes[] = {
        {.cause = LC_SHORT_NO_SHEET},
        {.cause = LC_SHORT_UNFIT, LC_UNFIT_TOO_LARGE},
        {.cause = LC_SHORT_UNFIT, LC_UNFIT_TRIM},
        {.cause = LC_SHORT_UNFIT, LC_UNFIT_GRAIN},
        {.cause = LC_SHORT_UNFIT, LC_UNFIT_LAYER_LIMIT},
        {.cause = LC_SHORT_STOCK},
        {.cause = LC_SHORT_NOT_FOUND},
    };
    if ((size_t)index >= sizeof causes / sizeof *causes)
        return NULL;
    *unplaced = causes[index];
    return api_unplaced_cause(unplaced, &(api_part){0}).name;
}

static api_quoted quote_or_nothing(const char *text) {
    return text ? api_quote(text, strlen(text)) : (api_quoted){""};
}

api_part_name api_name_part(const api_part *part) {
    api_part_name name;
    (void)snprintf(name.text, sizeof name.text, "Part \"%s\" (%s%s%s x %s%s%s)", part->id.text,
                   quote_or_nothing(part->label).text, part->label ? ", " : "",
                   api_length_text(part->spec.length).text, api_length_text(part->spec.width).text,
                   part->material ? ", " : "", quote_or_nothing(part->material).text);
    return name;
}
