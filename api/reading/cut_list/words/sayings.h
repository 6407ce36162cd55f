/* What a cell that is no size may say. */
#ifndef LAYERCUT_API_CUT_LIST_SAYINGS_H
#define LAYERCUT_API_CUT_LIST_SAYINGS_H

#include "api/reading/cut_list/words/phrases.h"

typedef enum {
    LIST_SAYS_OTHER,
    LIST_SAYS_NOTHING,
    LIST_SAYS_YES,
    LIST_SAYS_NO,
    LIST_SAYS_FREE,  /* "any", "n/a", "may rotate" */
    LIST_SAYS_FIXED, /* "no rotation" */
    LIST_SAYS_AS_MATERIAL,
    LIST_SAYS_TWO, /* A code, whose meaning depends on the column. */
    /* The rest are directions. */
    LIST_SAYS_V,
    LIST_SAYS_H,
    LIST_SAYS_LENGTH,
    LIST_SAYS_WIDTH,
    LIST_SAYS_HEIGHT,
    LIST_SAYS_LONG,
    LIST_SAYS_SHORT,
    LIST_SAYS_VERTICAL,
    LIST_SAYS_HORIZONTAL,
    LIST_SAYS_ALONG,
    LIST_SAYS_UPRIGHT, /* Along the height, or else the length. */
    LIST_SAYS_ACROSS,
} list_saying;

/* Words that add nothing to a direction, as in "along the long edge". */
#define LIST_IDLE_TERMS (TERM(FILLER) | TERM(DIRECTION) | TERM(SIZE) | TERM(EDGE))

/* A remark may follow, as in "yes (book-matched)". */
list_saying list_read_saying(const char *cell, int language);

/* Whether the cell is empty, or holds only a dash. */
bool list_is_blank(const char *cell);

/* Whether the cell is a spreadsheet's error, such as #REF!, or a formula without a value. */
bool list_is_error(const char *cell);

/* Whether the cell is a word for the term and no more, starts with one, or has one anywhere. */
bool list_is_term(const char *cell, list_terms term);
bool list_starts_with_term(const char *cell, list_terms term);
bool list_has_term(const char *cell, list_terms term);

#endif
