/* The readers of the two kinds of workbook. They leave their faults in the package. */
#ifndef LAYERCUT_API_WORKBOOK_KINDS_H
#define LAYERCUT_API_WORKBOOK_KINDS_H

#include "api/reading/workbook/package.h"

#define XLSX_BOOK "xl/workbook.xml"
#define ODS_CONTENT "content.xml"

#define WORKBOOK_TOO_MANY_SHEETS "The workbook has more than 100 worksheets, which is the limit."

void workbook_read_xlsx(package *book);
void workbook_read_ods(package *book);

#endif
