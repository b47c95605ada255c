#include "tcl/output.h"

enum {
    PRINT_JOB_MEMORY = 4 << 20
};

PageSize output_page(const Output *output, Device device) {
    const Front *front = output->front;
    return term_page(&output->term, device,
                     device == DEVICE_SCREEN ? front->attendant->screen_page(front->context)
                                             : term_usual_page(device));
}

void output_begin_sentence(Output *output) {
    const Front *front = output->front;
    output->print_job.memory_limit = PRINT_JOB_MEMORY;
    if (front->attendant) {
        front->attendant->begin_sentence(front->context);
    }
}

static Device destination(const Output *output) {
    return output->routing.printer ? DEVICE_PRINTER : output_device(output);
}

void output_route(Output *output, Routing routing, PageSize *page) {
    output->routing = routing;
    *page = output_page(output, routing.file ? DEVICE_STREAM : destination(output));
}

/* An interrupt does not silence a result, which may tell of a change that has been made. */
bool output_utter(Output *output, Utterance utterance, Error *error) {
    const Front *front = output->front;
    bool is_report = utterance.kind == UTTER_REPORT;
    bool is_routed = is_report || utterance.kind == UTTER_RESULT;
    if (is_report && !watch_check(&front->watch, error)) {
        return false;
    }
    if (is_routed && output->routing.printer) {
        return spool_append(&output->print_job, utterance.text, error) &&
               (is_report || spool_append(&output->print_job, SLICE("\n"), error));
    }
    bool is_dropped = is_routed && (output->muted || utterance.text.length == 0);
    return is_dropped || front->show(front->context, utterance, output->routing, error);
}

bool output_turn_page(Output *output, Error *error) {
    const Front *front = output->front;
    Device device = destination(output);
    Buffer gap = {0};
    term_append_page_break(&output->term, device, &gap);
    bool pauses = device == DEVICE_SCREEN && !output->muted && !output->routing.no_pause &&
                  output_page(output, device).paged;
    bool ok = buffer_check(&gap, error) &&
              (!pauses || front->attendant->pause(front->context, error)) &&
              output_utter(output, (Utterance){UTTER_REPORT, 0, buffer_slice(&gap)}, error);
    buffer_release(&gap);
    return ok;
}

bool output_control(const Output *output, Slice sequence, Error *error) {
    const Front *front = output->front;
    return !output_is_watched(output) || front->attendant->control(front->context, sequence, error);
}

bool output_submit(const Output *output, const Spool *job, Error *error) {
    return spool_size(job) == 0 || output->front->submit(output->front->context, job, error);
}

bool output_excuses(const Output *output, Error *error) {
    const Front *front = output->front;
    if (front->attendant && error->number == ERROR_INTERRUPTED) {
        front->attendant->explain_interrupt(front->context, error);
    }
    return error->number == ERROR_ABANDONED;
}

bool output_end_sentence(Output *output, bool ok, Error *error) {
    const Front *front = output->front;
    if (front->attendant) {
        ok = front->attendant->end_sentence(front->context, ok, error);
    }
    ok = ok && output_submit(output, &output->print_job, error);
    spool_release(&output->print_job);
    output->routing = (Routing){0};
    return ok;
}
