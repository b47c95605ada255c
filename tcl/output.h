/*
 * Where a sentence's output goes: to the front, to a print job, or nowhere.
 *
 * Reports and results go to the printer if the sentence asks, and a PROC can mute them. Remarks and
 * failures always reach the front.
 */
#ifndef TCL_OUTPUT_H
#define TCL_OUTPUT_H

#include "tcl/front.h"
#include "tcl/term.h"

/* Set the front, and zero the rest. It holds nothing between sentences. */
typedef struct Output {
    const Front *front;
    Term term;
    bool muted; /* reports and results are dropped, unless they are for the printer */

    Routing routing; /* of the current sentence */
    Spool print_job;
} Output;

/* What the front shows reports on. */
static inline Device output_device(const Output *output) {
    return output->front->has_screen ? DEVICE_SCREEN : DEVICE_STREAM;
}

/* Whether a report would now be seen on a screen. */
static inline bool output_is_watched(const Output *output) {
    return output->front->has_screen && !output->muted;
}

PageSize output_page(const Output *output, Device device);

void output_begin_sentence(Output *output);

void output_route(Output *output, Routing routing, PageSize *page);
MUST_CHECK bool output_utter(Output *output, Utterance utterance, Error *error);
MUST_CHECK bool output_turn_page(Output *output, Error *error);

/* Sends a terminal's control sequence, if the output is watched. */
MUST_CHECK bool output_control(const Output *output, Slice sequence, Error *error);

/* Gives a job to the printer, unless it is empty. */
MUST_CHECK bool output_submit(const Output *output, const Spool *job, Error *error);

/* Whether a verb failed only because the reader had seen enough. */
bool output_excuses(const Output *output, Error *error);

/* Submits the print job if `ok`, or drops it. The result is as transaction_end's. */
MUST_CHECK bool output_end_sentence(Output *output, bool ok, Error *error);

#endif
