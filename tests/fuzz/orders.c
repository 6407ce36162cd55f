/* Lengths are small multiples of one step, so that exact fits and ties are common. A few are a
 * millionth or a fraction of a step off, which makes the solver's grid fine. */
#include "tests/fuzz/orders.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

#define PICK(from, array) (array)[choose(from, (int)(sizeof(array) / sizeof *(array)))]

typedef struct {
    choices *from;
    FILE *to;
    lc_length step;
    bool plan, rough, materials;
} writer;

int choose(choices *from, int count) {
    if (!from->size)
        return 0;
    from->size--;
    return *from->data++ % count;
}

/* Never once the bytes have run out. */
static bool one_in(writer *w, int chances) {
    return choose(w->from, chances) == chances - 1;
}

static lc_length draw_length(writer *w, int least, int most) {
    const lc_length offsets[] = {0, 0, 0, 0, 1, w->step / 2, w->step / 10, w->step / 3, -1};
    const lc_length length = w->step * (least + choose(w->from, most - least + 1)) +
                             (w->rough ? PICK(w->from, offsets) : 0);
    return length > 0 ? length : least;
}

static void put_length(writer *w, const char *before, lc_length length) {
    fprintf(w->to, "%s%" PRId64 ".%06" PRId64, before, length / LC_LENGTH_SCALE,
            length % LC_LENGTH_SCALE);
}

static void put_amount(writer *w, const char *name) {
    static const char *const odd[] = {"0",          "0.000001",   "1e12",  "999999999999.999999",
                                      "2147483648", "4294.96729", "65536", "0.333333"};
    if (one_in(w, 4))
        fprintf(w->to, ",\"%s\":%s", name, PICK(w->from, odd));
    else
        fprintf(w->to, ",\"%s\":%d", name, choose(w->from, 256));
}

static void put_quantity(writer *w, const char *name) {
    static const int large[] = {0, 37, 100, 999, 65537, 999999, 1000000};
    fprintf(w->to, ",\"%s\":%d", name,
            one_in(w, 5) ? PICK(w->from, large) : 1 + choose(w->from, 12));
}

static void put_text(writer *w, const char *name) {
    static const char *const pieces[] = {
        "door",    ORDER_MARKUP, "&amp;",         "\\\"", "'", "\\r\\n", "=1+1",
        "\\\\P",   "侧板",       "]]>",           "%%c",  ",", " ",      "\\u0001",
        "\\uffff", "\\u202e",    "\\ud83d\\ude00"};
    fprintf(w->to, ",\"%s\":\"", name);
    for (int i = choose(w->from, 5); i >= 0; i--)
        fputs(PICK(w->from, pieces), w->to);
    fputc('"', w->to);
}

static void put_trim(writer *w) {
    static const char *const sides[] = {
        ",\"trim\":{\"left\":", ",\"right\":", ",\"bottom\":", ",\"top\":"};
    for (size_t i = 0; i < 4; i++)
        put_length(w, sides[i], draw_length(w, 0, 2));
    fputc('}', w->to);
}

static void put_machine(writer *w, lc_family family) {
    put_length(w, "\"machine\":{\"kerf\":", one_in(w, 2) ? draw_length(w, 0, 3) : 0);
    if (one_in(w, 4))
        put_trim(w);
    if (one_in(w, 4))
        put_length(w, ",\"min_offcut\":", draw_length(w, 0, 20));
    if (lc_family_is_layered(family)) {
        const lc_length narrowest = one_in(w, 4) ? draw_length(w, 1, 20) : 0;
        if (one_in(w, 3))
            fprintf(w->to, ",\"first_cut\":\"%s\"", one_in(w, 2) ? "length" : "width");
        if (narrowest)
            put_length(w, ",\"min_layer_width\":", narrowest);
        if (one_in(w, 4))
            put_length(w, ",\"max_layer_width\":", narrowest + draw_length(w, !narrowest, 30));
        if (one_in(w, 4))
            fprintf(w->to, ",\"max_layers\":%d", 1 + choose(w->from, 5));
    }
    fputc('}', w->to);
}

static void put_sheet(writer *w) {
    put_length(w, "{\"length\":", draw_length(w, 8, 71));
    put_length(w, ",\"width\":", draw_length(w, 8, 71));
    if (one_in(w, 6))
        put_trim(w);
    const bool own_material = w->materials && !one_in(w, 3);
    if (own_material)
        fprintf(w->to, ",\"material\":\"%c\"", 'a' + choose(w->from, 2));
    if (w->plan && one_in(w, 2))
        put_amount(w, "cost");
    if (w->plan && (own_material || !w->materials) && one_in(w, 3))
        put_quantity(w, "quantity");
    fputc('}', w->to);
}

static void put_part(writer *w, bool valued, bool limited) {
    put_length(w, "{\"length\":", draw_length(w, 2, 33));
    put_length(w, ",\"width\":", draw_length(w, 2, 25));
    if (one_in(w, 4))
        fputs(",\"rotate\":false", w->to);
    if (one_in(w, 8))
        put_text(w, "label");
    if (w->materials)
        fprintf(w->to, ",\"material\":\"%c\"", 'a' + choose(w->from, 2));
    if (limited && !one_in(w, 5))
        put_quantity(w, w->plan ? "quantity" : "max_quantity");
    if (valued)
        put_amount(w, "value");
    fputc('}', w->to);
}

char *order_text(choices *from, api_route route) {
    static const lc_length steps[] = {1000000, 100000, 1, 125000, 37000000, 13000000000};
    char *text = NULL;
    size_t size = 0;
    writer w = {.from = from, .to = open_memstream(&text, &size), .plan = route == API_ROUTE_PLANS};
    if (!w.to)
        abort();
    const lc_family family = (lc_family)choose(from, LC_FAMILY_COUNT);
    w.step = PICK(from, steps);
    w.rough = one_in(&w, 3);
    w.materials = w.plan && one_in(&w, 4);
    const bool valued = !w.plan && one_in(&w, 2);
    const bool limited = w.plan || one_in(&w, 2);
    const int sheets = w.plan ? 1 + choose(from, 4) : 1;
    const int parts = 1 + choose(from, 12);

    fprintf(w.to, "{\"family\":\"%s\",", lc_family_name(family));
    put_machine(&w, family);
    if (w.plan && one_in(&w, 2))
        fputs(",\"allow_unplaced\":true", w.to);
    if (one_in(&w, 8))
        put_text(&w, "reference");
    fputs(w.plan ? ",\"sheets\":[" : ",\"sheet\":", w.to);
    for (int i = 0; i < sheets; i++) {
        fputs(i ? "," : "", w.to);
        put_sheet(&w);
    }
    fputs(w.plan ? "],\"parts\":[" : ",\"parts\":[", w.to);
    for (int i = 0; i < parts; i++) {
        fputs(i ? "," : "", w.to);
        put_part(&w, valued, limited);
    }
    fputs("]}", w.to);
    if (fclose(w.to) != 0)
        abort();
    if (getenv("FUZZ_SHOW"))
        fprintf(stderr, "%s\n", text);
    return text;
}
