#include "tcl/terminal/interrupt.h"

#include <semaphore.h>
#include <signal.h>

/* A signal handler is given no context. */
static atomic_bool raised;
static atomic_bool raised_or_pinned;
static atomic_bool is_pinned;
static sem_t wakings;

static void on_signal(int number) {
    (void)number;
    interrupt_raise();
    interrupt_wake();
}

void interrupt_catch(bool once) {
    (void)sem_init(&wakings, 0, 0);
    struct sigaction action = {0};
    if (sigaction(SIGINT, NULL, &action) != 0 || action.sa_handler == SIG_IGN) {
        return;
    }
    action.sa_handler = on_signal;
    action.sa_flags = once ? (int)SA_RESETHAND : 0;
    (void)sigaction(SIGINT, &action, NULL);
}

const atomic_bool *interrupt_flag(void) {
    return &raised_or_pinned;
}

void interrupt_pin(bool pins) {
    atomic_store(&is_pinned, pins);
    atomic_store(&raised_or_pinned, pins || interrupt_is_raised());
}

bool interrupt_is_raised(void) {
    return atomic_load(&raised);
}

void interrupt_raise(void) {
    atomic_store(&raised_or_pinned, true);
    atomic_store(&raised, true);
}

void interrupt_lower(void) {
    atomic_store(&raised, false);
    atomic_store(&raised_or_pinned, atomic_load(&is_pinned));
}

void interrupt_sleep(void) {
    (void)sem_wait(&wakings);
}

void interrupt_wake(void) {
    (void)sem_post(&wakings);
}

bool interrupt_check(Error *error) {
    return !interrupt_is_raised() || watch_fail(error);
}

void interrupt_pass_on(void) {
    if (interrupt_is_raised()) {
        (void)signal(SIGINT, SIG_DFL);
        (void)raise(SIGINT);
    }
}
