/* The codes that a heading explains, as in "Grain (0 = none, 1 = width, 2 = length)". */
#ifndef LAYERCUT_API_CUT_LIST_LEGEND_H
#define LAYERCUT_API_CUT_LIST_LEGEND_H

#include "api/reading/cut_list/words/sayings.h"

typedef struct {
    list_saying codes[10]; /* For each digit. LIST_SAYS_OTHER: the heading does not say. */
    list_saying empty;
} list_legend;

list_legend list_read_legend(const char *heading, int language);

/* What the cell says by the legend, or else by itself. */
list_saying list_read_coded(const list_legend *legend, const char *cell, int language);

#endif
