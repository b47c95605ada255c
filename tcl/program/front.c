#include "tcl/program/front.h"

#include "tcl/program/child.h"
#include "tcl/program/external.h"
#include "tcl/program/printer.h"
#include "tcl/terminal/interrupt.h"

#include <unistd.h>

/* The terminal is no longer for a sentence that has been left behind (runner.h). */
static bool enter(Session *session, Error *error) {
    return runner_hold(&session->runner) || watch_fail(error);
}

static bool leave(Session *session, bool ok) {
    runner_let_go(&session->runner);
    return ok;
}

static bool show(void *context, Utterance utterance, Routing routing, Error *error) {
    Session *session = context;
    return enter(session, error) &&
           leave(session, streams_show(&session->streams, utterance, routing, error));
}

static bool submit(void *context, const Spool *print_job, Error *error) {
    Session *session = context;
    return enter(session, error) &&
           leave(session, printer_submit(print_job, !session->arguments->read_only, error));
}

static bool ask(void *context, const char *prompt, Buffer *answer, Error *error) {
    Session *session = context;
    if (!enter(session, error)) {
        return false;
    }
    bool ok = streams_settle(&session->streams, error) &&
              input_answer(&session->input, prompt, answer, error);
    streams_note_answer(&session->streams);
    return leave(session, ok);
}

static void tell_progress(void *context, const char *activity, uint64_t done, uint64_t total) {
    Session *session = context;
    if (runner_hold(&session->runner)) {
        streams_tell_progress(&session->streams, activity, done, total);
        runner_let_go(&session->runner);
    }
}

static bool insist(void *context) {
    return runner_insist(&((Session *)context)->runner);
}

/* An interrupted sentence leaves the active list alone, but an interrupted PROC drops it. */
static void begin_sentence(void *context) {
    Session *session = context;
    if (runner_insist(&session->runner)) {
        progress_start(&session->streams.progress);
        session->list_outlasts_interrupt = session->shell.has_active && !session->shell.nest;
        runner_relent(&session->runner);
    }
}

static bool end_sentence(void *context, bool ok, Error *error) {
    Session *session = context;
    return enter(session, error) &&
           leave(session, streams_end_sentence(&session->streams, ok, error));
}

static void explain_interrupt(void *context, Error *error) {
    Session *session = context;
    if (runner_hold(&session->runner)) {
        streams_explain_interrupt(&session->streams, error);
        runner_let_go(&session->runner);
    }
}

static bool asks_person(void *context) {
    Session *session = context;
    return runner_hold(&session->runner) && leave(session, input_asks_person(&session->input));
}

/* The pause takes the last row. */
static PageSize screen_page(void *context) {
    (void)context;
    ScreenSize size = screen_size(STDOUT_FILENO);
    return (PageSize){size.columns, size_max(size.rows - 1, 1), true};
}

static bool pause_for_key(void *context, Error *error) {
    Session *session = context;
    Streams *streams = &session->streams;
    return enter(session, error) &&
           leave(session, !streams->can_pause || pause_turn_page(&streams->pause, error));
}

static bool control(void *context, Slice sequence, Error *error) {
    Session *session = context;
    return enter(session, error) && leave(session, streams_settle(&session->streams, error) &&
                                                       screen_write(sequence, error));
}

static bool edit_outside(void *context, Edit *edit, bool *has_editor, Error *error) {
    Session *session = context;
    const char *command = external_editor();
    *has_editor = command != NULL;
    if (!command) {
        return true;
    }
    /* It insists, since its error may say where the text is kept. */
    return watch_insist(&edit->request->watch, error) && streams_settle(&session->streams, error) &&
           external_edit(edit, command, error);
}

Front session_front(Session *session) {
    static const Attendant attendant = {.begin_sentence = begin_sentence,
                                        .end_sentence = end_sentence,
                                        .explain_interrupt = explain_interrupt,
                                        .asks_person = asks_person,
                                        .screen_page = screen_page,
                                        .pause = pause_for_key,
                                        .control = control,
                                        .edit = edit_outside};
    return (Front){.context = session,
                   .show = show,
                   .submit = submit,
                   .ask = ask,
                   .watch = {interrupt_flag(), session, tell_progress, insist},
                   .standard_input = stdin,
                   .isolator = &child_isolator,
                   .attendant = &attendant,
                   .has_screen = session->streams.is_screen};
}
