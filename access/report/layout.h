/*
 * Layouts: the shapes that a report can take. The report decides what lines there are and in what
 * order; its layout decides how they look. A layout lives in the sentence's arena.
 */
#ifndef ACCESS_REPORT_LAYOUT_H
#define ACCESS_REPORT_LAYOUT_H

#include "access/report/column.h"
#include "access/report/pager.h"

/* A break line, or the grand total. */
typedef struct SummaryLine {
    const Column *cause; /* NULL for the grand total */
    Slice label;
    const Slice *texts; /* by column, as summary_show gives them */
    char underline;     /* to draw above the totals; 0 for none */
} SummaryLine;

typedef struct Layout {
    void *context;
    /* Appends a row's detail. It is called from many threads at once. */
    bool (*encode)(const void *context, Row *row, Buffer *out, Error *error);
    /* Prints a detail. Without this, the detail is lines, and goes to the pager as it is. */
    bool (*print)(void *context, Slice detail, Pager *pager, Error *error);
    /* Appends lines. Only a layout whose verbs have totals needs it. */
    void (*summarise)(const void *context, const SummaryLine *line, Buffer *out);
    /* Takes a summary in place of that, if the layout has no pages. */
    bool (*take_summary)(void *context, const SummaryLine *line, Error *error);
    /* Prints what was held back. May be NULL. */
    bool (*finish)(void *context, Pager *pager, Error *error);
    bool spaces_items; /* a blank line parts them */
    bool ends_blank;   /* its details end in a blank line, so the count needs none */
} Layout;

/* Makes a layout for a query, and may set the pager's column headings. */
typedef bool LayoutMaker(void *settings, Pager *pager, Layout *layout, Error *error);

/* In columns if they fit the page, and else down it. It has no settings. */
LayoutMaker layout_listing;

/* Attributes down the page, each after its heading. It has no settings. */
LayoutMaker layout_vertical;

#endif
