/*
 * Reading lines from a person at a terminal, with readline. Prompts and echo go to standard error.
 *
 * Text that is pasted may hold several lines. They are handed out one at a time, and are kept here
 * meanwhile, where a page pause cannot take them for keys.
 */
#ifndef TCL_TERMINAL_PROMPT_H
#define TCL_TERMINAL_PROMPT_H

#include "base/buffer.h"

/*
 * Appends, as record fields, the words that start with `start` and could follow `before`. Returns
 * true if what follows is a path of the host instead, which readline completes.
 */
typedef bool Completer(void *context, Slice before, Slice start, Buffer *words);

/* Zeroed, it is ready and completes nothing. */
typedef struct Prompt {
    Completer *complete;
    void *context;
    Buffer pasted;
} Prompt;

void prompt_release(Prompt *prompt);

/*
 * Appends a line to the sentence, or clears `*found` at the end of the input. Ctrl-C is the error
 * ERROR_INTERRUPTED.
 */
MUST_CHECK bool prompt_read(Prompt *prompt, const char *text, Buffer *sentence, bool *found,
                            Error *error);

/* The same, for the answer to a question. Tab is then a character like any other. */
MUST_CHECK bool prompt_ask(Prompt *prompt, const char *text, Buffer *answer, bool *found,
                           Error *error);

#endif
