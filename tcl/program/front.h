/* The program's front, which joins the shell to the input, the streams, the printer and $EDITOR. */
#ifndef TCL_PROGRAM_FRONT_H
#define TCL_PROGRAM_FRONT_H

#include "tcl/program/session.h"

/* The session's streams must be ready. */
Front session_front(Session *session);

#endif
