/*
 * Stored procedures: PQ and PQN PROCs, paragraphs and stored sentences.
 *
 * This is the only header that the rest of the shell needs. Behind it:
 *
 *     source         an item or a script, divided into lines
 *     run, dialogue  what every kind of procedure does: run sentences, print and ask
 *     paragraph      PA and S, with prompts for their <<inline prompts>>
 *     commands       the table of PQ and PQN commands
 *     parse/         a line into a Command (syntax.h); it touches no state
 *     machine        the buffers, the call stack, and the loop that takes a line at a time
 *     perform/       what each Command does to the machine
 *
 * A line is parsed when it is reached, so one that is never reached may hold anything, as on PICK.
 * A sentence that fails is shown, and the procedure goes on. A fault of the procedure itself, an
 * unanswered question or an interrupt ends it and all those around it.
 */
#ifndef TCL_PROC_PROC_H
#define TCL_PROC_PROC_H

#include "tcl/verbs.h"

/* Whether an MD item can be run by its name. */
bool proc_is_item(Slice body);

/* Whether the first word of a line is PQ, PQN or PA. */
bool proc_is_heading(Slice line);

/* The verbs behind such an item, and behind such a line at the start of a script. */
ShellVerbFunction verb_proc_item, verb_proc_script;

#endif
