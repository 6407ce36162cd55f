/* A cell's stored number as text. */
#ifndef LAYERCUT_API_WORKBOOK_VALUES_H
#define LAYERCUT_API_WORKBOOK_VALUES_H

#include "api/base/text.h"

/* What a cell's format adds to the meaning of its number. Rounding is left out: the stored number
 * is the exact one. */
typedef struct {
    bool is_date;  /* Spreadsheets turn a typed 3/4 or 1.5 into one. It must not pass for 45355. */
    int digits;    /* The least, as in the format 0000 for codes. */
    char unit[12]; /* Text after the number, as in the format 0 "cm". */
} workbook_format;

typedef struct {
    char text[64];
} workbook_value;

/* Reads a format code of XLSX. */
workbook_format workbook_read_format(const char *code);

/* Reads what a cell of ODS shows. */
workbook_format workbook_read_shown(const char *shown);

/* Spells the number so that it has one reading: 1.125 becomes 1.1250, which is no thousand. */
workbook_value workbook_spell(const char *stored, const workbook_format *format, char decimal);

#endif
