#define _GNU_SOURCE /* for O_TMPFILE and asprintf */
#include "base/hostfile.h"

#include "base/stream.h"

#include <errno.h>
#include <fcntl.h>
#include <libgen.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <time.h>
#include <unistd.h>

enum {
    NEW_FILE_MODE = 0666,
    PERMISSION_BITS = 0666 /* nothing that Pickaxe writes may be run */
};

/* A hidden name beside the file, which no other writer will choose. */
static char *draft_name(const char *path) {
    struct timespec now = {0};
    (void)clock_gettime(CLOCK_REALTIME, &now);
    const char *slash = strrchr(path, '/');
    int folder_length = slash ? (int)(slash - path) + 1 : 0;
    char *name = NULL;
    int length =
        asprintf(&name, "%.*s.pickaxe-%ld-%ld", folder_length, path, (long)getpid(), now.tv_nsec);
    return length < 0 ? NULL : name;
}

static int open_folder_of(const char *path, int flags, mode_t mode) {
    char copy[PATH_MAX];
    (void)snprintf(copy, sizeof copy, "%s", path);
    return open(dirname(copy), flags | O_CLOEXEC, mode);
}

/* Not every file system has nameless files, and naming one later needs /proc. */
static int open_draft(HostFile *file, mode_t mode) {
    bool can_name = access("/proc/self/fd", F_OK) == 0;
    int descriptor = can_name ? open_folder_of(file->path, O_TMPFILE | O_WRONLY, mode) : -1;
    if (descriptor >= 0) {
        return descriptor;
    }
    file->draft = draft_name(file->path);
    if (!file->draft) {
        return -1;
    }
    return open(file->draft, O_CREAT | O_EXCL | O_WRONLY | O_CLOEXEC, mode);
}

/* Fails with errno, and leaves the file closed. */
static bool abandon(HostFile *file, const char *path, Error *error) {
    int code = errno;
    hostfile_release(file);
    return error_system(error, code, "write", path);
}

bool hostfile_create(HostFile *file, const char *path, Error *error) {
    struct stat old;
    bool exists = stat(path, &old) == 0;
    *file = (HostFile){.descriptor = -1, .direct = exists && !S_ISREG(old.st_mode)};
    if (exists && access(path, W_OK) != 0) {
        return error_system(error, errno, "write", path);
    }
    file->path = exists && !file->direct ? realpath(path, NULL) : strdup(path);
    if (file->path) {
        file->descriptor =
            file->direct ? open(path, O_WRONLY | O_CLOEXEC) : open_draft(file, NEW_FILE_MODE);
    }
    if (file->descriptor < 0 ||
        (exists && !file->direct && fchmod(file->descriptor, old.st_mode & PERMISSION_BITS) != 0)) {
        return abandon(file, path, error);
    }
    return true;
}

bool hostfile_create_new(HostFile *file, const char *path, mode_t mode, Error *error) {
    *file = (HostFile){.path = strdup(path), .is_new = true};
    file->descriptor = file->path ? open_draft(file, mode) : -1;
    return file->descriptor >= 0 || abandon(file, path, error);
}

bool hostfile_write(HostFile *file, Slice bytes, Error *error) {
    int code = write_fully(file->descriptor, bytes);
    return code == 0 || error_system(error, code, "write", file->path);
}

void hostfile_append_draft_path(const HostFile *file, Buffer *out) {
    if (file->direct || file->draft) {
        buffer_append(out, slice_of(file->direct ? file->path : file->draft));
    } else {
        buffer_printf(out, "/proc/self/fd/%d", file->descriptor);
    }
    buffer_append_byte(out, '\0');
}

static bool link_nameless(const HostFile *file, const char *name) {
    char link[64];
    (void)snprintf(link, sizeof link, "/proc/self/fd/%d", file->descriptor);
    return name && linkat(AT_FDCWD, link, AT_FDCWD, name, AT_SYMLINK_FOLLOW) == 0;
}

/* Only to replace a file does a nameless one need a name of its own, for a moment. */
static bool take_name(HostFile *file) {
    if (!file->draft && link_nameless(file, file->path)) {
        return true;
    }
    if (file->is_new && access(file->path, F_OK) == 0) {
        errno = EEXIST;
        return false;
    }
    if (!file->draft) {
        file->draft = draft_name(file->path);
        if (!link_nameless(file, file->draft)) {
            return false;
        }
    }
    return rename(file->draft, file->path) == 0;
}

void hostfile_sync_name(const char *path) {
    int folder = open_folder_of(path, O_RDONLY | O_DIRECTORY, 0);
    if (folder >= 0) {
        (void)fsync(folder);
        (void)close(folder);
    }
}

static bool put_in_place(HostFile *file, const Watch *watch, Error *error) {
    if (fsync(file->descriptor) != 0) {
        return error_system(error, errno, "write", file->path);
    }
    if (!watch_check_finally(watch, error)) {
        return false;
    }
    if (!take_name(file)) {
        return error_system(error, errno, "write", file->path);
    }
    hostfile_sync_name(file->path);
    return true;
}

bool hostfile_commit(HostFile *file, const Watch *watch, Error *error) {
    bool ok = file->direct || put_in_place(file, watch, error);
    hostfile_release(file);
    return ok;
}

void hostfile_release(HostFile *file) {
    if (file->path && file->descriptor >= 0) {
        close(file->descriptor);
        if (file->draft) {
            unlink(file->draft);
        }
    }
    free(file->path);
    free(file->draft);
    *file = (HostFile){0};
}
