/* Content negotiation, as RFC 9110 section 12.5.1 has it. */
#include "api/reading/accept.h"

#include "api/base/decimal.h"

#include <strings.h>

/* What a header says of one media type. */
typedef struct {
    double quality;    /* From 0 to 1. */
    const char *named; /* Where it names the type itself, or NULL. */
} preference;

enum { NO_MATCH, EVERY_TYPE, ALL_OF_ITS_KIND, THE_TYPE_ITSELF };

static int specificity(const char *range, size_t length, const char *media_type) {
    size_t kind = strcspn(media_type, "/") + 1;
    if (length == strlen(media_type) && strncasecmp(range, media_type, length) == 0)
        return THE_TYPE_ITSELF;
    if (length == kind + 1 && range[kind] == '*' && strncasecmp(range, media_type, kind) == 0)
        return ALL_OF_ITS_KIND;
    return length == 3 && strncmp(range, "*/*", 3) == 0 ? EVERY_TYPE : NO_MATCH;
}

/* The q among the parameters of the range at `at`. */
static double quality_of(const char *at) {
    for (at += strcspn(at, ";,"); *at == ';'; at += strcspn(at, ";,")) {
        at += strspn(at, "; \t");
        lc_amount thousandths = 0;
        if (strncasecmp(at, "q=", 2) == 0 &&
            api_decimal_parse(at + 2, strcspn(at + 2, ";,"), 3, &thousandths) && thousandths >= 0 &&
            thousandths <= 1000)
            return (double)thousandths / 1000;
    }
    return 1;
}

/* The most specific range decides. */
static preference preference_for(const char *accept, const char *media_type) {
    int best = NO_MATCH;
    preference found = {0};
    for (const char *at = accept; *at; at += strcspn(at, ",")) {
        at += strspn(at, ", \t");
        int match = specificity(at, strcspn(at, ";, \t"), media_type);
        if (match > best) {
            best = match;
            found = (preference){quality_of(at), match == THE_TYPE_ITSELF ? at : NULL};
        }
    }
    return found;
}

const api_format *api_format_accepted(const char *accept) {
    const api_format *chosen = api_format_at(0);
    double best = 0;
    /* What Java's HttpURLConnection sends for a program that chose nothing. */
    static const char java[] = "text/html, image/gif, image/jpeg, *";
    if (!accept || strncmp(accept, java, strlen(java)) == 0)
        return chosen;
    for (int i = 0; api_format_at(i); i++) {
        const char *media_type = api_format_at(i)->media_type;
        const double quality = media_type ? preference_for(accept, media_type).quality : 0;
        if (quality > best) {
            best = quality;
            chosen = api_format_at(i);
        }
    }
    return chosen;
}

bool api_events_accepted(const char *accept) {
    const preference events = accept ? preference_for(accept, API_EVENTS_TYPE) : (preference){0};
    if (!events.named || events.quality <= 0)
        return false;
    /* A generated client lists every type that a route has, JSON first, and reads only JSON. */
    const preference json = preference_for(accept, api_format_at(0)->media_type);
    if (json.named && json.named < events.named && json.quality >= events.quality)
        return false;
    return events.quality >=
           preference_for(accept, api_format_accepted(accept)->media_type).quality;
}
