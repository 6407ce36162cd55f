/* Finds the query's sheets for a list's materials, whose names are made of pieces. */
#ifndef LAYERCUT_API_CUT_LIST_SHEETS_H
#define LAYERCUT_API_CUT_LIST_SHEETS_H

#include "api/reading/cut_list/list.h"

/* A set of pieces has a bit for each. */
enum {
    LIST_COLOURS = LIST_MOST_COLOURS + 1,
    LIST_NAME_PIECE = 1 << LIST_COLOURS,
    LIST_THICKNESS_PIECE = LIST_NAME_PIECE << 1,
};

typedef struct {
    char text[API_MAX_NAME + 2]; /* Full, if the name is too long. */
} list_spelling;

typedef struct {
    const list_draft *draft;
    api_part *part;
    list_spelling *name; /* Shared by the parts of one material. */
} list_member;

list_spelling list_spell(const list_draft *draft, unsigned pieces);

/* `materials` has a part of each, spelt with the `telling` pieces. Their names may be changed to
 * the query's, and the order's sheets to theirs. */
void list_match_sheets(cut_list *list, list_member *materials, size_t count, unsigned telling);

#endif
