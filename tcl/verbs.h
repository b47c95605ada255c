/*
 * The table of verbs. To add one, write its function in a new file of verbs/ and give it a row in
 * verbs/table.def; every account is then offered its MD item. Give it an entry in help/ too.
 */
#ifndef TCL_VERBS_H
#define TCL_VERBS_H

#include "access/verbs.h"
#include "tcl/shell.h"

typedef bool ShellVerbFunction(Shell *shell, Request *request, Error *error);

/* It has one function or the other. */
typedef struct Verb {
    const char *name;
    VerbFunction *run;
    ShellVerbFunction *run_in_shell;
    unsigned traits;
    const char *sink; /* what it makes of the rows, for EXPLAIN; NULL if it has no query */
} Verb;

/* Sets the request's verb and the rest, from a sentence that is trimmed and not empty. */
void verb_split(Slice sentence, Request *request);

/* Finds what the request's verb stands for in the MD. An unknown word is error 3. */
MUST_CHECK bool verb_find(Request *request, const Verb **verb, Error *error);

/* With a blank between each two. */
void verbs_append_names(Buffer *names);

/* Takes "TO n" and "FROM n" off the end of the words, as far as the verb's traits allow them. */
MUST_CHECK bool verb_take_list_numbers(Request *request, unsigned traits, Error *error);

#define TCL_VERB(name, function, traits) VerbFunction function;
#define SHELL_VERB(name, function, traits) ShellVerbFunction function;
#include "tcl/verbs/table.def"
#include "tcl/verbs/wording.h"

/* It has no row, since DATA is a keyword in the MD. */
VerbFunction verb_data;

#endif
