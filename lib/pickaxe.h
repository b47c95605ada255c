/*
 * libpickaxe: PICK ACCESS sentences, items and conversions, in your own process.
 *
 * Hazards
 *
 * - A process may have only one handle on an account, and a second is refused. Nothing else in the
 *   process may open the account's files: closing one would drop the locks that guard its readers.
 * - A handle is refused in the child of a fork. The child may open one of its own.
 * - The library installs no signal handler. The account is mapped into memory, so a data file that
 *   is cut short while open, or a failing disk, raises SIGBUS. Unless you ignore them, a limit on
 *   file size raises SIGXFSZ, and writing INTO a pipe that has no reader raises SIGPIPE.
 * - A sentence can change the account, and read and write any file that the process can. Do not
 *   build one from text that you do not trust. PICKAXE_READ_ONLY stops the writing.
 * - A transaction that can write keeps every other writer waiting, and a snapshot or a running
 *   sentence keeps the account from using freed space again. Keep them short.
 * - A thread that runs sentences needs 2 MiB of stack, for PROCs and codes at their deepest.
 * - A callback must return: no longjmp, exception or cancellation may pass through the library.
 *
 * The library never prints, reads standard input, starts a program or exits.
 *
 * Threads
 *
 * A handle takes one call at a time, from any thread; different handles have nothing in common. A
 * call that overlaps another on the same handle, as one from a callback does, changes nothing and
 * returns PICKAXE_MISUSE. Only pickaxe_interrupt may overlap. From pickaxe_begin to the end of the
 * transaction, the handle belongs to the thread that began it.
 *
 * A sentence may start threads, which end before it does. Rows and text are still delivered on the
 * calling thread, but U codes are called on all of them at once, unless PICKAXE_ONE_THREAD is set.
 *
 * Ownership
 *
 * The library keeps nothing that you pass to it, except the context of a U code. What it gives you
 * stays its own, and has a NUL after it that the length does not count. What a callback is given
 * lasts until the callback returns. What a function gives lasts until that same function is next
 * called on the handle, and may be passed to any function meanwhile; on failure it is empty.
 */
#ifndef PICKAXE_H
#define PICKAXE_H

#include <stddef.h>
#include <string.h>

