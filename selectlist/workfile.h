/*
 * Workfiles: select lists whose entries hold an item-id for each file of a thread.
 *
 * The ids of an entry have a subvalue mark between each two. The thread is kept as the text that
 * defined it, since files and dictionaries last only as long as a transaction. Whatever changes a
 * workfile builds the new entries beside the old, so a failure leaves it as it was.
 */
#ifndef SELECTLIST_WORKFILE_H
#define SELECTLIST_WORKFILE_H

#include "base/item.h"
#include "base/watch.h"
#include "selectlist/list.h"

enum {
    WORKFILE_COUNT = 10
};

/* Where READ # and PRINT # are. */
typedef struct WorkfilePointer {
    uint64_t index;  /* of an entry, from 0; at most the count */
    uint64_t offset; /* of its text */
} WorkfilePointer;

/* A zeroed one has not been defined. */
typedef struct Workfile {
    Buffer thread;
    size_t length; /* of the thread, in files */
    SelectList entries;
    bool is_filled; /* so FIND and SORT BY take its entries, even if there are none */
    WorkfilePointer pointer;
} Workfile;

/* They last between sentences. */
typedef struct Workfiles {
    Workfile files[WORKFILE_COUNT];
    size_t current; /* a number from 1, or 0 if none has been defined */
} Workfiles;

/* Accepts zeroed ones. */
void workfiles_release(Workfiles *workfiles);

/* Empties a workfile, gives it a thread and makes it the current one. */
MUST_CHECK bool workfiles_define(Workfiles *workfiles, size_t number, Slice thread, size_t length,
                                 size_t sort_memory, Error *error);

/* Takes the list for its entries, and leaves that empty. */
void workfile_fill(Workfile *workfile, SelectList *entries);

/* Appends the text of an entry, for list_add_text. */
void workfile_encode(Buffer *text, const Item *items, size_t count);

/* Takes the first entry of a block's text, without its closing mark. False if there is none. */
static inline bool workfile_take_entry(Slice *text, Slice *entry) {
    *entry = slice_take(*text, slice_find(*text, ATTRIBUTE_MARK));
    *text = slice_drop(*text, entry->length + 1);
    return entry->length > 0;
}

/* Finds an entry, or the end if `index` is the count. */
MUST_CHECK bool workfile_seek(const Workfile *workfile, uint64_t index, WorkfilePointer *pointer,
                              Error *error);

/* Replaces the buffer with an entry, without its closing mark, and moves the pointer past it. */
MUST_CHECK bool workfile_read(const Workfile *workfile, WorkfilePointer *pointer, Buffer *entry,
                              Error *error);

/* Puts an entry's text in place of the one at the pointer, or at the end. */
MUST_CHECK bool workfile_write(Workfile *workfile, WorkfilePointer pointer, Slice text,
                               const Watch *watch, Error *error);

/* Drops the entries from the pointer on. */
MUST_CHECK bool workfile_cut(Workfile *workfile, WorkfilePointer pointer, const Watch *watch,
                             Error *error);

/*
 * To be saved, a workfile becomes an ordinary list: first the statement that would define it, and
 * then every id of every entry.
 */
MUST_CHECK bool workfile_flatten(const Workfiles *workfiles, size_t number, SelectList *list,
                                 Error *error);

/* Reads such a first entry. The thread lies in the text. */
bool workfile_read_heading(Slice text, size_t *number, Slice *thread);

/* Appends the entries of such a list, and to `firsts` the first id of each. */
MUST_CHECK bool workfile_unflatten(const SelectList *list, size_t length, SelectList *entries,
                                   SelectList *firsts, Error *error);

#endif
