#include "api/reading/workbook/workbook.h"

#include "api/reading/workbook/kinds.h"

bool workbook_is_zip(api_span bytes) {
    return bytes.length >= 4 && memcmp(bytes.bytes, "PK\3\4", 4) == 0;
}

workbook_outcome workbook_read(api_span bytes, const workbook_visitor *visitor) {
    package book = {.visitor = visitor};
    if (package_open(&book, bytes)) {
        if (package_has(&book, XLSX_BOOK))
            workbook_read_xlsx(&book);
        else if (package_has(&book, ODS_CONTENT))
            workbook_read_ods(&book);
        else
            book.outcome.fault = "The body is a ZIP file, but no XLSX or ODS workbook. Save the "
                                 "sheet as XLSX or CSV and send that.";
    }
    package_close(&book);
    return book.outcome;
}
