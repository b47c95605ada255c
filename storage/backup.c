/*
 * LMDB makes the copy in one call, which nothing can stop and which tells of no progress. So it
 * runs on a thread of its own and writes to a pipe, and closing the pipe ends it.
 */
#define _GNU_SOURCE /* for pipe2 and the size of a pipe */
#include "storage/backup.h"

#include "base/hostfile.h"
#include "storage/audit.h"
#include "storage/private.h"

#include <errno.h>
#include <fcntl.h>
#include <pthread.h>
#include <unistd.h>

enum {
    BLOCK_SIZE = 1 << 20
};

typedef struct Copier {
    MDB_env *environment;
    int pipe[2];
    int code;
} Copier;

static void *copy_to_pipe(void *context) {
    Copier *copier = context;
    copier->code = mdb_env_copyfd2(copier->environment, copier->pipe[1], MDB_CP_COMPACT);
    (void)close(copier->pipe[1]);
    return NULL;
}

static bool drain_pipe(int pipe, HostFile *file, const Watch *watch, uint64_t *size, Error *error) {
    Buffer block = {0};
    bool ok = buffer_reserve(&block, BLOCK_SIZE) || error_no_memory(error);
    for (ssize_t count = -1; ok && count != 0;) {
        count = read(pipe, block.data, BLOCK_SIZE);
        block.length = count > 0 ? (size_t)count : 0;
        *size += block.length;
        ok = (count >= 0 || errno == EINTR || error_system(error, errno, "write", file->path)) &&
             hostfile_write(file, buffer_slice(&block), error) &&
             watch_progress(watch, "copying megabytes", *size / BLOCK_SIZE, 0, error);
    }
    buffer_release(&block);
    return ok;
}

static bool copy(const Account *account, HostFile *file, const Watch *watch, uint64_t *size,
                 Error *error) {
    Copier copier = {.environment = account->environment};
    if (pipe2(copier.pipe, O_CLOEXEC) != 0) {
        return error_system(error, errno, "write", file->path);
    }
    (void)fcntl(copier.pipe[0], F_SETPIPE_SZ, BLOCK_SIZE); /* only for speed */
    pthread_t thread;
    int code = pthread_create(&thread, NULL, copy_to_pipe, &copier);
    bool ok = code == 0 ? drain_pipe(copier.pipe[0], file, watch, size, error)
                        : storage_check(account, code, error);
    (void)close(copier.pipe[0]);
    (void)(code == 0 ? pthread_join(thread, NULL) : close(copier.pipe[1]));
    return ok && storage_check(account, copier.code, error);
}

static bool write_data_file(const Account *account, const char *folder, const Watch *watch,
                            uint64_t *size, Error *error) {
    char path[PATH_MAX];
    HostFile file = {0};
    bool ok = (join_path(path, folder, DATA_FILE) ||
               error_system(error, ENAMETOOLONG, "write", folder)) &&
              hostfile_create_new(&file, path, data_file_mode(folder), error) &&
              copy(account, &file, watch, size, error) && hostfile_commit(&file, watch, error);
    hostfile_release(&file);
    return ok;
}

bool backup_write(const Transaction *transaction, const char *folder, const Watch *watch,
                  uint64_t *size, Error *error) {
    struct stat status;
    if (data_file_status(folder, &status)) {
        error_set(error, 0, "the folder %s already holds an account", folder);
        error_hint(error, "a backup replaces nothing; name a new folder");
        return false;
    }
    bool is_new = mkdir(folder, FOLDER_MODE) == 0;
    if (!is_new && errno != EEXIST) {
        return error_system(error, errno, "make the folder", folder);
    }
    *size = 0;
    bool ok = audit_pages(transaction, watch, error) &&
              write_data_file(transaction->account, folder, watch, size, error);
    if (is_new && ok) {
        hostfile_sync_name(folder);
    } else if (is_new) {
        (void)rmdir(folder);
    }
    return ok;
}
