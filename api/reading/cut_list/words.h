/* The words of cut lists, in English, Chinese, German and French. They are compared without regard
 * to case, accents, character width, blanks and punctuation. */
#ifndef LAYERCUT_API_CUT_LIST_WORDS_H
#define LAYERCUT_API_CUT_LIST_WORDS_H

#include "api/reading/cut_list/numbers.h"

/* What a column holds. */
typedef enum {
    LIST_UNKNOWN,
    LIST_LENGTH,
    LIST_WIDTH,
    LIST_HEIGHT,
    LIST_THICKNESS,
    LIST_QUANTITY,
    LIST_MATERIAL,
    LIST_GRAIN,
    LIST_ROTATE,
    LIST_ENABLED,
    LIST_DISABLED,
    LIST_UNIT,
    LIST_LABEL,
    LIST_ID,
    LIST_KIND,
    LIST_ROLE_COUNT
} list_role;

/* Which of a part's sizes a column holds. */
typedef enum { LIST_FINISHED = -1, LIST_PLAIN, LIST_CUTTING } list_stage;

typedef struct {
    list_role role;
    bool weak; /* A spelling that gives way to a clearer one of the same role. */
    list_stage stage;
    list_unit unit; /* 0: none. */
} list_heading;

/* All zero unless every word of the cell is known. A cell such as "Cutting size (mm)" has no role.
 */
list_heading list_read_heading(const char *cell);

/* Whether an unknown heading is a slip of the pen for a quantity's, or holds its word. */
bool list_resembles_quantity(const char *cell);

/* What a cell that is no number may say. */
typedef enum {
    LIST_SAYS_OTHER,
    LIST_SAYS_NOTHING,
    LIST_SAYS_YES,
    LIST_SAYS_NO,
    LIST_SAYS_FREE,
    LIST_SAYS_AS_MATERIAL,
    LIST_SAYS_LENGTH,
    LIST_SAYS_WIDTH,
    LIST_SAYS_HEIGHT,
    LIST_SAYS_VERTICAL,
    LIST_SAYS_HORIZONTAL,
    LIST_SAYS_V,
    LIST_SAYS_H,
    LIST_SAYS_UPRIGHT_GRAIN, /* Along the height, or else the length. */
    LIST_SAYS_CROSS_GRAIN,
    LIST_SAYS_TOTAL,
    LIST_SAYS_NO_PANEL,
} list_saying;

list_saying list_read_saying(const char *cell);

/* Whether the cell is empty, or holds only a dash. */
bool list_is_blank(const char *cell);

/* Whether the cell's first word is that of a total, as in "Total parts". */
bool list_starts_as_total(const char *cell);

#endif
