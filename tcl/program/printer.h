/*
 * The printer: the command in $PICKAXE_PRINT, or lp. Where there is no such command, a job is
 * written to a hold file in the current folder instead.
 */
#ifndef TCL_PROGRAM_PRINTER_H
#define TCL_PROGRAM_PRINTER_H

#include "base/spool.h"

/* A hold file's name is announced on standard error. */
MUST_CHECK bool printer_submit(const Spool *job, bool may_write_files, Error *error);

#endif
