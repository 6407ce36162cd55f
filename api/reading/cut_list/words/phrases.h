/* A cell's text as the terms that its words stand for. */
#ifndef LAYERCUT_API_CUT_LIST_PHRASES_H
#define LAYERCUT_API_CUT_LIST_PHRASES_H

#include "api/reading/cut_list/numbers.h"
#include "api/reading/cut_list/words/terms.h"

enum { LIST_MOST_WORDS = 12 };

typedef struct {
    list_terms terms; /* Of all its words. */
    list_terms clear; /* Of the words that are not vague. */
    struct {
        list_terms terms; /* 0 for a number. */
        int number;
    } words[LIST_MOST_WORDS]; /* The first known words and whole numbers, in their order. */
    int count;
    int unknown;    /* Words that are neither. */
    int native;     /* Words of the language that was asked for. */
    int number;     /* The last whole number, or 0. */
    bool is_led;    /* Its first word is known. */
    list_unit unit; /* 0: none. */
} list_phrase;

/* Reads the words that stand for any of the `wanted` terms. A word has the meaning that it has in
 * `language`, or else in the first other language that knows it. */
list_phrase list_read_phrase(const char *text, size_t length, list_terms wanted, int language);

/* Whether the first word is known and stands for one of the terms. */
static inline bool list_leads_with(const list_phrase *phrase, list_terms terms) {
    return phrase->is_led && phrase->words[0].terms & terms;
}

#endif
