/*
 * Tapes: image files in place of the reels and diskettes that PICK systems exchange data on.
 *
 *     image (bytes) -> volume (blocks, marks) -> reader (files) -> dump or save (items)
 *
 * A Tape is only names and a position. No file is held open, and each reader or writer starts from
 * the first byte, so an image may be replaced between two sentences. A zeroed Tape is detached.
 */
#ifndef STORAGE_TAPE_TAPE_H
#define STORAGE_TAPE_TAPE_H

#include "base/arena.h"

typedef struct Tape {
    Arena arena;
    const char **paths; /* of its volumes, in order */
    size_t volume_count;
    size_t block_size; /* 0 for that of the last label, or else the container's usual one */
    size_t position;   /* the files before the next one */
    size_t reached;    /* the position to take if the sentence succeeds */
    bool was_written;  /* so the image is ours to write again, even if it looks like no tape */
} Tape;

/* Replaces what was attached, unless it fails. An image need not exist until it is read. */
MUST_CHECK bool tape_attach(Tape *tape, const Slice *paths, size_t count, Error *error);
void tape_detach(Tape *tape);

/* Fails if nothing is attached. Accepts NULL. */
MUST_CHECK bool tape_check_attached(const Tape *tape, Error *error);

/* Call after each sentence. One that fails leaves the tape where it was. */
static inline void tape_settle(Tape *tape, bool ok) {
    tape->position = tape->reached = ok ? tape->reached : tape->position;
}

#endif
