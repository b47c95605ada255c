#define _GNU_SOURCE /* for O_TMPFILE and mkostemp */
#include "base/tempfile.h"

#include "base/stream.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

const char *tempfile_folder(void) {
    const char *folder = getenv("TMPDIR");
    return folder && folder[0] != '\0' ? folder : "/tmp";
}

/* For a file system that has no nameless files. */
static int open_and_unlink(void) {
    char path[PATH_MAX];
    (void)snprintf(path, sizeof path, "%s/pickaxe-XXXXXX", tempfile_folder());
    int descriptor = mkostemp(path, O_CLOEXEC);
    if (descriptor >= 0) {
        (void)unlink(path);
    }
    return descriptor;
}

static bool create(TempFile *file, Error *error) {
    int nameless = open(tempfile_folder(), O_TMPFILE | O_RDWR | O_CLOEXEC, 0600);
    file->descriptor = nameless >= 0 ? nameless : open_and_unlink();
    file->is_open = file->descriptor >= 0;
    return file->is_open ||
           error_system(error, errno, "make a temporary file in", tempfile_folder());
}

bool tempfile_append(TempFile *file, Slice bytes, Error *error) {
    if (!file->is_open && !create(file, error)) {
        return false;
    }
    int code = write_fully(file->descriptor, bytes);
    if (code != 0) {
        /* The next append overwrites whatever part was written. */
        (void)lseek(file->descriptor, (off_t)file->size, SEEK_SET);
        return error_system(error, code, "write a temporary file in", tempfile_folder());
    }
    file->size += bytes.length;
    return true;
}

/* Returns 0, or the errno that stopped it. */
static int read_fully(int descriptor, uint64_t offset, char *bytes, size_t count) {
    for (size_t done = 0; done < count;) {
        ssize_t got = pread(descriptor, bytes + done, count - done, (off_t)(offset + done));
        if (got > 0) {
            done += (size_t)got;
        } else if (got == 0 || errno != EINTR) {
            return got == 0 ? EIO : errno;
        }
    }
    return 0;
}

bool tempfile_read(const TempFile *file, uint64_t offset, size_t count, Buffer *out, Error *error) {
    char *end = buffer_reserve(out, count);
    if (!end) {
        return error_no_memory(error);
    }
    /* Without this test, a file that was never made would read descriptor 0. */
    bool exists = offset <= file->size && count <= file->size - offset;
    int code = exists ? read_fully(file->descriptor, offset, end, count) : EIO;
    if (code != 0) {
        return error_system(error, code, "read a temporary file in", tempfile_folder());
    }
    out->length += count;
    return true;
}

void tempfile_release(TempFile *file) {
    if (file->is_open) {
        (void)close(file->descriptor);
    }
    *file = (TempFile){0};
}
