/*
 * The press: puts a program's fields on lines, and its lines on the pager's pages.
 *
 * No field hides another: one that would is moved to the right. Blank lines are owed until a line
 * follows them, and are forgiven at the foot of a page.
 */
#ifndef ACCESS_POSITIONED_PRESS_H
#define ACCESS_POSITIONED_PRESS_H

#include "access/positioned/program.h"
#include "access/report/pager.h"
#include "access/report/summary.h"

/* What fields are printed from. Whoever prints keeps it up to date. */
typedef struct Figures {
    const Slice *values; /* of the entry, as the program lists them */
    Number registers[REGISTER_COUNT];
    const Total *totals;      /* of the level whose T lines are being printed, */
    const Slice *total_texts; /* and the same in external form */
} Figures;

typedef struct Press {
    const Program *program;
    Figures figures;
    Pager pager;
    size_t owed_blanks;
    Buffer field;
    Buffer digits;
    Buffer lines;
} Press;

/* Routes the report. The press must not move afterwards. Release it even if this fails. */
MUST_CHECK bool press_open(Press *press, const Program *program, Execution *execution,
                           Error *error);
void press_release(Press *press);

/* With `together`, the block goes on a new page rather than be split. */
MUST_CHECK bool press_print(Press *press, const Block *block, bool together, Error *error);

/* Ends the report, with message 401 if it had no entries. */
MUST_CHECK bool press_finish(Press *press, const Execution *execution, Error *error);

#endif
