/* What TERM sets, and the page that follows from it. The settings last as long as the shell. */
#ifndef TCL_TERM_H
#define TCL_TERM_H

#include "access/request.h"

/* In the order of TERM's parameters. */
typedef enum TermSetting {
    TERM_WIDTH,
    TERM_DEPTH,
    TERM_LINE_SKIP, /* blank lines after each page but the last */
    TERM_LF_DELAY,  /* only recorded */
    TERM_FF_DELAY,  /* 0 for no form feeds, 1 for the printer's only, more for all */
    TERM_BACKSPACE, /* only recorded */
    TERM_PRINTER_WIDTH,
    TERM_PRINTER_DEPTH,
    TERM_SETTING_COUNT
} TermSetting;

enum {
    TERM_TYPE_LIMIT = 32
};

/* Zeroed, it has every default. */
typedef struct Term {
    size_t values[TERM_SETTING_COUNT];
    bool is_set[TERM_SETTING_COUNT];
    char type[TERM_TYPE_LIMIT + 1]; /* only recorded */
} Term;

typedef enum Device {
    DEVICE_STREAM, /* a file or a pipe */
    DEVICE_SCREEN,
    DEVICE_PRINTER
} Device;

/* The page of a stream or a printer, where TERM has not set one. */
PageSize term_usual_page(Device device);

/* The device's usual page, changed as TERM has said. */
PageSize term_page(const Term *term, Device device, PageSize usual);

/* Appends what stands between two pages. */
void term_append_page_break(const Term *term, Device device, Buffer *out);

/* Reads TERM's parameters. If one is wrong it is marked, and nothing is changed. */
MUST_CHECK bool term_set(Term *term, Slice parameters, Error *error);

/* Appends the table that a bare TERM shows. `page` is that of the terminal. */
void term_describe(const Term *term, PageSize page, Buffer *out);

#endif
