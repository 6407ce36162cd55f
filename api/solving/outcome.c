#include "api/solving/outcome.h"

#include "api/base/decimal.h"

#include <stdio.h>

enum { PROOF, NO_GAIN, CLOCK, REQUEST, SHUTDOWN, ENDING_COUNT };

static const struct {
    const char *name, *warning;
} endings[ENDING_COUNT] = {
    [PROOF] = {"proof", NULL},
    [NO_GAIN] = {"no_gain", NULL},
    [CLOCK] = {"clock", NULL},
    [REQUEST] = {"request",
                 "The search was stopped on request, so this is its best so far. Left to "
                 "run, it may find a better answer."},
    [SHUTDOWN] = {"shutdown", "The search was cut short by a shutdown of the service, so this is "
                              "its best so far. Send the request again for a better answer."},
};

const char *api_ending_name(int index) {
    return index >= 0 && index < ENDING_COUNT ? endings[index].name : NULL;
}

void api_note_ending(api_arena *arena, api_result *result, lc_ending ending, bool shutting_down) {
    const int of_core[] = {[LC_ENDED_UNSTATED] = ENDING_COUNT,
                           [LC_ENDED_PROOF] = PROOF,
                           [LC_ENDED_NO_GAIN] = NO_GAIN,
                           [LC_ENDED_CLOCK] = CLOCK,
                           [LC_ENDED_CANCEL] = shutting_down ? SHUTDOWN : REQUEST};
    result->ended_by = api_ending_name(of_core[ending]);
    if (result->ended_by && endings[of_core[ending]].warning)
        api_add_warning(arena, &result->warnings, endings[of_core[ending]].warning);
}

static api_decimal amount_text(lc_amount amount) {
    api_decimal decimal;
    *api_print_amount(decimal.text, amount) = '\0';
    return decimal;
}

void api_note_alternative(api_arena *arena, api_result *result) {
    const lc_alternative *other = &result->alternative;
    if (!other->found)
        return;
    const char *family = lc_family_name(other->family);
    char text[400];
    (void)snprintf(text, sizeof text,
                   "The family \"%s\" has a cheaper plan: a cost of %s on %lld sheet%s, against %s "
                   "on %lld. If your saw can cut its patterns, ask for \"family\": \"%s\".",
                   family, amount_text(other->cost).text, (long long)other->sheet_count,
                   other->sheet_count == 1 ? "" : "s", amount_text(result->best).text,
                   (long long)result->sheet_count, family);
    api_add_warning(arena, &result->warnings, text);
}
