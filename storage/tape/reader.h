/*
 * Reading a tape, file by file.
 *
 * A file is a label, if it has one, and data blocks. It may run on from one volume to the next,
 * whose label for a later reel is passed over. Its data is taken either by the block or as one
 * stream, in which anything may straddle a boundary. A zeroed reader is closed.
 */
#ifndef STORAGE_TAPE_READER_H
#define STORAGE_TAPE_READER_H

#include "storage/tape/tape.h"
#include "storage/tape/volume.h"

typedef struct TapeReader {
    const Tape *tape; /* borrowed, as the watch is */
    const Watch *watch;
    Volume volume;
    size_t volume_index;
    Block ahead; /* read, and put back */
    bool has_ahead;

    size_t file; /* the current file's number, from 1 */
    Label label;
    size_t reel;
    bool in_file;   /* its end has not been read */
    bool is_marked; /* the last end that was read was a file mark */

    uint64_t block_count; /* of the file, so far */
    size_t block_size;    /* of its first block */
    Window stream;
} TapeReader;

/* Stands before the first file. Close the reader even if this fails. */
MUST_CHECK bool tape_reader_open(TapeReader *reader, const Tape *tape, const Watch *watch,
                                 Error *error);
void tape_reader_close(TapeReader *reader);

MUST_CHECK bool tape_reader_next_file(TapeReader *reader, bool *found, Error *error);

/* Goes forward to a file. It is an error if the tape ends first. */
MUST_CHECK bool tape_reader_seek(TapeReader *reader, size_t file, Error *error);

/* The bytes last until the next call. */
MUST_CHECK bool tape_reader_next_block(TapeReader *reader, Slice *bytes, bool *found, Error *error);

/* Gives the coming bytes of the stream: at least `count`, unless the file ends first. */
MUST_CHECK bool tape_reader_peek(TapeReader *reader, size_t count, Slice *bytes, Error *error);

static inline void tape_reader_skip(TapeReader *reader, size_t count) {
    window_skip(&reader->stream, count);
}

/* Passes over the rest of the file. */
MUST_CHECK bool tape_reader_end_file(TapeReader *reader, Error *error);

/* Call last, before what was read is relied on. */
MUST_CHECK static inline bool tape_reader_verify(TapeReader *reader, Error *error) {
    return image_verify(&reader->volume.image, error);
}

/* Fails if the file is the rest of one whose first reel was not given. */
MUST_CHECK bool tape_reader_check_start(const TapeReader *reader, Error *error);

/* For tape_reader_fail, which is inline so that analysers can see its result. */
void tape_reader_explain(const TapeReader *reader, Error *error);

/* Puts the place in the stream before the cause of the error that is set. Returns false. */
static inline bool tape_reader_fail(const TapeReader *reader, Error *error) {
    tape_reader_explain(reader, error);
    return false;
}

/* Fails for a stream that ends too soon. */
static inline bool tape_reader_fail_short(const TapeReader *reader, const char *what,
                                          Error *error) {
    error_set(error, 0, "the tape ends before %s does", what);
    error_hint(error, "the image is cut short, or goes on in another volume: name each, in order");
    return tape_reader_fail(reader, error);
}

#endif
