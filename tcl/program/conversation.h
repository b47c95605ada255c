/* A session at the prompt: the greeting, the history, the dot commands, completion and Ctrl-C. */
#ifndef TCL_PROGRAM_CONVERSATION_H
#define TCL_PROGRAM_CONVERSATION_H

#include "tcl/program/session.h"

/* Runs sentences until OFF or the end of the input. It fails only if the input does. */
MUST_CHECK bool conversation_run(Session *session);

#endif
