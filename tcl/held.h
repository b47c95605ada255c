/*
 * Output that is held back while the account is being written.
 *
 * A write to a pipe or a terminal can wait on a person, who may have left `less` open. Other
 * writers must not, so what a verb says during a change is sent when the change is over.
 * A zeroed Held is empty.
 */
#ifndef TCL_HELD_H
#define TCL_HELD_H

#include "tcl/output.h"

typedef struct Held {
    Spool texts;
    bool has_failed; /* some text was lost, for this reason */
    Error failure;
} Held;

/* A failure is kept for held_send. */
void held_add(Held *held, Utterance utterance);

/* Sends all that is held, and leaves none even if it fails. */
MUST_CHECK bool held_send(Held *held, Output *output, Error *error);

#endif
