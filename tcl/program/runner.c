#include "tcl/program/runner.h"

#include "base/parallel.h"
#include "tcl/terminal/interrupt.h"
#include "tcl/terminal/screen.h"

#include <poll.h>
#include <signal.h>

enum {
    LEFT = -1,
    GRACE = 40, /* milliseconds in which interrupted work may end by itself */
    SPELL = 1,  /* milliseconds between two looks at it */
    STACK_SIZE = 8 << 20
};

/* A signal that does nothing, but for cutting short a call that is blocked. */
#define NUDGE SIGURG

static void on_nudge(int number) {
    (void)number;
}

static void *run(void *argument) {
    Runner *runner = argument;
    runner->task.work(runner->task.context);
    atomic_store(&runner->has_ended, true);
    interrupt_wake();
    return NULL;
}

static bool start_thread(Runner *runner) {
    pthread_attr_t attributes;
    if (pthread_attr_init(&attributes) != 0) {
        return false;
    }
    bool ok = pthread_attr_setstacksize(&attributes, STACK_SIZE) == 0 &&
              pthread_create(&runner->thread, &attributes, run, runner) == 0;
    (void)pthread_attr_destroy(&attributes);
    return ok;
}

void runner_start(Runner *runner, Task task) {
    *runner = (Runner){.task = task, .holds = 1, .insists = true};
    (void)sigaction(NUDGE, &(struct sigaction){.sa_handler = on_nudge}, NULL);
    runner->has_thread = start_thread(runner);
    if (!runner->has_thread) {
        task.work(task.context);
    }
}

bool runner_is_busy(const Runner *runner) {
    return runner->has_thread && !atomic_load(&runner->has_ended);
}

static bool leave_behind(Runner *runner) {
    int holds = 0;
    if (!atomic_compare_exchange_strong(&runner->holds, &holds, LEFT)) {
        return holds == LEFT;
    }
    interrupt_pin(true);
    runner->task.on_leaving(runner->task.context);
    return true;
}

/* Says whether the work was left. If not, it has ended, or has dealt with Ctrl-C by itself. */
static bool give_grace(Runner *runner) {
    int64_t limit = screen_clock() + GRACE;
    while (interrupt_is_raised() && runner_is_busy(runner)) {
        if (screen_clock() >= limit && leave_behind(runner)) {
            return true;
        }
        (void)pthread_kill(runner->thread, NUDGE);
        (void)poll(NULL, 0, SPELL);
    }
    return false;
}

/*
 * Other signals are left to the work, which may have the keyboard. SIGINT is not, since a thread
 * that is in a long call of the system would run its handler only afterwards.
 */
static void heed_only_interrupt(sigset_t *usual) {
    pthread_sigmask(SIG_SETMASK, NULL, usual);
    parallel_block_signals();
    sigset_t interrupt;
    sigemptyset(&interrupt);
    sigaddset(&interrupt, SIGINT);
    pthread_sigmask(SIG_UNBLOCK, &interrupt, NULL);
}

bool runner_await(Runner *runner) {
    sigset_t usual;
    heed_only_interrupt(&usual);
    bool is_left = false;
    while (!is_left && runner_is_busy(runner)) {
        interrupt_sleep();
        is_left = give_grace(runner);
    }
    if (!is_left) {
        runner_finish(runner);
    }
    pthread_sigmask(SIG_SETMASK, &usual, NULL);
    return !is_left;
}

void runner_finish(Runner *runner) {
    if (runner->has_thread) {
        pthread_join(runner->thread, NULL);
        interrupt_pin(false);
    }
    *runner = (Runner){0};
}

bool runner_hold(Runner *runner) {
    int holds = atomic_load(&runner->holds);
    while (holds != LEFT) {
        if (atomic_compare_exchange_weak(&runner->holds, &holds, holds + 1)) {
            return true;
        }
    }
    return false;
}

void runner_let_go(Runner *runner) {
    atomic_fetch_sub(&runner->holds, 1);
}

bool runner_insist(Runner *runner) {
    runner->insists = runner->insists || runner_hold(runner);
    return runner->insists;
}

void runner_relent(Runner *runner) {
    if (runner->insists) {
        runner->insists = false;
        runner_let_go(runner);
    }
}
