/*
 * The runner: a typed sentence has a thread of its own, so that Ctrl-C need not wait for it.
 *
 * Work heeds its Watch within milliseconds, except in steps that cannot be divided: copying an item
 * of 200 MB, a call of LMDB, giving memory back. If Ctrl-C finds it in such a step, it is left
 * behind to fail in the ordinary way, and the prompt returns.
 *
 * That is safe because all that a person could notice takes a hold first: each use of the front,
 * and each lasting change (watch_insist). Work that has a hold is waited for, and work that has
 * been left gets none. Its shell is no one else's to touch until runner_await has said that it has
 * ended.
 */
#ifndef TCL_PROGRAM_RUNNER_H
#define TCL_PROGRAM_RUNNER_H

#include <pthread.h>
#include <stdatomic.h>
#include <stdbool.h>

typedef struct Task {
    void *context;
    void (*work)(void *context);
    void (*on_leaving)(void *context); /* called by runner_await, before signals are let in again */
} Task;

/* A zeroed runner is idle, and grants every hold. */
typedef struct Runner {
    Task task;
    pthread_t thread;
    bool has_thread;
    atomic_bool has_ended;
    atomic_int holds; /* negative once the work has been left */
    bool insists;     /* one of the holds is runner_insist's */
} Runner;

/* The runner must be idle. The work begins by insisting. If no thread starts, it runs now. */
void runner_start(Runner *runner, Task task);

/* Says whether the work has ended, and the runner is idle. If not, Ctrl-C has left it behind. */
bool runner_await(Runner *runner);

/* Whether runner_await would have to wait. */
bool runner_is_busy(const Runner *runner);

/* Waits whatever is pressed. */
void runner_finish(Runner *runner);

/* These are for the work. A hold is refused if it has been left. */
bool runner_hold(Runner *runner);
void runner_let_go(Runner *runner);

/* One hold, however often it is asked for, that lasts until runner_relent. */
bool runner_insist(Runner *runner);
void runner_relent(Runner *runner);

#endif
