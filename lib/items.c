/*
 * Transactions, and the items that are read and written in them.
 *
 * A transaction remembers the files that it has opened, so that a dictionary's indexed attributes
 * are compiled once for many items. A change to any dictionary makes it forget them all.
 */
#include "dict/update.h"
#include "lib/handle.h"

struct OpenFile {
    OpenFile *next;
    Slice name; /* as the caller gave it */
    File file;
    Update *update; /* NULL until the first change */
};

static bool begin(Pickaxe *handle, TransactionMode mode, Error *error) {
    Dealing *dealing = &handle->dealing;
    dealing->request = shell_request(&handle->shell, &dealing->arena);
    dealing->owner = pthread_self();
    return request_begin(&dealing->request, mode, error);
}

static void forget_files(Dealing *dealing) {
    dealing->files = NULL;
    arena_release(&dealing->arena);
}

static bool end(Dealing *dealing, bool ok, Error *error) {
    ok = request_end(&dealing->request, ok, error);
    forget_files(dealing);
    dealing->is_spoilt = false;
    return ok;
}

static bool check_unspoilt(const Dealing *dealing, Error *error) {
    if (dealing->is_spoilt) {
        *error = dealing->spoiler;
        error_prefix(error, "the transaction is spoilt by a change that failed");
    }
    return !dealing->is_spoilt;
}

bool dealing_join(Pickaxe *handle, TransactionMode mode, bool *began, Error *error) {
    *began = !handle_has_transaction(handle);
    if (*began) {
        return begin(handle, mode, error);
    }
    if (mode == TRANSACTION_WRITE && !account_is_being_written(handle->shell.account)) {
        return MISUSE(error, "nothing can be changed in a transaction that is read-only");
    }
    return check_unspoilt(&handle->dealing, error);
}

bool dealing_part(Pickaxe *handle, bool began, bool ok, Error *error) {
    return began ? end(&handle->dealing, ok, error) : ok;
}

void dealing_abandon(Pickaxe *handle) {
    Error error;
    (void)end(&handle->dealing, false, &error);
}

int pickaxe_begin(Pickaxe *handle, int flags) {
    if (!handle_enter(handle)) {
        return PICKAXE_MISUSE;
    }
    Error error;
    bool ok =
        (!handle_has_transaction(handle) || MISUSE(&error, "a transaction is already open")) &&
        ((flags & ~PICKAXE_READ_ONLY) == 0 ||
         MISUSE(&error, "the one flag of a transaction is PICKAXE_READ_ONLY")) &&
        begin(handle, flags ? TRANSACTION_READ : TRANSACTION_WRITE, &error);
    return handle_leave(handle, ok, &error);
}

int pickaxe_commit(Pickaxe *handle) {
    if (!handle_enter(handle)) {
        return PICKAXE_MISUSE;
    }
    Error error;
    bool ok = (handle_has_transaction(handle) || MISUSE(&error, "no transaction is open")) &&
              end(&handle->dealing, check_unspoilt(&handle->dealing, &error), &error);
    return handle_leave(handle, ok, &error);
}

int pickaxe_rollback(Pickaxe *handle) {
    if (!handle_enter(handle)) {
        return PICKAXE_MISUSE;
    }
    dealing_abandon(handle);
    return handle_leave(handle, true, NULL);
}

static bool open_named(const Request *request, Slice name, File *file, Error *error) {
    Words words;
    size_t index = 0;
    return words_divide(name, request->scope.arena, &words, error) &&
           request_open_file(request, &words, &index, file, error) &&
           ((index == words.count && !words.options.source.data) ||
            FAIL(error, "'%.*s' is more than the name of a file", SLICE_ARGS(name)));
}

