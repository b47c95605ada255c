/*
 * The table of verbs. To add one, write its function in a new file of verbs/ and give it a row in
 * verbs/table.def; every account is then offered its MD item. Give it an entry in help/ too.
 */
#ifndef TCL_VERBS_H
#define TCL_VERBS_H

#include "access/verbs.h"
#include "storage/catalogue.h"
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

/* Fails, marking the word, if the sentence has any from `index` on. */
MUST_CHECK bool verb_expect_end(const Request *request, size_t index, Error *error);

/* Divides a sentence that may stand in parentheses as a whole, as in "CREATE-FILE (DICT X 1,1)". */
MUST_CHECK bool verb_divide_unbracketed(Request *request, Error *error);

/* Word `index` of the sentence or, if there is none, the answer to a question. */
MUST_CHECK bool verb_word_or_ask(const Request *request, size_t index, const char *prompt,
                                 Slice *word, Error *error);

/* As catalogue_create. A keyword of the later dialects gives up its name, with a warning. */
MUST_CHECK bool verb_make_file(const Request *request, FileName name,
                               const Allocation allocations[2], Error *error);

/* Takes "TO n" and "FROM n" off the end of the words, as far as the verb's traits allow them. */
MUST_CHECK bool verb_take_list_numbers(Request *request, unsigned traits, Error *error);

/* Message 243, for a list of `size` bytes. */
MUST_CHECK bool verb_announce_saved(const Request *request, Slice name, uint64_t size,
                                    Error *error);

/* Attaches the volumes that the words name, if any, and sets the block size from the options. */
MUST_CHECK bool verb_attach_volumes(const Request *request, const Word *words, size_t count,
                                    Tape *tape, Error *error);

#define TCL_VERB(name, function, traits) VerbFunction function;
#define SHELL_VERB(name, function, traits) ShellVerbFunction function;
#include "tcl/verbs/table.def"

/* It has no row, since DATA is a keyword in the MD. */
VerbFunction verb_data;

#endif
