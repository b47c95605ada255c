/*
 * Writing one file at a tape's position. As on a real tape, all that followed is lost.
 *
 * The files before it are copied to a new image, which replaces the old one when it is complete.
 * An image keeps its container and its compression. A new one takes them from its path's ending.
 */
#ifndef STORAGE_TAPE_WRITER_H
#define STORAGE_TAPE_WRITER_H

#include "base/calendar.h"
#include "base/watch.h"
#include "storage/tape/tape.h"

typedef struct TapeWriter TapeWriter;

/*
 * The data of `label` is NULL for a file with none; otherwise it is as label_append wants it. The
 * tape and the watch outlive the writer.
 */
MUST_CHECK TapeWriter *tape_writer_create(Tape *tape, Slice label, Moment now, const Watch *watch,
                                          Error *error);

size_t tape_writer_block_size(const TapeWriter *writer);

/* Adds to the file's stream, which is cut into blocks. */
MUST_CHECK bool tape_writer_write(TapeWriter *writer, Slice bytes, Error *error);

/* Fills the rest of the block, if one is begun. */
MUST_CHECK bool tape_writer_fill(TapeWriter *writer, char filler, Error *error);

/* Ends the file and the tape, puts the image in its place, and moves the tape past the file. */
MUST_CHECK bool tape_writer_commit(TapeWriter *writer, Error *error);

/* Drops what was not committed. Accepts NULL. */
void tape_writer_destroy(TapeWriter *writer);

#endif
