/*
 * The edit of one item.
 *
 * No transaction is open while a person edits. Each function here has a short one of its own, and
 * an item is filed or deleted only if it is still as it was read.
 */
#ifndef TCL_EDITOR_EDIT_H
#define TCL_EDITOR_EDIT_H

#include "access/request.h"

/* Set the first three, zero the rest, and release it at the end. */
typedef struct Edit {
    Request *request;
    FileName file;
    Slice id;

    bool exists;
    Buffer stored;  /* the body as the file has it */
    Buffer body;    /* as it is edited; for a long list, its entries */
    bool ends_verb; /* the remaining items are not to be edited */
} Edit;

MUST_CHECK bool edit_read(Edit *edit, Error *error);

/* Stores `body`, with message 221. */
MUST_CHECK bool edit_file(Edit *edit, Error *error);

/* For an edit that fails: writes the text to a file, and names that in the error's hint. */
void edit_keep_text(const Edit *edit, Error *error);

/* Warns if the item is on file in a dictionary, and sentences could not use it. */
MUST_CHECK bool edit_check_definition(const Edit *edit, Error *error);

/* With message 222. */
MUST_CHECK bool edit_delete(Edit *edit, Error *error);

/* Only gives message 220. */
MUST_CHECK bool edit_exit(const Edit *edit, Error *error);

/* Writes `body` in notation to a new private file in $TMPDIR. A NUL follows the path. */
MUST_CHECK bool edit_write_text(const Edit *edit, Buffer *path, Error *error);

void edit_release(Edit *edit);

#endif
