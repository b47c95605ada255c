#include "storage/private.h"

#include "base/tempfile.h"
#include "storage/audit.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <sys/statvfs.h>
#include <unistd.h>

#define MEMORY_PATH SLICE("account")
#define FORMAT_KEY SLICE("format")
#define NAME_KEY SLICE("name")

static const struct {
    int code;
    const char *cause;
} causes[] = {
    {ENOMEM, "out of memory"},
    {EAGAIN, "out of memory, threads or locks"},
    {MDB_INVALID, "its data file is not that of an account"},
    {MDB_VERSION_MISMATCH, "it was written by another version of LMDB"},
    {MDB_CORRUPTED, "its data file is damaged"},
    {MDB_PAGE_NOTFOUND, "its data file is damaged"},
    {MDB_INCOMPATIBLE, "its data file is damaged"},
    {MDB_CURSOR_FULL, "its data file is damaged"},
    {MDB_MAP_RESIZED, "it grew at that very moment; try again"},
    {MDB_MAP_FULL, "there is no room for it to grow, on the disk or in the address space"},
    {MDB_READERS_FULL, "too many threads are reading it at once"},
    {MDB_BAD_RSLOT, "its lock file does not belong to its data file"},
    {MDB_DBS_FULL, "one sentence has opened too many files"},
    {MDB_TXN_FULL, "the change is too large for one transaction"},
};

/* LMDB says EIO for a write that was cut short, whatever cut it. */
static int cause_of_short_write(const Account *account, int code) {
    struct stat data;
    struct rlimit limit;
    struct statvfs disk;
    if (data_file_status(account->folder, &data) && getrlimit(RLIMIT_FSIZE, &limit) == 0 &&
        (rlim_t)data.st_size >= limit.rlim_cur) {
        return EFBIG;
    }
    bool is_full = statvfs(account->folder, &disk) == 0 && disk.f_blocks > 0 && disk.f_bavail == 0;
    return is_full ? ENOSPC : code;
}

void storage_explain(const Account *account, int code, Error *error) {
    code = code == EIO ? cause_of_short_write(account, code) : code;
    const char *cause = mdb_strerror(code);
    for (size_t i = 0; i < COUNT_OF(causes); i++) {
        if (causes[i].code == code) {
            cause = causes[i].cause;
        }
    }
    error_set(error, ERROR_OF_MACHINE, "cannot use the account %s: %s", account->folder, cause);
    if (code == EIO) {
        error_hint(error, "see whether the disk is full or failing, or a quota was reached");
    }
}

/* One that cannot be looked at counts as there, so that opening it names the real cause. */
bool account_exists(const char *folder) {
    struct stat status;
    return data_file_status(folder, &status) || errno == EACCES;
}

bool account_check_outside(const char *path, Error *error) {
    char real[PATH_MAX];
    struct stat status;
    if (!realpath(path, real)) {
        return true;
    }
    Slice whole = slice_of(real);
    if (slice_ends_with(whole, SLICE("/" DATA_FILE)) ||
        slice_ends_with(whole, SLICE("/" LOCK_FILE))) {
        *strrchr(real, '/') = '\0';
    }
    return !data_file_status(real, &status) ||
           FAIL(error, "%s is an account's own folder or file, and is for nothing else", path);
}

bool account_recall(Transaction *transaction, Slice name, Slice *value, Error *error) {
    Section *memory = NULL;
    bool found = false;
    *value = SLICE("");
    return section_open(transaction, MEMORY_PATH, &memory, error) &&
           (!memory || section_read(transaction, memory, name, value, &found, error));
}

bool account_remember(Transaction *transaction, Slice name, Slice value, Error *error) {
    Section *memory = NULL;
    return section_create(transaction, MEMORY_PATH, &memory, error) &&
           section_write(transaction, memory, (Item){name, value}, error);
}

static bool check_format(Transaction *transaction, bool *blank, Error *error) {
    const Account *account = transaction->account;
    Slice format;
    if (!account_recall(transaction, FORMAT_KEY, &format, error)) {
        return false;
    }
    size_t version = 0;
    *blank = format.length == 0 && mdb_txn_id(transaction->handle) == 0;
    if (*blank && account_is_writable(account)) {
        return true;
    }
    if (!slice_to_count(format, INT_MAX, &version)) {
        return FAIL(error, "the folder %s holds an LMDB store, but not an account",
                    account->folder);
    }
    if (version > FORMAT_VERSION) {
        error_set(error, 0, "the account %s has format version %zu; this Pickaxe reads up to %d",
                  account->folder, version, FORMAT_VERSION);
        error_hint(error, "use a newer Pickaxe");
        return false;
    }
    return true;
}