static OpenFile *open_file(Dealing *dealing, const char *name, Error *error) {
    if (!require(name, "file", error)) {
        return NULL;
    }
    for (OpenFile *known = dealing->files; known; known = known->next) {
        if (slice_equal(known->name, slice_of(name))) {
            return known;
        }
    }
    OpenFile *opened = ARENA_NEW(&dealing->arena, OpenFile, 1, error);
    if (!opened) {
        return NULL;
    }
    *opened = (OpenFile){.next = dealing->files, .name = slice_of(name)};
    if (!arena_keep(&dealing->arena, &opened->name, error) ||
        !open_named(&dealing->request, opened->name, &opened->file, error)) {
        return NULL;
    }
    dealing->files = opened;
    return opened;
}

/* A file has one update under all of its names, since that keeps the state of its indexes. */
static bool prepare_update(Dealing *dealing, OpenFile *opened, Error *error) {
    for (const OpenFile *other = dealing->files; other && !opened->update; other = other->next) {
        opened->update = other->file.items == opened->file.items ? other->update : NULL;
    }
    if (!opened->update) {
        opened->update = update_begin(&dealing->request.scope, &opened->file, error);
    }
    return opened->update != NULL;
}

static bool fail_missing(const char *file, Slice id, Error *error) {
    return FAIL_NUMBERED(error, ERROR_NOT_FOUND, "there is no item '%.*s' in %s", SLICE_ARGS(id),
                         file);
}

static bool read_item(Dealing *dealing, const char *file, PickaxeBytes id, Slice *body,
                      Error *error) {
    const OpenFile *opened = open_file(dealing, file, error);
    Slice key;
    bool found = false;
    return opened && bytes_take(id, "id", &key, error) &&
           section_read(dealing->request.scope.transaction, opened->file.items, key, body, &found,
                        error) &&
           (found || fail_missing(file, key, error));
}

int pickaxe_read(Pickaxe *handle, const char *file, PickaxeBytes id, PickaxeBytes *body) {
    bytes_clear(body);
    if (!handle_enter(handle)) {
        return PICKAXE_MISUSE;
    }
    Error error;
    Slice stored;
    bool began = false;
    bool ok = require(body, "body", &error) &&
              dealing_join(handle, TRANSACTION_READ, &began, &error) &&
              read_item(&handle->dealing, file, id, &stored, &error) &&
              bytes_give(&handle->body, stored, body, &error);
    return handle_leave(handle, dealing_part(handle, began, ok, &error), &error);
}

/* With no body, it deletes. */
static bool change_item(Dealing *dealing, const char *file, PickaxeBytes id,
                        const PickaxeBytes *body, Error *error) {
    OpenFile *opened = open_file(dealing, file, error);
    Item item;
    if (!opened || !bytes_take(id, "id", &item.id, error) ||
        !prepare_update(dealing, opened, error)) {
        return false;
    }
    bool found = true;
    bool ok = body ? bytes_take(*body, "body", &item.body, error) &&
                         update_write(opened->update, item, error)
                   : update_delete(opened->update, item.id, &found, error);
    if (opened->file.is_dictionary) {
        forget_files(dealing);
    }
    return ok && (found || fail_missing(file, item.id, error));
}

static int change(Pickaxe *handle, const char *file, PickaxeBytes id, const PickaxeBytes *body) {
    if (!handle_enter(handle)) {
        return PICKAXE_MISUSE;
    }
    Dealing *dealing = &handle->dealing;
    Error error;
    bool began = false;
    bool ok = dealing_join(handle, TRANSACTION_WRITE, &began, &error);
    if (ok && !change_item(dealing, file, id, body, &error)) {
        ok = false;
        dealing->is_spoilt = error.number != ERROR_NOT_FOUND;
        dealing->spoiler = error;
    }
    return handle_leave(handle, dealing_part(handle, began, ok, &error), &error);
}

int pickaxe_write(Pickaxe *handle, const char *file, PickaxeBytes id, PickaxeBytes body) {
    return change(handle, file, id, &body);
}

int pickaxe_delete(Pickaxe *handle, const char *file, PickaxeBytes id) {
    return change(handle, file, id, NULL);
}
