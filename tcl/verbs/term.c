/* TERM and TIME. */
#include "tcl/verbs.h"

static bool print_and_release(const Request *request, Buffer *text, Error *error) {
    bool ok = request_flush(request, text, error);
    buffer_release(text);
    return ok;
}

bool verb_term(Shell *shell, Request *request, Error *error) {
    const Words *words = &request->words;
    Output *output = &shell->output;
    request_check_options(request, "");
    if (words->count > 0) {
        Slice parameters =
            slice_span(words->words[0].source, words->words[words->count - 1].source);
        return term_set(&output->term, parameters, error);
    }
    Buffer text = {0};
    term_describe(&output->term, output_page(output, output_device(output)), &text);
    return print_and_release(request, &text, error);
}

bool verb_time(Request *request, Error *error) {
    if (!verb_expect_end(request, 0, error)) {
        return false;
    }
    request_check_options(request, "");
    Buffer text = {0};
    moment_write(&text, request->scope.now);
    buffer_append_byte(&text, '\n');
    return print_and_release(request, &text, error);
}
