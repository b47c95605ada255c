/*
 * Saved lists.
 *
 * A saved list is an item of the POINTER-FILE, or of any other file, with an entry in each
 * attribute. So it can be listed, copied and exported like any item, and any item can be read as a
 * list. A list that is too long for one item is kept in parts: see storage/parts.h.
 *
 * A transaction holds what it writes in memory. So a long list is stored by instalments, each in a
 * transaction of its own, and takes the old list's place only when its item is written.
 */
#ifndef SELECTLIST_SAVED_H
#define SELECTLIST_SAVED_H

#include "base/watch.h"
#include "selectlist/list.h"
#include "storage/parts.h"

#define SAVED_LISTS_FILE SLICE("POINTER-FILE")

/* Where a list is, or is to be. */
typedef struct SavedList {
    Transaction *transaction;
    const Section *section;
    Slice name;
    const Watch *watch;
} SavedList;

/* A list on its way into a file. Set the first two, zero the rest, and at last release `body`. */
typedef struct ListDraft {
    const SelectList *list;
    size_t instalment; /* bytes; a list that is no longer needs no parts */
    PartsLabel stored; /* so far */
    bool is_complete;
    Buffer body; /* of the list's item, once it is complete */
} ListDraft;

/*
 * Stores the next instalment. When that completes the draft, the caller writes the list's item, as
 * it would any item, in the same transaction.
 */
MUST_CHECK bool saved_list_store(const SavedList *saved, ListDraft *draft, Error *error);

/* Appends the saved entries to a list. */
MUST_CHECK bool saved_list_load(const SavedList *saved, SelectList *list, bool *found,
                                Error *error);

#endif
