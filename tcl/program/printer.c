#include "tcl/program/printer.h"

#include "base/hostfile.h"
#include "base/stream.h"
#include "tcl/program/streams.h"

#include <errno.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/wait.h>
#include <unistd.h>

enum {
    BLOCK_SIZE = 64 << 10
};

/* Whether its first word is a program. A command in the shell's own syntax is taken on trust. */
static bool command_exists(const char *command) {
    Slice word = slice_field(slice_trim(slice_of(command)), ' ', 1);
    char path[PATH_MAX];
    (void)snprintf(path, sizeof path, "%.*s", SLICE_ARGS(word));
    if (strpbrk(path, "\"'\\$`=(){}<>|&;~") || strcmp(path, "exec") == 0) {
        return true;
    }
    if (slice_has(word, '/')) {
        return access(path, X_OK) == 0;
    }
    const char *search = getenv("PATH");
    Fields folders = fields_of(slice_of(search ? search : "/usr/bin:/bin"), ':');
    for (Slice folder; fields_next(&folders, &folder);) {
        (void)snprintf(path, sizeof path, "%.*s/%.*s", SLICE_ARGS(folder), SLICE_ARGS(word));
        if (access(path, X_OK) == 0) {
            return true;
        }
    }
    return false;
}

static bool copy_job(const Spool *job, int descriptor, const char *name, Error *error) {
    Buffer block = {0};
    bool ok = true;
    for (uint64_t offset = 0; ok && offset < spool_size(job); offset += block.length) {
        buffer_reset(&block);
        ok = spool_read(job, offset, BLOCK_SIZE, &block, error);
        int code = ok ? write_fully(descriptor, buffer_slice(&block)) : 0;
        ok = ok && (code == 0 || error_system(error, code, "write to", name));
    }
    buffer_release(&block);
    return ok;
}

static bool pipe_job(const Spool *job, const char *command, Error *error) {
    /* The command is the user's own, from the environment; nothing in an account can set it. */
    FILE *pipe = popen(command, "we"); /* NOLINT(cert-env33-c) */
    if (!pipe) {
        return error_system(error, errno, "start", command);
    }
    bool ok = copy_job(job, fileno(pipe), command, error);
    int status = pclose(pipe);
    if (status != 0) {
        return FAIL(error, "the print command '%s' failed, with %s %d", command,
                    WIFEXITED(status) ? "status" : "signal",
                    WIFEXITED(status) ? WEXITSTATUS(status) : WTERMSIG(status));
    }
    return ok;
}

static bool hold_job(const Spool *job, const char *command, Error *error) {
    char name[32];
    unsigned number = 0;
    do {
        (void)snprintf(name, sizeof name, "hold-%04u.txt", ++number);
    } while (access(name, F_OK) == 0);

    HostFile file = {0};
    bool ok = hostfile_create(&file, name, error) && copy_job(job, file.descriptor, name, error) &&
              hostfile_commit(&file, &(Watch){0}, error);
    hostfile_release(&file);
    if (ok) {
        char notice[2 * SLICE_QUOTE_LIMIT];
        (void)snprintf(notice, sizeof notice,
                       "there is no print command '%.*s', so the report is held in %s",
                       SLICE_ARGS(slice_of(command)), name);
        streams_warn(slice_of(notice));
    }
    return ok;
}

bool printer_submit(const Spool *job, bool may_write_files, Error *error) {
    const char *command = getenv("PICKAXE_PRINT");
    command = command && slice_trim(slice_of(command)).length > 0 ? command : "lp";
    if (command_exists(command)) {
        return pipe_job(job, command, error);
    }
    return may_write_files ? hold_job(job, command, error)
                           : FAIL(error,
                                  "there is no print command '%s', and with --read-only no "
                                  "hold file may be written",
                                  command);
}
