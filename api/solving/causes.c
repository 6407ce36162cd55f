/* The causes' names are part of the API. Only a proven cause may say "impossible". */
#include "api/solving/causes.h"

#include "api/base/decimal.h"
#include "api/base/text.h"

#include <stdio.h>
#include <string.h>

static const struct {
    api_cause of_part;
    const char *of_group;
} unfit_causes[] = {
    [LC_UNFIT_TOO_LARGE] = {{"too_large", "it is too large for any sheet that it may be cut from",
                             API_CODE_UNPLACED_TOO_LARGE},
                            "its group is too large for any sheet that it may be cut from"},
    [LC_UNFIT_TRIM] = {{"trim", "it would fit but for the trim", API_CODE_UNPLACED_TRIM},
                       "its group would fit but for the trim"},
    [LC_UNFIT_GRAIN] = {{"grain", "it would fit only across the grain, and rotate is false",
                         API_CODE_UNPLACED_GRAIN},
                        "its group would fit only across the grain, and a member may not rotate"},
    [LC_UNFIT_LAYER_LIMIT] = {{"layer_limit",
                               "no layer within the machine's layer limits can hold it",
                               API_CODE_UNPLACED_LAYER_LIMIT},
                              "no layer within the machine's layer limits can hold its group"},
    [LC_UNFIT_DEFECTS] = {{"defects", "it would fit but for the sheet's defects",
                           API_CODE_UNPLACED_DEFECTS},
                          "its group would fit but for the sheet's defects"},
};

api_cause api_unfit_cause(lc_fit fit, const api_part *part) {
    fit = fit == LC_FITS ? LC_UNFIT_TOO_LARGE : fit;
    api_cause cause = unfit_causes[fit].of_part;
    cause.reason = part->group ? unfit_causes[fit].of_group : cause.reason;
    return cause;
}

api_cause api_unplaced_cause(const lc_unplaced *unplaced, const api_part *part) {
    switch (unplaced->cause) {
    case LC_SHORT_NO_SHEET:
        return (api_cause){"material",
                           part->material ? "no sheet is of its material, spelt exactly so"
                                          : "it has no material, and every sheet has one",
                           API_CODE_UNPLACED_MATERIAL};
    case LC_SHORT_UNFIT:
        return api_unfit_cause(unplaced->fit, part);
    case LC_SHORT_STOCK:
        return (api_cause){"stock",
                           part->material
                               ? "there is too little stock for all parts of its material"
                               : "there is too little stock for all the parts",
                           API_CODE_UNPLACED_STOCK};
    default:
        return (api_cause){"not_found",
                           "no plan found that cuts it from the stock, though one may "
                           "exist; more stock or a longer time_limit may help",
                           API_CODE_UNPLACED_NOT_FOUND};
    }
}

const char *api_cause_at(int index, lc_unplaced *unplaced) {
    static const lc_unplaced causes[] = {
        {.cause = LC_SHORT_NO_SHEET},
        {.cause = LC_SHORT_UNFIT, LC_UNFIT_TOO_LARGE},
        {.cause = LC_SHORT_UNFIT, LC_UNFIT_TRIM},
        {.cause = LC_SHORT_UNFIT, LC_UNFIT_GRAIN},
        {.cause = LC_SHORT_UNFIT, LC_UNFIT_LAYER_LIMIT},
        {.cause = LC_SHORT_UNFIT, LC_UNFIT_DEFECTS},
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

api_item_name api_name_part(const api_part *part) {
    const lc_part *cut = &part->spec;
    char cut_size[2 * API_DECIMAL_SIZE + 16] = "";
    if (cut->length && (cut->length != part->length || cut->width != part->width))
        (void)snprintf(cut_size, sizeof cut_size, ", cut as %s x %s",
                       api_length_text(cut->length).text, api_length_text(cut->width).text);
    api_item_name name;
    (void)snprintf(name.text, sizeof name.text, "Part \"%s\" (%s%s%s x %s%s%s%s)", part->id.text,
                   quote_or_nothing(part->label).text, part->label ? ", " : "",
                   api_length_text(part->length).text, api_length_text(part->width).text, cut_size,
                   part->material ? ", " : "", quote_or_nothing(part->material).text);
    return name;
}

api_item_name api_name_sheet(const api_sheet *sheet) {
    api_item_name name;
    (void)snprintf(name.text, sizeof name.text, "Sheet %s (%s x %s)",
                   quote_or_nothing(sheet->id.text).text, api_length_text(sheet->length).text,
                   api_length_text(sheet->width).text);
    return name;
}
