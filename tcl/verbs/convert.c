/* OCONV "code" "value" and ICONV "code" "value". */
#include "dict/evaluator.h"
#include "tcl/verbs.h"

static bool print_converted(const Request *request, bool input, Error *error) {
    Word code = request->words.words[0];
    Slice value = request->words.words[1].text;
    bool readable = true;
    if (!evaluator_convert(&request->scope, code.text, &value, input ? &readable : NULL, error)) {
        return error_is_of_input(error) && error_at(error, code.source);
    }
    return request_print(request, value, error) && request_print(request, SLICE("\n"), error);
}

static bool convert(Request *request, bool input, Error *error) {
    if (request->words.count < 2 || request->words.options.source.data) {
        error_set(error, 0, "%.*s takes a code and a value, each in quotes",
                  SLICE_ARGS(request->verb));
        error_hint(error, "for example %s",
                   input ? "ICONV \"D\" \"31 JAN 2026\"" : "OCONV \"D\" \"21216\"");
        return false;
    }
    bool ok = verb_expect_end(request, 2, error) &&
              request_begin(request, TRANSACTION_READ, error) &&
              print_converted(request, input, error);
    return request_end(request, ok, error);
}

bool verb_oconv(Request *request, Error *error) {
    return convert(request, false, error);
}

bool verb_iconv(Request *request, Error *error) {
    return convert(request, true, error);
}
