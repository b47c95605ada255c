#include "tcl/program/session.h"
#include "tcl/terminal/interrupt.h"

#include <fcntl.h>
#include <malloc.h>
#include <signal.h>
#include <stdlib.h>
#include <unistd.h>

enum {
    STATUS_SUCCESS = 0,
    STATUS_FAILURE = 1,
    STATUS_USAGE = 2
};

enum {
    USUAL_PADDING = 128 << 10 /* by which the heap grows, beyond what is asked for */
};

/* The account is the one file that is mapped. Nothing uncommitted outlasts the process. */
static void on_bus_error(int number) {
    static const char message[] = "pickaxe: the account's data file is cut short or damaged, or "
                                  "the disk cannot read it\n";
    (void)number;
    (void)!write(STDERR_FILENO, message, sizeof message - 1);
    _exit(STATUS_FAILURE);
}

static void prepare_process(void) {
    (void)signal(SIGBUS, on_bus_error);

    /* A write that fails is then an error with a message, and not the end of the process. */
    (void)signal(SIGPIPE, SIG_IGN);
    (void)signal(SIGXFSZ, SIG_IGN);

    /* If a standard stream were left closed, the account's file could take its number. */
    for (int descriptor = STDIN_FILENO; descriptor <= STDERR_FILENO; descriptor++) {
        if (fcntl(descriptor, F_GETFD) < 0) {
            (void)open("/dev/null", O_RDONLY);
        }
    }
}

/*
 * Only for speed. LMDB asks for large tables of zeros, and uses little of them: fresh pages, mapped
 * or just added to the heap, need no clearing. Smaller buffers are best used again.
 */
static void tune_heap(int padding) {
#ifdef M_MMAP_THRESHOLD
    (void)mallopt(M_MMAP_THRESHOLD, 640 << 10);
    (void)mallopt(M_TRIM_THRESHOLD, 20 << 20);
    (void)mallopt(M_TOP_PAD, padding);
#else
    (void)padding;
#endif
}

static int fail(const Error *error, int status) {
    streams_complain(error, SLICE(""), SLICE(""));
    return status;
}

static int print_text(const char *text) {
    Error error;
    return screen_write(slice_of(text), &error) ? STATUS_SUCCESS : fail(&error, STATUS_FAILURE);
}

static int run(const Arguments *arguments) {
    if (arguments->help || arguments->version) {
        return print_text(arguments->help ? usage_text : "pickaxe " PICKAXE_VERSION "\n");
    }
    Session session;
    Error error;
    int status = STATUS_SUCCESS;
    session_init(&session, arguments);
    bool is_open = session_open(&session, &error);
    tune_heap(USUAL_PADDING);
    if (!is_open) {
        status = fail(&error, STATUS_FAILURE);
    } else if (!session_run(&session)) {
        status = STATUS_FAILURE;
    }
    Account *volatile left_open = session.shell.account; /* within reach, so it is no leak */
    account_abandon(left_open);
    session.shell.account = NULL;
    session_finish(&session);
    interrupt_pass_on();
    exit(status);
}

int main(int count, char **words) {
    prepare_process();
    tune_heap(0);
    Arena arena = {0};
    Arguments arguments;
    Error error;
    int status = STATUS_USAGE;
    if (arguments_read(count, words, &arena, &arguments, &error)) {
        status = run(&arguments);
    } else if (!error_is_of_input(&error)) {
        status = fail(&error, STATUS_FAILURE);
    } else {
        if (!error.hint[0]) {
            error_hint(&error, "pickaxe --help shows the usage");
        }
        status = fail(&error, STATUS_USAGE);
    }
    arena_release(&arena);
    return status;
}
