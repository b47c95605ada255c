/*
 * Streams, such as pipes, which may stall or take only part of what is written.
 *
 * A signal wakes only one thread, and only if it is already blocked. So a reader waits in short
 * spells, and looks at its watch between them.
 */
#ifndef BASE_STREAM_H
#define BASE_STREAM_H

#include "base/buffer.h"
#include "base/watch.h"

#include <stdio.h>

/* Appends `count` bytes, or fewer at the end of the stream. An error calls the stream "it". */
MUST_CHECK bool stream_read(FILE *stream, size_t count, const Watch *watch, Buffer *out,
                            Error *error);

/* Writes all the bytes to any descriptor. Returns 0, or the errno that stopped it. */
MUST_CHECK int write_fully(int descriptor, Slice bytes);

#endif
