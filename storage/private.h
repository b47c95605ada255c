/* What the files of storage/ share with each other, and with no one else. */
#ifndef STORAGE_PRIVATE_H
#define STORAGE_PRIVATE_H

#include "base/arena.h"
#include "base/parallel.h"
#include "storage/tree.h"

#include <limits.h>
#include <lmdb.h>
#include <sys/stat.h>

#define DATA_FILE "data.mdb"
#define LOCK_FILE "lock.mdb"

enum {
    FOLDER_MODE = 0700,
    KEY_LIMIT = 511 /* LMDB's, for ids and for paths */
};

struct Transaction {
    Account *account;
    MDB_txn *handle;
    TransactionMode mode;
    Arena arena;       /* holds the sections */
    Section *sections; /* all that were opened */
};

struct Account {
    MDB_env *environment;
    int descriptor;     /* of the data file; it is LMDB's */
    bool has_lock_file; /* if not, no writer knows of this process's readers */
    Watch waiting;
    char *folder; /* as the user gave it, for messages */
    char *name;
    const char *read_only_reason; /* NULL if the account may be written */
    Buffer supplement;            /* see supplement.h */
    Transaction transaction;
    Transaction readers[PARALLEL_WORKER_LIMIT - 1];
    size_t reader_count;
    MDB_txn *idle_reader; /* kept for the next to use; may be NULL */
};

struct Section {
    Section *next;
    Slice path; /* a NUL follows it */
    MDB_dbi handle;
    bool dropped;
    MDB_cursor *writer; /* NULL until the first write */
    Tree tree;          /* known once a reader has divided the section, and found it as expected */
    Tree mapped;        /* known once a reader expects to read many items */
    Buffer highest_id;  /* no id in the section is higher; kept once there is a writer */
};

/* LMDB does not change what it is given to read, but its type cannot say so. */
static inline MDB_val value_of(Slice slice) {
    union {
        const char *given;
        void *taken;
    } data = {.given = slice.data ? slice.data : ""};
    return (MDB_val){slice.length, data.taken};
}

static inline Slice slice_of_value(MDB_val value) {
    return (Slice){value.mv_data, value.mv_size};
}

void storage_explain(const Account *account, int code, Error *error);

/* Passes LMDB's success, and turns any other code into an error that names the cause. */
MUST_CHECK static inline bool storage_check(const Account *account, int code, Error *error) {
    if (code == MDB_SUCCESS) {
        return true;
    }
    storage_explain(account, code, error);
    return false;
}

/* Each fails if the path is too long. The second sets errno. */
bool join_path(char path[PATH_MAX], const char *folder, const char *name);
bool data_file_status(const char *folder, struct stat *status);

/* For a new one: private, unless the folder is set-group-id, as a group's folder is. */
mode_t data_file_mode(const char *folder);

/* Asks for as much as the mode allows, and settles for reading if the files allow no more. */
MUST_CHECK bool environment_open(Account *account, AccountMode mode, Error *error);

/* A new one that no other process will see, and that need not outlast this one. */
MUST_CHECK bool environment_open_scratch(Account *account, Error *error);

/* Waits until a transaction may begin. Give the turn up when it has ended. */
MUST_CHECK bool turn_take(const Account *account, TransactionMode mode, Error *error);
void turn_give_up(const Account *account, TransactionMode mode);

/* Makes the map large enough for a transaction. None may be open. */
MUST_CHECK bool map_prepare(Account *account, TransactionMode mode, Error *error);

/* The size to map when the data file has `file_size` bytes. */
size_t map_size_for_reading(size_t file_size);

#endif
