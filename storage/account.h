/*
 * Accounts and their transactions.
 *
 * An account is a folder that holds one LMDB environment. Any number of processes may use it at
 * once: readers see a snapshot and never wait, and writers take turns. An Account has one
 * Transaction at a time, which belongs to the thread that began it. For parallel reading, a
 * transaction lends readers that see its snapshot.
 *
 * The map sizes itself. A reader maps what is there, and a writer also what the disk could add.
 */
#ifndef STORAGE_ACCOUNT_H
#define STORAGE_ACCOUNT_H

#include "base/watch.h"

enum {
    FORMAT_VERSION = 1
};

typedef struct Account Account;
typedef struct Transaction Transaction;

typedef enum AccountMode {
    ACCOUNT_READ_ONLY,
    ACCOUNT_READ_WRITE, /* read-only after all, if the folder does not allow more */
    ACCOUNT_CREATE      /* makes the account if it is missing */
} AccountMode;

typedef enum TransactionMode {
    TRANSACTION_READ,
    TRANSACTION_WRITE
} TransactionMode;

bool account_exists(const char *folder);

/*
 * Fails for the folder or a file of any account. Check a path that a user names: writing there
 * could replace the data, and merely closing the lock file would drop this process's locks.
 */
MUST_CHECK bool account_check_outside(const char *path, Error *error);

MUST_CHECK Account *account_open(const char *folder, AccountMode mode, Error *error);

/* A new account that is on disk under no name, and is gone when it is closed. */
MUST_CHECK Account *account_open_scratch(Slice name, Error *error);

/* Accepts NULL. No transaction may be open. */
void account_close(Account *account);

/*
 * For a process about to exit: gives up its place among the readers, and leaves the rest to the
 * system. To close, LMDB would walk a table of every handle that it might have given out, which
 * takes as long as a short sentence does. Accepts NULL.
 */
void account_abandon(Account *account);

/* The last part of the folder's path. It lives as long as the account. */
Slice account_name(const Account *account);

/* Whether the folder holds this very account, by whatever path. */
bool account_is_in(const Account *account, const char *folder);

/* Whether that is its name, in any case, or was when it was made: it may be a backup, or moved. */
MUST_CHECK bool account_is_called(Transaction *transaction, Slice name, bool *is, Error *error);

/*
 * The watch can end a wait for another process, and is told once of each that lasts a second. It
 * can also end long work within a transaction: see transaction_watch.
 */
void account_watch_waits(Account *account, Watch watch);

/* Whether a write transaction is open, for which other writers may be waiting. */
bool account_is_being_written(const Account *account);

bool account_is_writable(const Account *account);

/* Refuses every later write transaction. */
void account_make_read_only(Account *account);

MUST_CHECK Transaction *transaction_begin(Account *account, TransactionMode mode, Error *error);

/*
 * Ends the transaction, and with it every slice and section that it gave out. It is committed if
 * `ok`, and undone if not. The result is `ok`, unless the commit fails. Accepts NULL if not `ok`.
 */
MUST_CHECK bool transaction_end(Transaction *transaction, bool ok, Error *error);

Account *transaction_account(const Transaction *transaction);

/* The account's watch, for any thread: it hears of no progress. */
Watch transaction_watch(const Transaction *transaction);

/*
 * Gives up to `*count` transactions on one snapshot, for a thread each, and sets `*count` to how
 * many. The first is the transaction itself; the others end with it, and can use the sections that
 * it has opened so far. A writer, or a reader whose snapshot is no longer the newest, gets no
 * others.
 */
MUST_CHECK bool transaction_lend(Transaction *transaction, Transaction **readers, size_t *count,
                                 Error *error);

/* What the account remembers under a name, such as an option; empty if nothing. */
MUST_CHECK bool account_recall(Transaction *transaction, Slice name, Slice *value, Error *error);
MUST_CHECK bool account_remember(Transaction *transaction, Slice name, Slice value, Error *error);

#endif
