/* Opening and closing a handle. */
#include "base/parallel.h"
#include "lib/handle.h"

#include <stdlib.h>
#include <unistd.h>

enum {
    KNOWN_FLAGS = PICKAXE_READ_ONLY | PICKAXE_CREATE | PICKAXE_ONE_THREAD
};

static bool read_mode(int flags, AccountMode *mode, Error *error) {
    if (flags & ~KNOWN_FLAGS) {
        return MISUSE(error, "there is no flag %d in this version", flags & ~KNOWN_FLAGS);
    }
    if (flags & PICKAXE_READ_ONLY) {
        *mode = ACCOUNT_READ_ONLY;
        return !(flags & PICKAXE_CREATE) ||
               MISUSE(error, "PICKAXE_CREATE does not go with PICKAXE_READ_ONLY");
    }
    *mode = flags & PICKAXE_CREATE ? ACCOUNT_CREATE : ACCOUNT_READ_WRITE;
    return true;
}

static void close_account(Pickaxe *handle) {
    handle->shell.account = NULL; /* the claim closes it */
    claim_close(&handle->claim);
}

static bool open_account(Pickaxe *handle, const char *folder, int flags, Error *error) {
    AccountMode mode = ACCOUNT_READ_ONLY;
    handle->is_open = require(folder, "folder", error) &&
                      (*folder != '\0' || FAIL(error, "the name of the folder is empty")) &&
                      read_mode(flags, &mode, error) && shell_set_clock(&handle->shell, error) &&
                      claim_open(&handle->claim, folder, mode, error) &&
                      shell_take_account(&handle->shell, handle->claim.account, error);
    if (!handle->is_open) {
        close_account(handle);
    }
    return handle->is_open;
}

int pickaxe_open(const char *folder, int flags, Pickaxe **handle) {
    if (!handle) {
        return PICKAXE_MISUSE;
    }
    Pickaxe *made = calloc(1, sizeof *made);
    *handle = made;
    if (!made) {
        return PICKAXE_SYSTEM;
    }
    made->process = getpid();
    shell_init(&made->shell, sentences_front(made),
               (ShellSettings){.threads = flags & PICKAXE_ONE_THREAD ? 1 : parallel_processors(),
                               .sort_memory = DEFAULT_SORT_MEMORY,
                               .read_only = flags & PICKAXE_READ_ONLY});
    made->shell.keeps_empty_list = true;
    Error error;
    return handle_leave(made, open_account(made, folder, flags, &error), &error);
}

int pickaxe_close(Pickaxe *handle) {
    if (!handle) {
        return PICKAXE_OK;
    }
    if (!handle_enter_any(handle)) {
        return PICKAXE_MISUSE;
    }
    dealing_abandon(handle);
    close_account(handle);
    shell_finish(&handle->shell);
    user_codes_release(handle);
    list_reader_release(&handle->reader);
    list_release(&handle->list);
    buffer_release(&handle->entry);
    buffer_release(&handle->body);
    buffer_release(&handle->converted);
    buffer_release(&handle->message);
    free(handle);
    return PICKAXE_OK;
}

const char *pickaxe_version(void) {
    return PICKAXE_VERSION;
}
