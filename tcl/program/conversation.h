/* A session at the prompt: the greeting, the history, the dot commands, completion and Ctrl-C. */
#ifndef TCL_PROGRAM_CONVERSATION_H
#define TCL_PROGRAM_CONVERSATION_H

#include "tcl/program/session.h"

void conversation_begin(Session *session);

/* As input_next_sentence. Dot commands, and lines that Ctrl-C clears, are dealt with here. */
MUST_CHECK bool conversation_next(Session *session, Buffer *sentence, bool *found, Error *error);

#endif
