/*
 * Transactions, and the life of LMDB's database handles.
 *
 * Another process may delete a file at any time, so no handle outlives the transaction that opened
 * it. A handle is private to that transaction until it commits, which is why lending readers takes
 * a commit and a fresh start on the same snapshot.
 */
#include "storage/private.h"

#include <assert.h>

enum {
    READER_ATTEMPTS = 100
};

/* Only for speed: a new handle comes with most of a megabyte, for the sections it might open. */
static bool renew_idle_reader(Account *account, MDB_txn **handle) {
    *handle = account->idle_reader;
    account->idle_reader = NULL;
    if (*handle && mdb_txn_renew(*handle) != MDB_SUCCESS) {
        mdb_txn_abort(*handle);
        *handle = NULL;
    }
    return *handle != NULL;
}

/* An idle reader keeps its slot in the lock file, but no snapshot. */
static void end_reader(Account *account, MDB_txn *handle) {
    if (account->idle_reader) {
        mdb_txn_abort(handle);
    } else {
        mdb_txn_reset(handle);
        account->idle_reader = handle;
    }
}

static int take_reader_slot(Account *account, MDB_txn **handle) {
    if (renew_idle_reader(account, handle)) {
        return MDB_SUCCESS;
    }
    int code = mdb_txn_begin(account->environment, NULL, MDB_RDONLY, handle);
    if (code == MDB_READERS_FULL && mdb_reader_check(account->environment, NULL) == MDB_SUCCESS) {
        code = mdb_txn_begin(account->environment, NULL, MDB_RDONLY, handle);
    }
    return code;
}

/*
 * LMDB notes a snapshot's number, and then reads its roots from a page that the next commit but one
 * overwrites. A reader that was held up so long between the two may have the roots of another.
 */
static bool was_overtaken(const Account *account, MDB_txn *handle) {
    MDB_envinfo info;
    return mdb_env_info(account->environment, &info) == MDB_SUCCESS &&
           info.me_last_txnid > mdb_txn_id(handle) + 1;
}

static int begin_reader(Account *account, MDB_txn **handle) {
    for (size_t attempt = 0; attempt < READER_ATTEMPTS; attempt++) {
        int code = take_reader_slot(account, handle);
        if (code != MDB_SUCCESS || !was_overtaken(account, *handle)) {
            return code;
        }
        mdb_txn_abort(*handle);
    }
    return MDB_BAD_RSLOT;
}

static int begin_writer(const Account *account, MDB_txn **handle) {
    /* A reader that was killed would keep every page that is freed from now on out of use. */
    int code = mdb_reader_check(account->environment, NULL);
    return code == MDB_SUCCESS ? mdb_txn_begin(account->environment, NULL, 0, handle) : code;
}

static bool begin_handle(Account *account, TransactionMode mode, MDB_txn **handle, Error *error) {
    int code = MDB_MAP_RESIZED; /* which says that another process has outgrown this one's map */
    while (code == MDB_MAP_RESIZED) {
        if (!map_prepare(account, mode, error)) {
            return false;
        }
        code = mode == TRANSACTION_WRITE ? begin_writer(account, handle)
                                         : begin_reader(account, handle);
    }
    return storage_check(account, code, error);
}

Transaction *transaction_begin(Account *account, TransactionMode mode, Error *error) {
    assert(!account->transaction.handle);
    if (mode == TRANSACTION_WRITE && account->read_only_reason) {
        error_set(error, 0, "the account cannot be changed: %s", account->read_only_reason);
        return NULL;
    }
    MDB_txn *handle = NULL;
    if (!turn_take(account, mode, error) || !begin_handle(account, mode, &handle, error)) {
        turn_give_up(account, mode);
        return NULL;
    }
    account->transaction = (Transaction){.account = account, .handle = handle, .mode = mode};
    return &account->transaction;
}

static void end_readers(Account *account) {
    for (; account->reader_count > 0; account->reader_count--) {
        mdb_txn_abort(account->readers[account->reader_count - 1].handle);
    }
}

static void close_handles(const Transaction *transaction) {
    for (const Section *section = transaction->sections; section; section = section->next) {
        mdb_dbi_close(transaction->account->environment, section->handle);
    }
}

bool transaction_end(Transaction *transaction, bool ok, Error *error) {
    if (!transaction) {
        return false;
    }
    Account *account = transaction->account;
    end_readers(account);
    if (transaction->mode == TRANSACTION_READ) {
        end_reader(account, transaction->handle);
    } else if (ok) {
        ok = storage_check(account, mdb_txn_commit(transaction->handle), error);
    } else {
        mdb_txn_abort(transaction->handle);
    }
    turn_give_up(account, transaction->mode);
    sections_close_after(transaction, NULL);
    arena_release(&transaction->arena);
    *transaction = (Transaction){0};
    return ok;
}

Account *transaction_account(const Transaction *transaction) {
    return transaction->account;
}

Watch transaction_watch(const Transaction *transaction) {
    return (Watch){.interrupted = transaction->account->waiting.interrupted};
}

/* A new reader of that snapshot, or NULL if a writer has made a newer one. */
static MDB_txn *begin_on_snapshot(Account *account, size_t snapshot) {
    MDB_txn *handle = NULL;
    if (begin_reader(account, &handle) != MDB_SUCCESS) {
        return NULL;
    }
    if (mdb_txn_id(handle) != snapshot) {
        mdb_txn_abort(handle);
        return NULL;
    }
    return handle;
}

static bool reopen_handles(Transaction *transaction, Error *error) {
    close_handles(transaction);
    for (Section *section = transaction->sections; section; section = section->next) {
        int code = mdb_dbi_open(transaction->handle, section->path.data, 0, &section->handle);
        if (!storage_check(transaction->account, code, error)) {
            return false;
        }
    }
    return true;
}

/* Lets later transactions use the handles. A spare reader holds on to the snapshot meanwhile. */
static bool publish_handles(Transaction *transaction, bool *published, Error *error) {
    Account *account = transaction->account;
    size_t snapshot = mdb_txn_id(transaction->handle);
    MDB_txn *spare = begin_on_snapshot(account, snapshot);
    if (!spare) {
        return true;
    }
    int code = mdb_txn_commit(transaction->handle);
    transaction->handle = code == MDB_SUCCESS ? begin_on_snapshot(account, snapshot) : NULL;
    if (!transaction->handle) {
        transaction->handle = spare;
        return reopen_handles(transaction, error);
    }
    end_reader(account, spare);
    *published = true;
    return true;
}

bool transaction_lend(Transaction *transaction, Transaction **readers, size_t *count,
                      Error *error) {
    Account *account = transaction->account;
    size_t wanted = size_min(*count, PARALLEL_WORKER_LIMIT);
    bool published = false;
    end_readers(account);
    readers[0] = transaction;
    *count = 1;
    if (wanted > 1 && transaction->mode == TRANSACTION_READ &&
        !publish_handles(transaction, &published, error)) {
        return false;
    }
    while (published && *count < wanted) {
        MDB_txn *handle = begin_on_snapshot(account, mdb_txn_id(transaction->handle));
        if (!handle) {
            break;
        }
        Transaction *reader = &account->readers[account->reader_count++];
        *reader = (Transaction){.account = account, .handle = handle, .mode = TRANSACTION_READ};
        readers[(*count)++] = reader;
    }
    return true;
}
