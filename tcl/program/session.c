#include "tcl/program/session.h"

#include "tcl/proc/proc.h"
#include "tcl/program/conversation.h"
#include "tcl/program/demo.h"
#include "tcl/program/front.h"
#include "tcl/terminal/interrupt.h"

#include <stdlib.h>

void session_init(Session *session, const Arguments *arguments) {
    *session = (Session){.arguments = arguments};
    streams_init(&session->streams, arguments->format != NULL);
    shell_init(&session->shell, session_front(session),
               (ShellSettings){.threads = arguments->threads,
                               .sort_memory = arguments->sort_memory,
                               .read_only = arguments->read_only,
                               .format = arguments->format});
}

void session_finish(Session *session) {
    history_close(&session->history);
    streams_finish(&session->streams);
    input_close(&session->input);
    shell_finish(&session->shell);
}

static Account *open_account(const Arguments *arguments, Error *error) {
    if (arguments->demo) {
        return account_open_scratch(SLICE("DEMO"), error);
    }
    const char *folder = arguments->account ? arguments->account : getenv("PICKAXE_ACCOUNT");
    if (!folder || !*folder) {
        folder = ".";
        if (!arguments->create && !account_exists(folder)) {
            error_set(error, 0, "no account was named, and the current folder is not one");
            error_hint(error, "make one with: pickaxe -a FOLDER --create; or try: pickaxe --demo");
            return NULL;
        }
    }
    AccountMode mode = arguments->read_only ? ACCOUNT_READ_ONLY : ACCOUNT_READ_WRITE;
    return account_open(folder, arguments->create ? ACCOUNT_CREATE : mode, error);
}

bool session_open(Session *session, Error *error) {
    const Arguments *arguments = session->arguments;
    Shell *shell = &session->shell;
    if (!shell_set_clock(shell, error) || !input_open(&session->input, arguments, error)) {
        return false;
    }
    Account *account = open_account(arguments, error);
    if (!account || !shell_take_account(shell, account, error) ||
        (arguments->demo && !demo_load(account, error))) {
        return false;
    }
    if (arguments->read_only) {
        account_make_read_only(account);
    }
    shell->keeps_empty_list = !session->input.interactive;
    return true;
}

static bool take_script(void *context, Buffer *lines, Error *error) {
    return input_take_script(context, lines, error);
}

static bool refuse_extras(const char *script, Error *error) {
    error_set(error, 0, "the words after -- are for a PROC, and %s is not one", script);
    error_hint(error, "a PROC starts with a line that says PQ, PQN or PA");
    streams_complain(error, SLICE(""), SLICE(""));
    return false;
}

bool session_execute(Session *session, Slice sentence) {
    const Arguments *arguments = session->arguments;
    Input *input = &session->input;
    Shell *shell = &session->shell;
    Error error;
    bool is_proc = input->opens_script && proc_is_heading(sentence);
    if (input->opens_script && !is_proc && arguments->extra_count > 0) {
        return refuse_extras(input->origin, &error);
    }
    char origin[SLICE_QUOTE_LIMIT] = "";
    if (input->origin && !is_proc) {
        (void)snprintf(origin, sizeof origin, "%s:%zu", input->origin, input->origin_line);
    }
    ScriptHead head = {input->origin, input->origin_line, arguments->extras, arguments->extra_count,
                       input,         take_script};
    shell->script = input->opens_script ? &head : NULL;
    bool ok = shell_attempt(shell, sentence, &error);
    shell->script = NULL;
    stack_release(&shell->stack);
    if (!ok && runner_insist(&session->runner)) {
        streams_complain(&error, slice_of(origin), slice_trim(sentence));
    }
    return ok;
}

static bool run_next(Session *session, Buffer *sentence) {
    Error error;
    bool found = false;
    if (!input_next_sentence(&session->input, "", sentence, &found, &error)) {
        streams_complain(&error, SLICE(""), SLICE(""));
        return false;
    }
    session->shell.has_quit = !found;
    return session_execute(session, buffer_slice(sentence)) && !interrupt_is_raised();
}

bool session_run(Session *session) {
    interrupt_catch(!session->input.interactive);
    if (session->input.interactive) {
        return conversation_run(session);
    }
    Buffer sentence = {0};
    bool ok = true;
    while (ok && !session->shell.has_quit) {
        ok = run_next(session, &sentence);
        buffer_release(&sentence);
    }
    return ok;
}
