/*
 * The library's handle: a shell, and what pickaxe.h promises to keep between calls.
 *
 *     handle.c     the door that every call goes in and out by, and the last error
 *     open.c       opening and closing; claim.c refuses a second handle on an account
 *     sentences.c  the shell's front, and READNEXT; rows.c is the data format behind `on_row`
 *     items.c      transactions, and the items that are read and written in them
 *     codes.c      conversions and U codes
 *
 * A public function enters, does its work in the usual convention of a bool and an Error, and
 * leaves, which turns those into a status.
 */
#ifndef LIB_HANDLE_H
#define LIB_HANDLE_H

#include "lib/claim.h"
#include "lib/pickaxe.h"
#include "tcl/shell.h"

#include <pthread.h>

/* Error numbers that become statuses of their own. They stay clear of those of the layers below. */
enum {
    ERROR_MISUSE = -100,
    ERROR_NOT_FOUND = -101
};

#define MISUSE(error, ...) FAIL_NUMBERED(error, ERROR_MISUSE, __VA_ARGS__)

/* Where the running sentence's output goes. It is zeroed between sentences. */
typedef struct Delivery {
    PickaxeRowCallback *on_row;
    PickaxeTextCallback *on_text;
    void *context;
    bool is_refused; /* a callback has asked to stop */
} Delivery;

typedef struct OpenFile OpenFile;

/* The caller's transaction, or that of a single call. */
typedef struct Dealing {
    Request request; /* its transaction is NULL if none is open */
    Arena arena;     /* the request's */
    OpenFile *files;
    pthread_t owner;
    bool is_spoilt; /* by a change that failed, for this reason */
    Error spoiler;
} Dealing;

struct Pickaxe {
    Shell shell;
    Claim claim;
    bool is_open;
    pid_t process;
    atomic_bool is_busy;
    atomic_bool is_interrupted;

    Delivery delivery;
    Dealing dealing;
    UserCode *user_codes; /* the array of the shell's settings */
    SelectList list;      /* that READNEXT has taken over */
    ListReader reader;

    /* What each function last gave out. */
    Buffer entry;
    Buffer body;
    Buffer converted;
    Buffer message;
    Error failure; /* of which the message is made */
};

/* Gives false if the call is misuse. Then return PICKAXE_MISUSE, and do not leave. */
MUST_CHECK bool handle_enter(Pickaxe *handle);

/* The same, but a handle that could not be opened gets in too. */
MUST_CHECK bool handle_enter_any(Pickaxe *handle);

/* Gives the call's status. The error is kept if not `ok`, with its place if it is in `sentence`. */
int handle_leave(Pickaxe *handle, bool ok, const Error *error);
int handle_leave_sentence(Pickaxe *handle, bool ok, const Error *error, Slice sentence);

static inline bool handle_has_transaction(const Pickaxe *handle) {
    return handle->dealing.request.scope.transaction != NULL;
}

/* Fails as misuse if a parameter is NULL. */
MUST_CHECK static inline bool require(const void *parameter, const char *name, Error *error) {
    return parameter || MISUSE(error, "the parameter '%s' is NULL", name);
}

MUST_CHECK bool bytes_take(PickaxeBytes bytes, const char *name, Slice *slice, Error *error);

/* Copies the text, which must not lie in the keeper, and points `*bytes` at the copy. */
MUST_CHECK bool bytes_give(Buffer *keeper, Slice text, PickaxeBytes *bytes, Error *error);

/* Accepts NULL. */
void bytes_clear(PickaxeBytes *bytes);

/* From sentences.c. */
Front sentences_front(Pickaxe *handle);

/* Takes what a callback has returned. */
void delivery_heed(Pickaxe *handle, int verdict);

/* From items.c. These begin and end a transaction, unless the caller has one open. */
MUST_CHECK bool dealing_join(Pickaxe *handle, TransactionMode mode, bool *began, Error *error);
MUST_CHECK bool dealing_part(Pickaxe *handle, bool began, bool ok, Error *error);

/* Undoes any transaction. */
void dealing_abandon(Pickaxe *handle);

/* From codes.c. */
void user_codes_release(Pickaxe *handle);

#endif
