/*
 * A whole stream of text, as UTF-8 with no byte-order mark, that can be read more than once.
 *
 * Such text has no marks: the bytes FC to FE are whatever its encoding says. A Decoded borrows its
 * source, owns any copy of it, and belongs to one thread. A zeroed one is closed.
 */
#ifndef STORAGE_FORMATS_DECODED_H
#define STORAGE_FORMATS_DECODED_H

#include "base/buffer.h"
#include "base/watch.h"

#include <stdio.h>

typedef struct Decoded {
    FILE *stream; /* the source itself, or a temporary file */
    bool is_copy;
    off_t start;
    bool guessed; /* nothing named the encoding and it was not UTF-8, so Windows-1252 was taken */
} Decoded;

/*
 * Checks the rest of the source, which may be a pipe, and must stay open meanwhile. A byte-order
 * mark settles the encoding; else the name does, unless it is empty; else the content. An error
 * names its line. The stream is left at its start. Close it even if this fails.
 */
MUST_CHECK bool decoded_open(Decoded *decoded, FILE *source, Slice name, const Watch *watch,
                             Error *error);

/* Replaces the stream with a temporary copy of the rest of it, byte for byte. */
MUST_CHECK bool decoded_gather(Decoded *decoded, const Watch *watch, Error *error);

/* Whether a text starts with a byte-order mark. */
bool decoded_has_mark(Slice text);

MUST_CHECK bool decoded_rewind(const Decoded *decoded, Error *error);

/* Appends the next block of the stream, which is nothing at its end. */
MUST_CHECK bool decoded_read(const Decoded *decoded, Buffer *out, Error *error);

void decoded_close(Decoded *decoded);

#endif
