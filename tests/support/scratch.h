/*
 * A scratch account to test on, and sentences run on it in this process.
 *
 * The console is a fake that keeps what it is given. A helper with no Error parameter fails the
 * test if it cannot do its job. In the bodies of items, ^ ] and \ stand for the three marks.
 *
 *     Scratch *scratch = scratch_open();
 *     scratch_create_file(scratch, "PARTS");
 *     scratch_put(scratch, "PARTS", "P1", "BOLT^3]4");
 *     EXPECT_SLICE(scratch_run(scratch, verb_count, "COUNT PARTS"), "1 ITEMS COUNTED.\n");
 *     scratch_close(scratch);
 */
#ifndef TESTS_SUPPORT_SCRATCH_H
#define TESTS_SUPPORT_SCRATCH_H

#include "access/request.h"
#include "tests/support/expect.h"

/* The call must succeed. An `Error error` must be in scope. */
#define MUST(call) cr_assert(call, "%s: %s", #call, error.text)

typedef struct Scratch {
    Account *account;
    Arena arena; /* lives until the account is closed */
    Scope scope; /* its transaction is NULL except between begin and end */

    /* For the sentences to come. */
    Workfiles workfiles;
    size_t threads;
    size_t sort_memory;
    const char *const *answers; /* to their questions, up to a NULL */

    /* Of the last sentence. */
    Buffer output;   /* reports and results */
    Buffer warnings; /* a line each */
    SelectList active;
    bool has_active; /* the next sentence takes the list */
} Scratch;

/* The account has the stock vocabulary, and LIST as its one verb. Sentences get one thread. */
Scratch *scratch_open(void);
void scratch_close(Scratch *scratch);

Transaction *scratch_begin(Scratch *scratch, TransactionMode mode);

/* Commits. */
void scratch_end(Scratch *scratch);

/* Reads "PARTS", "DICT PARTS" or "DATA PARTS,OLD". The name borrows the text. */
FileName scratch_name(const char *name);

/* The text with its stand-ins turned into marks, in the arena. */
Slice scratch_marked(Scratch *scratch, const char *text);

/* Needs an open transaction. */
File scratch_file(Scratch *scratch, const char *name);

/* These use the open transaction, or else one of their own. */
void scratch_create_file(Scratch *scratch, const char *name);
void scratch_write(Scratch *scratch, const char *file, Item item);
void scratch_put(Scratch *scratch, const char *file, const char *id, const char *body);
void scratch_set_option(Scratch *scratch, Option option, const char *value);

/* The body with stand-ins for its marks, in the arena; "(none)" if there is no such item. */
Slice scratch_get(Scratch *scratch, const char *file, const char *id);

/* Gives the sentence to the verb, whose name is its first word. No transaction may be open. */
MUST_CHECK bool scratch_try(Scratch *scratch, VerbFunction *verb, const char *sentence,
                            Error *error);

/* The same for a sentence that must succeed. The output lasts until the next one. */
Slice scratch_run(Scratch *scratch, VerbFunction *verb, const char *sentence);

/* A list's entries in the arena, as "A B]2 C", where 2 is a value position. */
Slice scratch_entries(Scratch *scratch, const SelectList *list);

#endif
