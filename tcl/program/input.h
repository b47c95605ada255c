/*
 * Where sentences and answers come from.
 *
 * Sentences are those of -c and then of the script; with neither, those of standard input or the
 * prompt. A question is answered by a DATA line that follows the sentence, else by the next line of
 * the script or of standard input. No line is read before it is needed.
 */
#ifndef TCL_PROGRAM_INPUT_H
#define TCL_PROGRAM_INPUT_H

#include "base/buffer.h"
#include "tcl/program/arguments.h"
#include "tcl/terminal/prompt.h"

#include <stdio.h>

/* A text file that is read by the line. */
typedef struct Script {
    FILE *stream; /* NULL if there is none */
    const char *name;
    size_t line_number;
} Script;

typedef struct Input {
    const char **sentences; /* of -c, still to be run */
    size_t sentence_count;
    Script script;
    Script standard;
    Prompt prompt;
    bool interactive; /* sentences come from the prompt */
    bool from_standard_input;

    const char *origin; /* the file of the current sentence, for messages; NULL if it had none */
    size_t origin_line;
    bool opens_script; /* the current sentence is the first of a script, or of a pipe */
} Input;

/* The arguments must outlive the input. Close it even if this fails. */
MUST_CHECK bool input_open(Input *input, const Arguments *arguments, Error *error);
void input_close(Input *input);

/* Replaces the buffer with the next sentence, joined from its lines. Comments are passed over. */
MUST_CHECK bool input_next_sentence(Input *input, const char *prompt, Buffer *sentence, bool *found,
                                    Error *error);

/* Appends every line that is left of the script, each after an attribute mark. */
MUST_CHECK bool input_take_script(Input *input, Buffer *lines, Error *error);

/* Puts one line in an empty buffer. If there is none to be had, that is ERROR_UNANSWERED. */
MUST_CHECK bool input_answer(Input *input, const char *prompt, Buffer *answer, Error *error);

/* Whether the next question would go to someone at a terminal. */
bool input_asks_person(const Input *input);

#endif
