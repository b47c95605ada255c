/*
 * Writing a file of the host so that it appears whole or not at all.
 *
 * The bytes go to a nameless file in the same folder, which takes the name only when it is complete
 * and on disk. A device or a pipe has no such moment, and is written directly. A zeroed HostFile is
 * closed.
 */
#ifndef BASE_HOSTFILE_H
#define BASE_HOSTFILE_H

#include "base/buffer.h"
#include "base/watch.h"

#include <sys/types.h>

typedef struct HostFile {
    char *path;  /* with symbolic links followed; NULL when closed */
    char *draft; /* its name meanwhile, if it has one */
    int descriptor;
    bool direct; /* it is a device or a pipe */
    bool is_new; /* it is to replace nothing */
} HostFile;

/* A failure leaves it closed. */
MUST_CHECK bool hostfile_create(HostFile *file, const char *path, Error *error);

/* The same with these permissions, less the umask's. If the name is taken, the commit fails. */
MUST_CHECK bool hostfile_create_new(HostFile *file, const char *path, mode_t mode, Error *error);

MUST_CHECK bool hostfile_write(HostFile *file, Slice bytes, Error *error);

/* Appends a path, and a NUL, at which a library that wants one can write the file. */
void hostfile_append_draft_path(const HostFile *file, Buffer *out);

/* Puts the file in its place, and closes it whether or not that works. */
MUST_CHECK bool hostfile_commit(HostFile *file, const Watch *watch, Error *error);

/* Closes the file and drops what was not committed. */
void hostfile_release(HostFile *file);

/* Makes sure, where the file system can, that a new name outlasts a loss of power. */
void hostfile_sync_name(const char *path);

#endif
