/* The text of HELP, for the verb and for the line editor. */
#ifndef TCL_HELP_HELP_H
#define TCL_HELP_HELP_H

#include "access/request.h"

/* Appends to an empty buffer what HELP says of a word; for a null one, the list of verbs. */
MUST_CHECK bool help_append(Request *request, Slice word, Buffer *out, Error *error);

#endif
