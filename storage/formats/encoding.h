/*
 * Text in other encodings, turned into UTF-8 by iconv.
 *
 * An Encoding converts items, and leaves their marks as they are. It belongs to one thread. A byte
 * that the encoding does not have is an error, never a substitute.
 */
#ifndef STORAGE_FORMATS_ENCODING_H
#define STORAGE_FORMATS_ENCODING_H

#include "base/buffer.h"
#include "base/item.h"

typedef struct Encoding Encoding;

/* The name is any that `iconv -l` lists, in any case. */
MUST_CHECK Encoding *encoding_open(Slice name, Error *error);

/* Accepts NULL. */
void encoding_close(Encoding *encoding);

/*
 * Points the item at its conversion, which lasts until the next call. A NULL encoding leaves the
 * item as it is. An error names the item and the attribute.
 */
MUST_CHECK bool encoding_convert_item(Encoding *encoding, Item *item, Error *error);

/* The same, but converts only the bytes that are not UTF-8 already. */
MUST_CHECK bool encoding_mend_item(Encoding *encoding, Item *item, Error *error);

/*
 * Appends the conversion of as much of `*text` as can be converted, and leaves the rest there.
 * Returns whether that rest is empty, or only a character that more bytes might finish.
 * An empty text ends the input.
 */
bool encoding_convert_some(Encoding *encoding, Slice *text, Buffer *out);

#endif