static bool write_format(Transaction *transaction, Error *error) {
    char version[16];
    (void)snprintf(version, sizeof version, "%d", FORMAT_VERSION);
    Section *master = NULL;
    return account_remember(transaction, FORMAT_KEY, slice_of(version), error) &&
           account_remember(transaction, NAME_KEY, account_name(transaction->account), error) &&
           section_create(transaction, MASTER_DICTIONARY_PATH, &master, error);
}

static bool establish_format(Account *account, Error *error) {
    bool blank = false;
    Transaction *transaction = transaction_begin(account, TRANSACTION_READ, error);
    bool ok =
        transaction && audit_length(transaction, error) && check_format(transaction, &blank, error);
    if (!transaction_end(transaction, ok, error)) {
        return false;
    }
    if (!blank) {
        return true;
    }
    transaction = transaction_begin(account, TRANSACTION_WRITE, error);
    return transaction_end(transaction, transaction && write_format(transaction, error), error);
}

static Account *open_folder(const char *folder, Slice name, AccountMode mode, bool is_scratch,
                            Error *error) {
    Account *account = calloc(1, sizeof *account);
    if (account) {
        account->folder = strdup(folder);
        account->name = strndup(name.data, name.length);
    }
    bool ok = (account && account->folder && account->name) || error_no_memory(error);
    if (ok &&
        (is_scratch ? environment_open_scratch(account, error)
                    : environment_open(account, mode, error)) &&
        establish_format(account, error)) {
        return account;
    }
    account_close(account);
    return NULL;
}

Account *account_open(const char *folder, AccountMode mode, Error *error) {
    struct stat data;
    if (mode == ACCOUNT_CREATE) {
        if (mkdir(folder, FOLDER_MODE) != 0 && errno != EEXIST) {
            (void)error_system(error, errno, "make the folder", folder);
            return NULL;
        }
    } else if (!account_exists(folder)) {
        error_set(error, 0, "there is no account in %s", folder);
        error_hint(error, "make one with: pickaxe -a %s --create", folder);
        return NULL;
    } else if (data_file_status(folder, &data) && data.st_size == 0) {
        error_set(error, 0, "cannot use the account %s: its data file is empty", folder);
        return NULL;
    }
    char resolved[PATH_MAX];
    const char *path = realpath(folder, resolved) ? resolved : folder;
    const char *slash = strrchr(path, '/');
    return open_folder(folder, slice_of(slash ? slash + 1 : path), mode, false, error);
}

Account *account_open_scratch(Slice name, Error *error) {
    char folder[PATH_MAX];
    if (!join_path(folder, tempfile_folder(), "pickaxe-XXXXXX") || !mkdtemp(folder)) {
        (void)error_system(error, errno, "make a scratch account in", tempfile_folder());
        return NULL;
    }
    Account *account = open_folder(folder, name, ACCOUNT_CREATE, true, error);

    char path[PATH_MAX];
    if (join_path(path, folder, DATA_FILE)) {
        unlink(path);
    }
    rmdir(folder);
    return account;
}

void account_abandon(Account *account) {
    if (account) {
        mdb_txn_abort(account->idle_reader);
        account->idle_reader = NULL;
    }
}

void account_close(Account *account) {
    if (!account) {
        return;
    }
    if (account->environment) {
        mdb_txn_abort(account->idle_reader);
        mdb_env_close(account->environment);
    }
    buffer_release(&account->supplement);
    free(account->folder);
    free(account->name);
    free(account);
}

Slice account_name(const Account *account) {
    return slice_of(account->name);
}

bool account_is_in(const Account *account, const char *folder) {
    struct stat own;
    struct stat other;
    return fstat(account->descriptor, &own) == 0 && data_file_status(folder, &other) &&
           own.st_dev == other.st_dev && own.st_ino == other.st_ino;
}

bool account_is_called(Transaction *transaction, Slice name, bool *is, Error *error) {
    Slice first;
    if (!account_recall(transaction, NAME_KEY, &first, error)) {
        return false;
    }
    *is = slice_equal_any_case(name, account_name(transaction->account)) ||
          slice_equal_any_case(name, first);
    return true;
}

void account_watch_waits(Account *account, Watch watch) {
    account->waiting = watch;
}

bool account_is_being_written(const Account *account) {
    return account->transaction.handle && account->transaction.mode == TRANSACTION_WRITE;
}

bool account_is_writable(const Account *account) {
    return !account->read_only_reason;
}

void account_make_read_only(Account *account) {
    account->read_only_reason = "it was opened read-only";
}
