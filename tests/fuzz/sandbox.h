/*
 * Where a fuzz target runs: a scratch copy of the demo account, in a shell that can do no harm.
 *
 * Its sentences may change the account, which is made afresh for the next input. They can write no
 * file of the host, read none outside the working folder, and start no program. One that has had
 * its allowance of CPU time is interrupted, as by Ctrl-C.
 */
#ifndef TESTS_FUZZ_SANDBOX_H
#define TESTS_FUZZ_SANDBOX_H

#include "tcl/program/session.h"

typedef struct Sandbox {
    long allowance; /* milliseconds for one sentence */
    Arguments arguments;
    Session session; /* between begin and end */
    Account *account;
    size_t pristine; /* the number of the last transaction that left just the samples */
} Sandbox;

/* Ends the process, with the rule as its message, unless the rule holds. */
void demand(bool holds, const char *rule);

/* The working folder must be a scratch one. */
void sandbox_open(Sandbox *sandbox, long allowance);
void sandbox_close(Sandbox *sandbox);

/* Call them around each input. */
void sandbox_begin(Sandbox *sandbox);
void sandbox_end(Sandbox *sandbox);

/* Only for speed: tells that every change has been undone, so no new account is needed. */
void sandbox_keep_account(Sandbox *sandbox);

/* As with -f, but it goes on after a failure. Gives whether there was none. */
bool sandbox_run(Sandbox *sandbox, Slice script);

/* A stream that reads a copy of the text. The caller closes it. */
FILE *sandbox_stream(Slice text);

/* Writes a file in the working folder. */
void sandbox_write(const char *name, Slice bytes);

#endif
