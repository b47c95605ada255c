/*
 * Temporary files, for what does not fit in memory.
 *
 * A file is made in $TMPDIR at the first append and unlinked at once, so nothing is left behind
 * however the process ends. A zeroed TempFile is empty and ready. Threads may read one together.
 */
#ifndef BASE_TEMPFILE_H
#define BASE_TEMPFILE_H

#include "base/buffer.h"

typedef struct TempFile {
    bool is_open;
    int descriptor;
    uint64_t size;
} TempFile;

/* $TMPDIR, or /tmp. */
const char *tempfile_folder(void);

MUST_CHECK bool tempfile_append(TempFile *file, Slice bytes, Error *error);

/* Appends `count` of the file's bytes to the buffer. They must all exist. */
MUST_CHECK bool tempfile_read(const TempFile *file, uint64_t offset, size_t count, Buffer *out,
                              Error *error);

void tempfile_release(TempFile *file);

#endif
