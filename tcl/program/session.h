/*
 * A run of the program: a shell whose front is the standard streams, the terminal and the printer.
 *
 * This folder and terminal/ are the program's alone. The rest of tcl/ is in the library too, and
 * includes nothing from them.
 */
#ifndef TCL_PROGRAM_SESSION_H
#define TCL_PROGRAM_SESSION_H

#include "tcl/program/input.h"
#include "tcl/program/runner.h"
#include "tcl/program/streams.h"
#include "tcl/shell.h"
#include "tcl/terminal/history.h"

typedef struct Session {
    const Arguments *arguments;
    Shell shell;
    Input input;
    Streams streams;
    History history;
    Runner runner;
    bool list_outlasts_interrupt; /* there is an active list, which Ctrl-C now would not drop */
} Session;

/* A session with no account and no input yet. It must not move, and the arguments outlive it. */
void session_init(Session *session, const Arguments *arguments);
void session_finish(Session *session);

/* Opens the input and the account that the arguments name. */
MUST_CHECK bool session_open(Session *session, Error *error);

/* Runs the sentence that the input has just given, and shows its error if it fails. */
MUST_CHECK bool session_execute(Session *session, Slice sentence);

/* Runs sentences until the input ends or, away from the prompt, until one fails. */
MUST_CHECK bool session_run(Session *session);

#endif
