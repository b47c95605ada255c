#include "tcl/program/external.h"

#include "tcl/editor/notation.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/wait.h>
#include <unistd.h>

enum {
    BLOCK_SIZE = 64 << 10
};

const char *external_editor(void) {
    static const char *const variables[] = {"VISUAL", "EDITOR"};
    for (size_t i = 0; i < COUNT_OF(variables); i++) {
        const char *command = getenv(variables[i]);
        if (command && slice_trim(slice_of(command)).length > 0) {
            return command;
        }
    }
    return NULL;
}

static bool run_editor(const char *command, const char *path, Error *error) {
    Buffer line = {0};
    /* The trap keeps the shell alive at a Ctrl-C that is meant for the editor. */
    buffer_printf(&line, "trap : INT QUIT; %s '", command);
    for (; *path; path++) {
        buffer_append(&line, *path == '\'' ? SLICE("'\\''") : (Slice){path, 1});
    }
    buffer_append(&line, SLICE("'\0"));
    if (!buffer_check(&line, error)) {
        buffer_release(&line);
        return false;
    }
    /* The command is the user's own, from the environment; nothing in an account can set it. */
    int status = system(line.data); /* NOLINT(cert-env33-c) */
    int code = errno;
    buffer_release(&line);
    if (status < 0) {
        return error_system(error, code, "start", command);
    }
    return status == 0 || FAIL(error, "the editor '%s' failed, with %s %d; nothing was filed",
                               command, WIFEXITED(status) ? "status" : "signal",
                               WIFEXITED(status) ? WEXITSTATUS(status) : WTERMSIG(status));
}

static bool read_body(const char *path, Buffer *body, Error *error) {
    FILE *stream = fopen(path, "re");
    if (!stream) {
        return error_system(error, errno, "read", path);
    }
    Buffer text = {0};
    char *room = NULL;
    while (!feof(stream) && !ferror(stream) && (room = buffer_reserve(&text, BLOCK_SIZE))) {
        text.length += fread(room, 1, BLOCK_SIZE, stream);
    }
    bool ok =
        (!ferror(stream) || error_system(error, errno, "read", path)) && buffer_check(&text, error);
    (void)fclose(stream);
    notation_read(body, buffer_slice(&text));
    buffer_release(&text);
    return ok && buffer_check(body, error);
}

static bool edit_path(Edit *edit, const char *command, const char *path, Error *error) {
    Error unread;
    Buffer body = {0};
    bool ran = run_editor(command, path, error);
    bool was_read = read_body(path, &body, ran ? error : &unread);
    bool is_changed = !was_read || !slice_equal(buffer_slice(&body), buffer_slice(&edit->body));
    buffer_release(&edit->body);
    edit->body = body;
    if (is_changed && !(ran && was_read)) {
        if (access(path, F_OK) == 0) {
            error_hint(error, "your text is kept in %s", path);
        }
        return false;
    }
    bool ok = ran && (is_changed ? edit_file(edit, error) : edit_exit(edit, error));
    if (!ok && is_changed) {
        error_hint(error, "your text is kept in %s", path);
    } else {
        (void)unlink(path);
    }
    return ok;
}

bool external_edit(Edit *edit, const char *command, Error *error) {
    Buffer path = {0};
    bool ok = edit_write_text(edit, &path, error) && edit_path(edit, command, path.data, error);
    buffer_release(&path);
    return ok;
}
