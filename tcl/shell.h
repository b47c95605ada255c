/*
 * The shell: runs a sentence, and keeps what lasts between sentences. The program and the library
 * each have one, behind a front of their own.
 *
 * A sentence's first word is looked up in the MD, whose item names a verb of verbs.c. The active
 * list is offered to the next sentence only, but survives one that fails.
 */
#ifndef TCL_SHELL_H
#define TCL_SHELL_H

#include "tcl/held.h"
#include "tcl/output.h"
#include "tcl/stack.h"

#define DEFAULT_SORT_MEMORY ((size_t)256 << 20)

typedef struct Nest Nest;

/* What every Request is given. */
typedef struct ShellSettings {
    size_t threads;
    size_t sort_memory;
    bool read_only;
    const DataFormat *format;
    const UserCode *user_codes;
    size_t user_code_count;
} ShellSettings;

/* A script whose first line is running. If that says PQ, the rest is the body of a PROC. */
typedef struct ScriptHead {
    const char *name;
    size_t line_number;
    char *const *words; /* for the PROC's input buffer */
    size_t word_count;
    void *context;
    /* Appends every line that is left, each after an attribute mark. */
    bool (*take_rest)(void *context, Buffer *lines, Error *error);
} ScriptHead;

typedef struct Shell {
    Front front;
    ShellSettings settings;
    Account *account;
    Stack stack;
    const ScriptHead *script; /* NULL unless the sentence opens one */
    Output output;
    Held held;
    bool has_fixed_time;
    Moment fixed_time;

    Errand errand;
    Tape tape;
    Workfiles workfiles;
    SelectList active;
    bool has_active;
    Buffer active_origin; /* as in a Request */
    NumberedLists numbered;
    bool keeps_empty_list; /* so that after an empty selection a script acts on nothing */
    Buffer messages;       /* the numbers, as ints, of the last sentence's messages and error */
    Nest *nest;            /* what the running PROCs share; NULL if none runs */
    bool has_quit;
} Shell;

/* The shell must not move afterwards. Finishing it closes its account. */
void shell_init(Shell *shell, Front front, ShellSettings settings);
void shell_finish(Shell *shell);

/* Stops the clock at $PICKAXE_NOW, if that is set. */
MUST_CHECK bool shell_set_clock(Shell *shell, Error *error);

/* Takes the account over, even if this fails, and adds to its MD the words that it lacks. */
MUST_CHECK bool shell_take_account(Shell *shell, Account *account, Error *error);

/* Runs one sentence. The error is for the caller to show. */
MUST_CHECK bool shell_attempt(Shell *shell, Slice sentence, Error *error);

/* Has the front show an error. The arguments are those of complaint_append. */
void shell_complain(Shell *shell, const Error *error, Slice origin, Slice sentence);

/* A request with no sentence yet. Its arena is the caller's. */
Request shell_request(Shell *shell, Arena *arena);

/* Whether the next question would go to someone at a terminal. */
bool shell_asks_person(const Shell *shell);

void shell_drop_list(Shell *shell);

#endif
