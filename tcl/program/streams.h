/*
 * Standard output and standard error.
 *
 * Reports and results go to standard output. When that carries data for a program, results go to
 * standard error, with warnings and errors. A terminal is sent no control character but newline,
 * and has a pause and a progress line.
 */
#ifndef TCL_PROGRAM_STREAMS_H
#define TCL_PROGRAM_STREAMS_H

#include "tcl/front.h"
#include "tcl/terminal/pause.h"
#include "tcl/terminal/progress.h"

typedef struct Streams {
    bool is_screen;   /* standard output is a terminal */
    bool is_file;     /* so nothing that is written there can turn up on the screen */
    bool is_for_data; /* so all other text goes to standard error */
    bool can_pause;   /* all three standard streams are a terminal */

    Pause pause;
    Progress progress;
    bool has_raised_flag; /* to stop a report that was abandoned while it printed nothing */
    bool is_mid_line;     /* the cursor is, so a progress line would overwrite something */
    Buffer shown;         /* text made safe for a terminal */
} Streams;

void streams_init(Streams *streams, bool is_for_data);
void streams_finish(Streams *streams);

/* Shows the progress of work, or raises the flag of Ctrl-C if its report has been abandoned. */
void streams_tell_progress(Streams *streams, const char *activity, uint64_t done, uint64_t total);

/* These are as their namesakes in front.h. */
MUST_CHECK bool streams_show(Streams *streams, Utterance utterance, Routing routing, Error *error);
void streams_explain_interrupt(Streams *streams, Error *error);
MUST_CHECK bool streams_end_sentence(Streams *streams, bool ok, Error *error);

/* Shows all that is still to be shown. Call it before a question, or to lend out the terminal. */
MUST_CHECK bool streams_settle(Streams *streams, Error *error);

/* Call it when a question has been answered. */
void streams_note_answer(Streams *streams);

/* Ends a line that was left unfinished on the screen, to make way for the prompt. */
void streams_start_line(Streams *streams);

/* Prints a line on standard error at once, with no control character in it. */
void streams_warn(Slice text);

/* The same for an error. The arguments are those of complaint_append. */
void streams_complain(const Error *error, Slice origin, Slice sentence);

#endif
