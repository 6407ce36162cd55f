/* A number before a side counts its edges, as in 2L 1W. One after it picks an edge, as in L1 W2. */
#include "api/reading/cut_list/rows/edge_codes.h"

#include "api/reading/cut_list/words/sayings.h"

#include <ctype.h>
#include <stdio.h>
#include <string.h>

static bool add(list_edge_code *code, list_pair pair, int end) {
    for (int i = 0; i < code->count; i++) {
        if (code->edges[i].pair == pair && code->edges[i].end == end)
            return end == 1 && add(code, pair, 2);
    }
    if (code->count == 4 || end < 1 || end > 2)
        return false;
    code->edges[code->count++] = (list_edge){pair, end};
    return true;
}

static bool add_several(list_edge_code *code, list_pair pair, int count) {
    return count <= 2 && (count < 1 || add(code, pair, 1)) && (count < 2 || add(code, pair, 2));
}

/* In 2L 2S, the letters are long and short. Elsewhere an S has other meanings. */
static list_phrase read_code(const char *cell, int language) {
    const list_terms wanted = (LIST_CELL_TERMS & ~(TERM(YES) | TERM(NO))) | TERM(EDGE);
    char text[128] = "";
    bool has_short = false;
    for (int pass = 0; pass < 2; pass++) {
        size_t used = 0;
        for (const char *at = cell; *at && used + 8 < sizeof text; at++) {
            const bool is_initial = at > cell && isdigit((unsigned char)at[-1]) &&
                                    !isalpha((unsigned char)at[1]) && (at[1] & 0x80) == 0;
            const int letter = is_initial ? toupper((unsigned char)*at) : 0;
            has_short |= letter == 'S' && !language;
            if (has_short && (letter == 'S' || letter == 'L'))
                used += (size_t)sprintf(text + used, letter == 'S' ? "short" : "longer");
            else
                text[used++] = *at;
        }
        text[used] = '\0';
    }
    return list_read_phrase(text, strlen(text), wanted, language);
}

static bool read_words(const list_phrase *phrase, list_edge_code *code) {
    const bool counts = !phrase->words[0].terms;
    for (int i = 0; i < phrase->count; i++) {
        const list_terms terms = phrase->words[i].terms;
        const list_edge edge = list_edge_of(terms, 0);
        const int beside = counts ? i - 1 : i + 1;
        const bool has_number =
            beside >= 0 && beside < phrase->count && !phrase->words[beside].terms;
        const int number = has_number ? phrase->words[beside].number : 1;
        if (!(terms & ~(TERM(FILLER) | TERM(EDGE))))
            continue;
        const int before = code->count;
        if (!edge.pair ||
            !(counts && !edge.end ? add_several(code, edge.pair, number)
                                  : add(code, edge.pair, edge.end ? edge.end : number)))
            return false;
        /* An L by itself may be left, and an L2 without an L1 may be two edges. */
        const bool is_second = before && code->edges[before - 1].pair == edge.pair;
        code->is_guess |= !edge.end && (!has_number || (!counts && number == 2 && !is_second));
    }
    return (phrase->terms & ~(TERM(FILLER) | TERM(EDGE))) != 0;
}

bool list_read_edge_code(const char *cell, int language, list_edge_code *code) {
    *code = (list_edge_code){0};
    const list_saying says = list_read_saying(cell, language);
    if (says == LIST_SAYS_NOTHING || says == LIST_SAYS_NO || says == LIST_SAYS_FREE)
        return true;
    const list_phrase phrase = read_code(cell, language);
    if (phrase.unknown || phrase.unit || !phrase.count)
        return false;
    const list_terms terms = phrase.terms & ~(TERM(FILLER) | TERM(EDGE));
    if (terms == TERM(ALL) || (!terms && phrase.number == 4 && !phrase.words[1].number))
        return add_several(code, LIST_LONG_EDGES, 2) && add_several(code, LIST_SHORT_EDGES, 2);
    return read_words(&phrase, code);
}
