/* What a cut list's query says about how to read the table. */
#ifndef LAYERCUT_API_CUT_LIST_OPTIONS_H
#define LAYERCUT_API_CUT_LIST_OPTIONS_H

#include "api/reading/cut_list/numbers.h"

typedef struct {
    const char *charset; /* One of list_charset_name's, or NULL. */
    list_notation notation;
    const char *columns, *worksheet; /* As the query spells them, or NULL. */
    bool has_band_thickness;
} list_options;

#endif
