/*
 * Select lists: sequences of item-ids or values, of any length.
 *
 * A list is text, as on PICK. Each entry is followed by an attribute mark, and an entry of an
 * exploded list has a value mark and its value position before that. An entry is never null and
 * holds no marks of its own. A list is built by appending, and spills past its memory limit.
 */
#ifndef SELECTLIST_LIST_H
#define SELECTLIST_LIST_H

#include "base/marks.h"
#include "base/spool.h"

#define LIST_MEMORY_LIMIT ((size_t)12 << 20)
#define LIST_BLOCK_SIZE ((size_t)64 << 10) /* for list_read_block, to go through a whole list */

typedef struct ListEntry {
    Slice value;
    size_t position; /* from 1; 0 stands for the whole item */
} ListEntry;

typedef struct SelectList {
    Spool text;
    uint64_t count;
} SelectList;

/* An empty list, which takes its share of a sentence's sort memory at most. */
static inline SelectList list_within(size_t sort_memory) {
    return (SelectList){.text.memory_limit = size_min(sort_memory / 8, LIST_MEMORY_LIMIT)};
}

/* Leaves the list empty and usable. */
void list_release(SelectList *list);

/* Appends an entry's text to a buffer, for list_add_text. Any thread can do this. */
void list_encode(Buffer *text, ListEntry entry);

/* The same for each subvalue of an attribute that is not null, all with one position. */
void list_encode_values(Buffer *text, Slice attribute, size_t position);

MUST_CHECK bool list_add(SelectList *list, ListEntry entry, Error *error);
MUST_CHECK bool list_add_text(SelectList *list, Slice text, Error *error);

/* Adds the text of another list from offset `start` up to `end`, which lie between entries. */
MUST_CHECK bool list_add_part(SelectList *list, const SelectList *from, uint64_t start,
                              uint64_t end, Error *error);

/*
 * Adds the attributes of an item as entries. "id]007" is an entry with a position, other
 * multivalues become an entry each, and null ones are dropped.
 */
MUST_CHECK bool list_add_item(SelectList *list, Slice body, Error *error);

/*
 * Replaces the block with the text of whole entries from `*offset`, about `size` bytes of it, and
 * moves the offset on. The block is empty at the end of the list.
 */
MUST_CHECK bool list_read_block(const SelectList *list, uint64_t *offset, size_t size,
                                Buffer *block, Error *error);

/* Takes the first entry of a block's text. Returns false if there is none. */
bool list_take_entry(Slice *text, ListEntry *entry);

/* Reads a list from its start. Set `list`, zero the rest, and release it at the end. */
typedef struct ListReader {
    const SelectList *list;
    uint64_t offset;
    Buffer block;
    Slice rest;
} ListReader;

/* The entry lasts until the next call. */
MUST_CHECK bool list_reader_next(ListReader *reader, ListEntry *entry, bool *found, Error *error);
void list_reader_release(ListReader *reader);

#endif
