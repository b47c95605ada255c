/*
 * Control-breaks: following the rows of a report in order, and printing a line where a group ends.
 *
 * Rows are added to the lowest level only. When a level ends, its summary is printed, added to the
 * level above, and cleared, so every row is in each level's total exactly once.
 */
#ifndef ACCESS_REPORT_BREAKS_H
#define ACCESS_REPORT_BREAKS_H

#include "access/report/layout.h"
#include "access/report/summary.h"

typedef struct Breaks Breaks;

/* The pager and the layout must outlive it. It tells the pager if a 'P' option asks for pages. */
MUST_CHECK Breaks *breaks_create(Pager *pager, const Layout *layout, Error *error);

/* Accepts NULL. */
void breaks_destroy(Breaks *breaks);

/* Takes the next row, or the next rows of one group, after printing the breaks that come first. */
MUST_CHECK bool breaks_add(Breaks *breaks, const Summary *rows, Error *error);

/* Prints the last breaks and the grand total. */
MUST_CHECK bool breaks_finish(Breaks *breaks, Error *error);

#endif
