/*
 * Item lines: the lossless text form of items, one JSON array to a line.
 *
 * Element 0 is the item-id and element n is attribute n. An array within holds values, and an array
 * within that holds subvalues. A byte that is not UTF-8 is written as the escape \udcXX.
 *
 * format.h declares itemlines_write, which appends one line with its newline, and itemlines_import.
 * For that, a named encoding is that of the text, and of the bytes that are written as escapes.
 */
#ifndef STORAGE_FORMATS_ITEMLINES_H
#define STORAGE_FORMATS_ITEMLINES_H

#include "storage/formats/format.h"

/*
 * Reads to the end of the stream, which is UTF-8, or UTF-16 with a byte-order mark. Lines are
 * parsed in parallel, and their items are visited in order on the calling thread. An error, the
 * visitor's too, names its line.
 */
MUST_CHECK bool itemlines_read(FILE *stream, size_t threads, const Watch *watch, ItemVisitor *visit,
                               void *context, Error *error);

/* In quotes, with \udcXX for each byte that is not UTF-8. */
void json_write_string(Buffer *out, Slice text);

#endif
