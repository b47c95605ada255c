/* Editing an item with the user's own editor, as a file in the notation of notation.h. */
#ifndef TCL_PROGRAM_EXTERNAL_H
#define TCL_PROGRAM_EXTERNAL_H

#include "tcl/editor/edit.h"

/* $VISUAL, else $EDITOR, else NULL. */
const char *external_editor(void);

/* Runs the command on an edit that has been read, and files the item if its text has changed. */
MUST_CHECK bool external_edit(Edit *edit, const char *command, Error *error);

#endif
