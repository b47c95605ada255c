/* OPTION {name {value}} */
#include "tcl/verbs.h"

static bool set_option(const Request *request, Option option, Error *error) {
    Word value = request->words.words[1];
    return option_store(request->scope.transaction, option, value.text, error) ||
           error_at(error, value.source);
}

static bool show_options(const Request *request, Option first, Option last, Error *error) {
    Options options;
    Buffer text = {0};
    bool ok = options_load(request->scope.transaction, &options, error);
    for (Option option = first; ok && option <= last; option++) {
        option_describe(&text, &options, option);
        buffer_append_byte(&text, '\n');
    }
    ok = ok && request_flush(request, &text, error);
    buffer_release(&text);
    return ok;
}

bool verb_option(Request *request, Error *error) {
    const Words *words = &request->words;
    Option first = 0;
    if (!verb_expect_end(request, 2, error)) {
        return false;
    }
    if (words->count > 0 && !option_find(words->words[0].text, &first, error)) {
        return error_at(error, words->words[0].source);
    }
    request_check_options(request, "");
    bool sets = words->count == 2;
    bool ok =
        request_begin(request, sets ? TRANSACTION_WRITE : TRANSACTION_READ, error) &&
        (sets ? set_option(request, first, error)
              : show_options(request, first, words->count > 0 ? first : OPTION_COUNT - 1, error));
    return request_end(request, ok, error);
}