#ifdef __cplusplus
extern "C" {
#endif

#ifdef __GNUC__
#pragma GCC visibility push(default)
#endif

/* What every function that returns an int returns. Later versions may add other failures. */
enum {
    PICKAXE_OK = 0,
    PICKAXE_ERROR = 1,     /* the sentence, the item, the code or the name is at fault */
    PICKAXE_NOT_FOUND = 2, /* there is no such item, or no further entry */
    PICKAXE_STOPPED = 3,   /* by a callback, or by pickaxe_interrupt */
    PICKAXE_MISUSE = 4,    /* the call breaks a rule of this header */
    PICKAXE_SYSTEM = 5     /* memory or disk has run out, or the account is damaged */
};

/* Text is UTF-8. In an item, 0xFE divides attributes, 0xFD values and 0xFC subvalues. */
typedef struct PickaxeBytes {
    const char *data; /* you may pass NULL with a length of 0 */
    size_t length;
} PickaxeBytes;

static inline PickaxeBytes pickaxe_bytes(const char *string) {
    PickaxeBytes bytes = {string, strlen(string)};
    return bytes;
}

/* Accounts */

typedef struct Pickaxe Pickaxe;

enum {
    PICKAXE_READ_ONLY = 1, /* change nothing in the account, and write no file */
    PICKAXE_CREATE = 2,    /* make the account if it is missing */
    PICKAXE_ONE_THREAD = 4 /* start no thread; otherwise a sentence may use every processor */
};

/*
 * Opens the account in a folder. `flags` is 0, or a sum of those above. Even a failure gives a
 * handle, which is good for pickaxe_error and must be closed; it is NULL if memory has run out.
 */
int pickaxe_open(const char *folder, int flags, Pickaxe **handle);

/* Undoes any open transaction. Accepts NULL. After PICKAXE_MISUSE the handle is still open. */
int pickaxe_close(Pickaxe *handle);

/*
 * Why the last call that did not return PICKAXE_OK failed: the cause, and perhaps more lines that
 * mark the place and give a hint. It is never NULL, and lasts until the next failure. `*number`,
 * unless that is NULL, gets PICK's number for the message, or 0.
 */
const char *pickaxe_error(Pickaxe *handle, int *number);

/*
 * Has the call that is running on the handle, if any, stop soon with PICKAXE_STOPPED. It also ends
 * a wait for another writer. Any thread or signal handler may call it while the handle is open. A
 * verb that is stopped undoes its change, unless it had begun to report it.
 */
void pickaxe_interrupt(Pickaxe *handle);

/* The library's version, such as "0.1.0". */
const char *pickaxe_version(void);

/* Sentences */

/* A row of LIST or SORT. Later versions may add fields at the end. */
typedef struct PickaxeRow {
    size_t number;                /* within its listing, from 1 */
    PickaxeBytes id;              /* as it is stored; empty in the totals of DET-SUPP */
    size_t count;                 /* of the columns, and so of each array below */
    const PickaxeBytes *cells;    /* converted, and never cut; values keep their marks */
    const PickaxeBytes *names;    /* no two are alike; that of the item-id is "ID" */
    const PickaxeBytes *headings; /* each on one line */
} PickaxeRow;

/* The kinds of text. Pass over one that you do not know. */
enum {
    PICKAXE_REPORT = 1,   /* the next piece of a report, with its own newlines */
    PICKAXE_RESULT = 2,   /* a message such as "3 ITEMS COUNTED.", with no newline after it */
    PICKAXE_WARNING = 3,  /* likewise */
    PICKAXE_FAILURE = 4,  /* likewise: the error of a sentence within a PROC, which goes on */
    PICKAXE_PRINT_JOB = 5 /* the whole of what LPTR would send to the printer */
};

/*
 * Each returns 0 to go on. Anything else acts as pickaxe_interrupt, and neither is called again for
 * that sentence. `number` is PICK's for a message, or 0.
 */
typedef int PickaxeRowCallback(void *context, const PickaxeRow *row);
typedef int PickaxeTextCallback(void *context, int kind, int number, PickaxeBytes text);

/*
 * Runs a TCL sentence, which may name a PROC. No transaction may be open: each verb is one of its
 * own. Selecting nothing is no failure, and leaves an empty list active.
 *
 * LIST and SORT give their rows to `on_row` or, if that is NULL, are laid out as a report. All else
 * goes to `on_text` or, if that is NULL, nowhere. `answers` is NULL, or an array that ends with
 * NULL. They answer the sentence's questions in turn, and a question beyond them is an error.
 */
int pickaxe_run(Pickaxe *handle, const char *sentence, const char *const *answers,
                PickaxeRowCallback *on_row, PickaxeTextCallback *on_text, void *context);

/*
 * READNEXT: gives the next entry of the list, or PICKAXE_NOT_FOUND after the last. `*position`,
 * unless that is NULL, gets its value position under BY-EXP, from 1, and otherwise 0.
 *
 * If a list is active, this takes it over first, in place of any that it was reading. So sentences
 * that you run between two entries neither see the list nor end it, unless they select another.
 */
int pickaxe_readnext(Pickaxe *handle, PickaxeBytes *entry, size_t *position);

/* Items */

/*
 * `file` is named as in a sentence: "ORDERS", "DICT ORDERS" or "ORDERS,ARCHIVE". A body is the
 * attributes from 1 on. Writing adds or replaces an item; it and deleting keep the file's indexes
 * true. Outside a transaction, a change is on the disk when the call returns.
 */
int pickaxe_read(Pickaxe *handle, const char *file, PickaxeBytes id, PickaxeBytes *body);
int pickaxe_write(Pickaxe *handle, const char *file, PickaxeBytes id, PickaxeBytes body);
int pickaxe_delete(Pickaxe *handle, const char *file, PickaxeBytes id);

/*
 * Begins a transaction, whose changes are made all together or not at all; it reads them itself.
 * With `flags` 0 it waits for any other writer. With PICKAXE_READ_ONLY it is only a snapshot.
 *
 * A write or a delete that fails, other than with PICKAXE_NOT_FOUND, spoils the transaction: from
 * then on items cannot be read or changed in it, and pickaxe_commit undoes it and fails.
 */
int pickaxe_begin(Pickaxe *handle, int flags);

/* Each ends the transaction. With none open, a commit is misuse, and a rollback does nothing. */
int pickaxe_commit(Pickaxe *handle);
int pickaxe_rollback(Pickaxe *handle);

/* Conversions */

enum {
    PICKAXE_OCONV = 1, /* from the stored form to the one that people read */
    PICKAXE_ICONV = 2  /* and back */
};

/* Applies a code, such as "D2/" or "MR2$". A value that ICONV cannot read is PICKAXE_ERROR. */
int pickaxe_convert(Pickaxe *handle, int direction, const char *code, PickaxeBytes value,
                    PickaxeBytes *result);

typedef struct PickaxeCall PickaxeCall;

/*
 * A U code converts one subvalue, gives the result to pickaxe_result, and returns 0. For ICONV, an
 * empty result says that the value cannot be read. Returning anything else fails the sentence, and
 * the result is then the reason. It may be called more than once for a value, and in any order.
 */
typedef int PickaxeUserCode(void *context, int direction, PickaxeBytes value, PickaxeCall *call);

/*
 * Makes a code, such as "U50BB", known to this handle in any case of its letters. It replaces one
 * of that name, and a NULL function removes it. No transaction may be open.
 */
int pickaxe_register(Pickaxe *handle, const char *code, PickaxeUserCode *function, void *context);

/* Appends a copy of the bytes to the result of the U code that was given `call`. */
void pickaxe_result(PickaxeCall *call, PickaxeBytes bytes);

#ifdef __GNUC__
#pragma GCC visibility pop
#endif

#ifdef __cplusplus
}
#endif

#endif
