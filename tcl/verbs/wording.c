#include "tcl/verbs/wording.h"

bool verb_expect_end(const Request *request, size_t index, Error *error) {
    const Words *words = &request->words;
    return index >= words->count ||
           FAIL_AT(error, words->words[index].source, "%.*s has no use for this word",
                   SLICE_ARGS(request->verb));
}

bool verb_word_or_ask(const Request *request, size_t index, const char *prompt, Slice *word,
                      Error *error) {
    if (index >= request->words.count) {
        return request_ask(request, prompt, word, error);
    }
    *word = request->words.words[index].text;
    return true;
}

bool verb_divide_unbracketed(Request *request, Error *error) {
    Slice text = slice_trim(request->rest);
    if (slice_starts_with(text, SLICE("("))) {
        text = slice_drop(text, 1);
        text.length -= slice_ends_with(text, SLICE(")"));
    }
    return words_divide(text, request->scope.arena, &request->words, error);
}
