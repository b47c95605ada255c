#include "tcl/program/conversation.h"

#include "tcl/terminal/completion.h"
#include "tcl/terminal/dots.h"
#include "tcl/terminal/interrupt.h"

typedef struct Conversation {
    Session *session;
    Buffer sentence; /* the runner's, until it is idle */
    bool is_behind;  /* that sentence was left behind, and the shell may still be in its hands */
} Conversation;

static bool has_list(const Conversation *conversation) {
    const Session *session = conversation->session;
    return conversation->is_behind ? session->list_outlasts_interrupt : session->shell.has_active;
}

/* Takes the shell back, with the active list as the prompt showed it. */
static bool catch_up(Conversation *conversation, Error *error) {
    Session *session = conversation->session;
    if (!conversation->is_behind) {
        return true;
    }
    if (!runner_await(&session->runner)) {
        return watch_fail(error);
    }
    if (!session->list_outlasts_interrupt) {
        shell_drop_list(&session->shell);
    }
    session->shell.has_active = session->list_outlasts_interrupt;
    conversation->is_behind = false;
    return true;
}

/* Whatever goes wrong here, the sentence will report when it is run. */
static bool complete(void *context, Slice before, Slice start, Buffer *words) {
    Conversation *conversation = context;
    Error error;
    if (runner_is_busy(&conversation->session->runner) || !catch_up(conversation, &error)) {
        return false;
    }
    Arena arena = {0};
    Request request = shell_request(&conversation->session->shell, &arena);
    bool is_path = false;
    if (!completion_find(&request, before, start, words, &is_path, &error)) {
        buffer_reset(words);
    }
    arena_release(&arena);
    return is_path;
}

/* Replaces the command with the sentence that it runs, if any. */
static void run_dot_command(Session *session, Buffer *line) {
    Arena arena = {0};
    Error error;
    Request request = shell_request(&session->shell, &arena);
    Slice command = slice_trim(buffer_slice(line));
    bool ok = arena_keep(&arena, &command, &error);
    buffer_reset(line);
    if (!ok || !dot_command(&request, &session->history, command, line, &error)) {
        streams_complain(&error, SLICE(""), command);
        buffer_reset(line);
    }
    arena_release(&arena);
}

/* Ctrl-C clears the line, and it is asked for again. */
static bool read_line(Conversation *conversation, Buffer *line, bool *found, Error *error) {
    Session *session = conversation->session;
    do {
        if (interrupt_is_raised()) {
            interrupt_lower();
            buffer_reset(&session->input.prompt.pasted);
        }
        streams_start_line(&session->streams);
        const char *prompt = has_list(conversation) ? ">>" : ">";
        if (input_next_sentence(&session->input, prompt, line, found, error) &&
            catch_up(conversation, error)) {
            return true;
        }
    } while (error->number == ERROR_INTERRUPTED);
    return false;
}

static bool read_sentence(Conversation *conversation, Buffer *sentence, bool *found, Error *error) {
    Session *session = conversation->session;
    for (bool ready = false; !ready;) {
        if (!read_line(conversation, sentence, found, error)) {
            return false;
        }
        ready = !is_dot_command(slice_trim(buffer_slice(sentence)));
        if (!ready) {
            run_dot_command(session, sentence);
            ready = sentence->length > 0;
        }
    }
    Slice typed = slice_trim(buffer_slice(sentence));
    if (typed.length > 0) {
        history_push(&session->history, typed);
    }
    return true;
}

static void execute(void *context) {
    Conversation *conversation = context;
    bool ok = session_execute(conversation->session, buffer_slice(&conversation->sentence));
    (void)ok; /* the error has been shown, and the prompt goes on */
}

/* Says for the sentence what it can no longer say itself. */
static void announce_interrupt(void *context) {
    Session *session = ((Conversation *)context)->session;
    Error error;
    if (!streams_end_sentence(&session->streams, watch_fail(&error), &error)) {
        streams_complain(&error, SLICE(""), SLICE(""));
    }
}

/* Takes over the sentence. */
static void run_sentence(Conversation *conversation, Buffer *sentence) {
    Session *session = conversation->session;
    if (sentence->length == 0) {
        shell_drop_list(&session->shell); /* as on PICK, an empty line gives up the list */
        return;
    }
    buffer_release(&conversation->sentence);
    conversation->sentence = *sentence;
    *sentence = (Buffer){0};
    runner_start(&session->runner, (Task){conversation, execute, announce_interrupt});
    conversation->is_behind = !runner_await(&session->runner);
}

bool conversation_run(Session *session) {
    Conversation conversation = {.session = session};
    session->input.prompt.complete = complete;
    session->input.prompt.context = &conversation;
    history_open(&session->history, !session->arguments->read_only);
    streams_warn(SLICE("Pickaxe " PICKAXE_VERSION
                       ". HELP lists the verbs, Tab completes a word, and OFF leaves."));
    Buffer typed = {0};
    Error error;
    bool ok = true;
    for (bool found = true; ok && found && (conversation.is_behind || !session->shell.has_quit);) {
        ok = read_sentence(&conversation, &typed, &found, &error);
        if (ok) {
            run_sentence(&conversation, &typed);
        } else {
            streams_complain(&error, SLICE(""), SLICE(""));
        }
    }
    runner_finish(&session->runner);
    session->input.prompt.context = NULL;
    buffer_release(&typed);
    buffer_release(&conversation.sentence);
    return ok;
}
