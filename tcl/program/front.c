#include "tcl/program/front.h"

#include "tcl/program/child.h"
#include "tcl/program/external.h"
#include "tcl/program/printer.h"

#include <unistd.h>

static Streams *streams_of(void *context) {
    return &((Session *)context)->streams;
}

static bool show(void *context, Utterance utterance, Routing routing, Error *error) {
    return streams_show(streams_of(context), utterance, routing, error);
}

static bool submit(void *context, const Spool *print_job, Error *error) {
    const Session *session = context;
    return printer_submit(print_job, !session->arguments->read_only, error);
}

static bool ask(void *context, const char *prompt, Buffer *answer, Error *error) {
    Session *session = context;
    bool ok = streams_settle(&session->streams, error) &&
              input_answer(&session->input, prompt, answer, error);
    streams_note_answer(&session->streams);
    return ok;
}

static void begin_sentence(void *context) {
    progress_start(&streams_of(context)->progress);
}

static bool end_sentence(void *context, bool ok, Error *error) {
    return streams_end_sentence(streams_of(context), ok, error);
}

static void explain_interrupt(void *context, Error *error) {
    streams_explain_interrupt(streams_of(context), error);
}

static bool asks_person(void *context) {
    return input_asks_person(&((Session *)context)->input);
}

/* The pause takes the last row. */
static PageSize screen_page(void *context) {
    (void)context;
    ScreenSize size = screen_size(STDOUT_FILENO);
    return (PageSize){size.columns, size_max(size.rows - 1, 1), true};
}

static bool pause_for_key(void *context, Error *error) {
    Streams *streams = streams_of(context);
    return !streams->can_pause || pause_turn_page(&streams->pause, error);
}

static bool control(void *context, Slice sequence, Error *error) {
    return streams_settle(streams_of(context), error) && screen_write(sequence, error);
}

static bool edit_outside(void *context, Edit *edit, bool *has_editor, Error *error) {
    const char *command = external_editor();
    *has_editor = command != NULL;
    return !command ||
           (streams_settle(streams_of(context), error) && external_edit(edit, command, error));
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
                   .watch = streams_watch(&session->streams),
                   .standard_input = stdin,
                   .isolator = &child_isolator,
                   .attendant = &attendant,
                   .has_screen = session->streams.is_screen};
}
