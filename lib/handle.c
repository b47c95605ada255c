#include "lib/handle.h"

#include "tcl/complaint.h"

#include <unistd.h>

static bool is_inherited(const Pickaxe *handle) {
    return handle->process != getpid();
}

static bool refuse(Pickaxe *handle, const char *reason) {
    Error error;
    error_set(&error, ERROR_MISUSE, "%s", reason);
    (void)handle_leave(handle, false, &error);
    return false;
}

bool handle_enter_any(Pickaxe *handle) {
    if (!handle || is_inherited(handle) || atomic_exchange(&handle->is_busy, true)) {
        return false; /* nothing may be touched, so pickaxe_error finds the reason again */
    }
    if (handle_has_transaction(handle) && !pthread_equal(handle->dealing.owner, pthread_self())) {
        return refuse(handle, "another thread has a transaction open on the handle");
    }
    atomic_store(&handle->is_interrupted, false);
    return true;
}

bool handle_enter(Pickaxe *handle) {
    return handle_enter_any(handle) &&
           (handle->is_open || refuse(handle, "the handle's account could not be opened"));
}

static int status_of(const Error *error) {
    switch (error->number) {
    case ERROR_MISUSE:
        return PICKAXE_MISUSE;
    case ERROR_NOT_FOUND:
        return PICKAXE_NOT_FOUND;
    case ERROR_INTERRUPTED:
        return PICKAXE_STOPPED;
    case ERROR_OF_MACHINE:
        return PICKAXE_SYSTEM;
    default:
        return PICKAXE_ERROR;
    }
}

/* The sentence may lie in the last message, so that is released last. */
static void keep_error(Pickaxe *handle, const Error *error, Slice sentence) {
    Buffer message = {0};
    (void)complaint_append(&message, error, SLICE(""), sentence);
    buffer_append_byte(&message, '\0');
    buffer_release(&handle->message);
    handle->message = message;
    handle->failure = *error;
}

int handle_leave_sentence(Pickaxe *handle, bool ok, const Error *error, Slice sentence) {
    if (!ok) {
        keep_error(handle, error, sentence);
    }
    atomic_store(&handle->is_busy, false);
    return ok ? PICKAXE_OK : status_of(error);
}

int handle_leave(Pickaxe *handle, bool ok, const Error *error) {
    return handle_leave_sentence(handle, ok, error, SLICE(""));
}

static const char *last_error(Pickaxe *handle, int *number) {
    if (!handle) {
        return "there is no handle: it is NULL, or memory ran out before it was made";
    }
    if (is_inherited(handle)) {
        return "the handle was opened by another process, before a fork";
    }
    if (atomic_exchange(&handle->is_busy, true)) {
        return "another call is running on the handle; a callback may not use it";
    }
    const Buffer *message = &handle->message;
    const char *text = message->data && !message->failed ? message->data : handle->failure.text;
    *number = handle->failure.number > 0 ? handle->failure.number : 0;
    atomic_store(&handle->is_busy, false);
    return text;
}

const char *pickaxe_error(Pickaxe *handle, int *number) {
    int found = 0;
    const char *text = last_error(handle, &found);
    if (number) {
        *number = found;
    }
    return text;
}

void pickaxe_interrupt(Pickaxe *handle) {
    if (handle) {
        atomic_store(&handle->is_interrupted, true);
    }
}

bool bytes_take(PickaxeBytes bytes, const char *name, Slice *slice, Error *error) {
    *slice = bytes.length > 0 ? (Slice){bytes.data, bytes.length} : SLICE("");
    return require(slice->data, name, error);
}

bool bytes_give(Buffer *keeper, Slice text, PickaxeBytes *bytes, Error *error) {
    buffer_reset(keeper);
    buffer_append(keeper, text);
    buffer_append_byte(keeper, '\0');
    if (!buffer_check(keeper, error)) {
        buffer_release(keeper); /* so that the next call can try again */
        return false;
    }
    *bytes = (PickaxeBytes){keeper->data, text.length};
    return true;
}

void bytes_clear(PickaxeBytes *bytes) {
    if (bytes) {
        *bytes = (PickaxeBytes){"", 0};
    }
}
