/*
 * Ctrl-C.
 *
 * The signal only raises a flag. Work looks at it through its Watch and fails in the ordinary way,
 * so its transaction is undone. The flag stays up, and so ends every PROC and script in progress,
 * until the prompt lowers it. A call that is blocked when the signal comes returns with EINTR; at
 * the prompt, program/runner.c sees to that.
 */
#ifndef TCL_TERMINAL_INTERRUPT_H
#define TCL_TERMINAL_INTERRUPT_H

#include "base/watch.h"

/* With `once`, a second Ctrl-C kills. If the program was started ignoring it, it goes on so. */
void interrupt_catch(bool once);

/* For a Watch. While it is pinned it stays up, for work that has been left behind by the prompt. */
const atomic_bool *interrupt_flag(void);
void interrupt_pin(bool pins);

bool interrupt_is_raised(void);
void interrupt_raise(void);
void interrupt_lower(void);

/* Sleeps until there has been a Ctrl-C or an interrupt_wake, one for each call. */
void interrupt_sleep(void);
void interrupt_wake(void);

/* Fails with ERROR_INTERRUPTED if the flag is up. */
MUST_CHECK bool interrupt_check(Error *error);

/* If the flag is up, dies of the signal: that is how a shell knows to stop its own script. */
void interrupt_pass_on(void);

#endif
