/*
 * Which words could come next in a sentence.
 *
 * First a verb or a PROC; then a file; then that file's attributes, and keywords. The verbs of
 * saved lists take list names, those of whole items the ids of a dictionary, and HELP its entries.
 * All is read afresh from the account.
 */
#ifndef TCL_TERMINAL_COMPLETION_H
#define TCL_TERMINAL_COMPLETION_H

#include "access/request.h"

/*
 * Appends, as record fields, the words that begin with `start` in any case. One that could not be
 * typed bare, or holds a control character, is left out. A word may be there twice. Where `before`
 * ends in the quote that opens a path, there are none, and `*is_path` is set.
 */
MUST_CHECK bool completion_find(Request *request, Slice before, Slice start, Buffer *words,
                                bool *is_path, Error *error);

#endif
