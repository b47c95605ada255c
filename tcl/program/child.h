/*
 * The program's isolator: a child process, which gets its records through a socket. It starts no
 * other program. Whatever it writes to standard error counts as a failure.
 */
#ifndef TCL_PROGRAM_CHILD_H
#define TCL_PROGRAM_CHILD_H

#include "access/formats/isolator.h"

extern const Isolator child_isolator;

#endif
