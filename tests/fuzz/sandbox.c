#include "tests/fuzz/sandbox.h"

#include "storage/private.h"
#include "tcl/terminal/interrupt.h"

#include <signal.h>
#include <stdlib.h>
#include <sys/time.h>

#define ANSWERS "1\nC101\n\n2,1,1,0,20,1\n31 JAN 2026\nY\n"

enum {
    SORT_MEMORY = 1 << 20
};

void demand(bool holds, const char *rule) {
    if (!holds) {
        (void)fprintf(stderr, "this does not hold: %s\n", rule);
        abort();
    }
}

static size_t last_transaction(const Account *account) {
    MDB_envinfo info;
    demand(mdb_env_info(account->environment, &info) == MDB_SUCCESS, "the account is open");
    return info.me_last_txnid;
}

static void renew_account(Sandbox *sandbox) {
    Arguments arguments = {.demo = true};
    Session session;
    Error error;
    account_close(sandbox->account);
    session_init(&session, &arguments);
    demand(session_open(&session, &error), "the demo account opens");
    sandbox->account = session.shell.account;
    sandbox->pristine = last_transaction(sandbox->account);
    session.shell.account = NULL;
    session_finish(&session);
}

static void on_time_up(int number) {
    (void)number;
    interrupt_raise();
}

/* 0 stops the timer. */
static void allow(long milliseconds) {
    struct itimerval timer = {.it_value = {milliseconds / 1000, milliseconds % 1000 * 1000}};
    demand(setitimer(ITIMER_PROF, &timer, NULL) == 0, "the timer can be set");
}

void sandbox_open(Sandbox *sandbox, long allowance) {
    *sandbox = (Sandbox){
        .allowance = allowance,
        .arguments = {.threads = 1, .sort_memory = SORT_MEMORY, .read_only = true},
    };
    struct sigaction action = {.sa_handler = on_time_up, .sa_flags = SA_RESTART};
    demand(sigaction(SIGPROF, &action, NULL) == 0, "the timer can be caught");
    demand(freopen("/dev/null", "r", stdin) != NULL, "standard input can be emptied");
    renew_account(sandbox);
}

void sandbox_close(Sandbox *sandbox) {
    account_close(sandbox->account);
}

void sandbox_begin(Sandbox *sandbox) {
    Shell *shell = &sandbox->session.shell;
    session_init(&sandbox->session, &sandbox->arguments);
    shell->account = sandbox->account;
    shell->has_fixed_time = true;
    shell->keeps_empty_list = true;
    demand(moment_read(SLICE("2026-01-31T09:30:00"), &shell->fixed_time), "the time is sound");
}

void sandbox_end(Sandbox *sandbox) {
    sandbox->session.shell.account = NULL;
    session_finish(&sandbox->session);
    interrupt_lower();
    if (last_transaction(sandbox->account) != sandbox->pristine) {
        renew_account(sandbox);
    }
}

void sandbox_keep_account(Sandbox *sandbox) {
    sandbox->pristine = last_transaction(sandbox->account);
}

FILE *sandbox_stream(Slice text) {
    FILE *stream = fmemopen(NULL, text.length + 1, "w+");
    demand(stream && fwrite(text.data, 1, text.length, stream) == text.length, "there is memory");
    rewind(stream);
    return stream;
}

bool sandbox_run(Sandbox *sandbox, Slice script) {
    Session *session = &sandbox->session;
    Input *input = &session->input;
    *input = (Input){.script = {sandbox_stream(script), "script", 0},
                     .standard = {sandbox_stream(SLICE(ANSWERS)), "standard input", 0}};
    Buffer sentence = {0};
    Error error;
    bool all_ok = true;
    bool found = false;
    while (!session->shell.has_quit && !interrupt_is_raised() &&
           input_next_sentence(input, "", &sentence, &found, &error) && found) {
        allow(sandbox->allowance);
        all_ok = session_execute(session, buffer_slice(&sentence)) && all_ok;
        allow(0);
    }
    buffer_release(&sentence);
    (void)fclose(input->standard.stream);
    input_close(input);
    *input = (Input){0};
    return all_ok;
}

void sandbox_write(const char *name, Slice bytes) {
    FILE *file = fopen(name, "we");
    demand(file && fwrite(bytes.data, 1, bytes.length, file) == bytes.length && fclose(file) == 0,
           "the working folder can be written");
}
