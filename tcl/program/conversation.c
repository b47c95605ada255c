#include "tcl/program/conversation.h"

#include "tcl/terminal/completion.h"
#include "tcl/terminal/dots.h"
#include "tcl/terminal/interrupt.h"

/* Whatever goes wrong here, the sentence will report when it is run. */
static bool complete(void *context, Slice before, Slice start, Buffer *words) {
    Arena arena = {0};
    Error error;
    Request request = shell_request(context, &arena);
    bool is_path = false;
    if (!completion_find(&request, before, start, words, &is_path, &error)) {
        buffer_reset(words);
    }
    arena_release(&arena);
    return is_path;
}

void conversation_begin(Session *session) {
    session->input.prompt.complete = complete;
    session->input.prompt.context = &session->shell;
    history_open(&session->history, !session->arguments->read_only);
    streams_warn(SLICE("Pickaxe " PICKAXE_VERSION
                       ". HELP lists the verbs, Tab completes a word, and OFF leaves."));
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

static bool read_sentence(Session *session, Buffer *sentence, bool *found, Error *error) {
    do {
        if (interrupt_is_raised()) {
            interrupt_lower();
            buffer_reset(&session->input.prompt.pasted);
        }
        streams_start_line(&session->streams);
        if (input_next_sentence(&session->input, session->shell.has_active ? ">>" : ">", sentence,
                                found, error)) {
            return true;
        }
    } while (error->number == ERROR_INTERRUPTED);
    return false;
}

bool conversation_next(Session *session, Buffer *sentence, bool *found, Error *error) {
    for (bool ready = false; !ready;) {
        if (!read_sentence(session, sentence, found, error)) {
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
