/*
 * libxlsxwriter, loaded when a workbook is first written. Debian's brings OpenSSL with it, and
 * linking to that would make every run of the program half as slow again to start.
 */
#ifndef ACCESS_FORMATS_XLSX_LIBRARY_H
#define ACCESS_FORMATS_XLSX_LIBRARY_H

#include "base/error.h"

#include <xlsxwriter.h>

#define XLSX_FUNCTIONS(EACH)                                                                       \
    EACH(format_set_bold)                                                                          \
    EACH(format_set_bottom)                                                                        \
    EACH(format_set_num_format)                                                                    \
    EACH(lxw_strerror)                                                                             \
    EACH(workbook_add_format)                                                                      \
    EACH(workbook_add_worksheet)                                                                   \
    EACH(workbook_close)                                                                           \
    EACH(workbook_new_opt)                                                                         \
    EACH(workbook_set_properties)                                                                  \
    EACH(worksheet_autofilter)                                                                     \
    EACH(worksheet_freeze_panes)                                                                   \
    EACH(worksheet_repeat_rows)                                                                    \
    EACH(worksheet_set_column)                                                                     \
    EACH(worksheet_write_number)                                                                   \
    EACH(worksheet_write_rich_string)                                                              \
    EACH(worksheet_write_string)

#define XLSX_POINTER(name) __typeof__(name) *(name);

typedef struct XlsxLibrary {
    XLSX_FUNCTIONS(XLSX_POINTER)
} XlsxLibrary;

/* It stays loaded until the program ends. */
MUST_CHECK bool xlsx_library_load(XlsxLibrary *library, Error *error);

#endif
