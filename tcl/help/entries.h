/*
 * What HELP knows. The entries are the text files of this folder, compiled into the program:
 *
 *     # verb Reports              starts a group: a kind (verb, keyword, code, topic) and a title
 *     = SUM STAT                  starts an entry, and gives its names
 *     : SUM file attribute        a form
 *     Adds up an attribute.       text, at most 76 columns wide
 *     > SUM ORDERS AMOUNT         a sentence of the example
 *
 * tests/tcl/help/test_help.py demands an entry for every verb, keyword and code. It runs the
 * sentences of each example together, on the demo account and in an empty folder, and compares
 * what they print with outputs.txt beside it.
 */
#ifndef TCL_HELP_ENTRIES_H
#define TCL_HELP_ENTRIES_H

#include "base/slice.h"

typedef struct HelpFile {
    const char *name;
    const unsigned char *bytes;
    size_t length;
} HelpFile;

extern const HelpFile help_files[];
extern const size_t help_file_count;

/* Its slices last for ever. */
typedef struct HelpEntry {
    Slice kind;
    Slice group;
    Slice names; /* between blanks */
    Slice body;  /* its other lines */
} HelpEntry;

/* Zeroed, it is before the first entry. */
typedef struct HelpCursor {
    size_t next_file;
    Slice rest; /* of the current file */
    HelpEntry entry;
} HelpCursor;

/* Moves to the next entry, if there is one. */
bool help_next(HelpCursor *cursor);

/* In any case. */
bool help_entry_is_named(const HelpEntry *entry, Slice name);

#endif
