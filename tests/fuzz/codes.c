/*
 * Processing codes, compiled in the dictionary of ORDERS and applied in every way.
 *
 * The input's first line is the code, its second a value, and the rest an item, with an attribute
 * to a line. A first line that starts with = is an I-type expression, with ? a condition, and with
 * : a format.
 */
#include "dict/evaluator.h"
#include "tests/fuzz/target.h"

#include <stdlib.h>

static bool compile(const CodeHost *host, Slice code, const Chain **chain, Error *error) {
    Slice rest = slice_drop(code, 1);
    bool is_value = slice_starts_with(code, SLICE("="));
    if (is_value || slice_starts_with(code, SLICE("?"))) {
        size_t fault = 0;
        ResultShape shape;
        bool ok = chain_compile_expression(
            host, rest, is_value ? EXPRESSION_VALUE : EXPRESSION_CONDITION, chain, &fault, error);
        demand(ok || fault <= rest.length, "a fault lies within its expression");
        return ok && chain_shape(*chain, &shape, error);
    }
    if (slice_starts_with(code, SLICE(":"))) {
        FieldFormat format;
        return field_format_compile(host, rest, &format, error) &&
               chain_compile_formatted(host, SLICE(""), &format, chain, error);
    }
    return chain_compile(host, code, code.length % 2 == 0, chain, error);
}

static bool find_total(void *context, Slice name, size_t amc, Slice *total) {
    *total = *(const Slice *)context;
    return (name.length + amc) % 2 == 1;
}

static bool apply(const Chain *chain, Evaluation *evaluation, Slice value, Error *error) {
    Slice result;
    const Chain *plain = NULL;
    bool flag = false;
    Arena arena = {0};
    bool ok = chain_output(chain, evaluation, value, &result, error) &&
              chain_input(chain, evaluation, result, &result, &flag, error) &&
              chain_input(chain, evaluation, value, &result, &flag, error) &&
              chain_holds(chain, evaluation, &flag, error) &&
              chain_plain(chain, &arena, &plain, error) &&
              chain_output(plain, evaluation, value, &result, error);
    evaluation->totals = &(BreakTotals){&value, find_total};
    ok = ok && chain_output_average(chain, evaluation, value, 2, &result, error);
    evaluation->totals = NULL;
    arena_release(&arena);
    return ok;
}

/* Each part gets a block of its own size, so that a sanitizer sees a read past its end. */
static char *copy_of(Slice text) {
    char *copy = malloc(text.length + (text.length == 0));
    demand(copy != NULL, "there is memory");
    for (size_t i = 0; i < text.length; i++) {
        copy[i] = (char)(text.data[i] == '\n' ? ATTRIBUTE_MARK : text.data[i]);
    }
    return copy;
}

static bool try_code(const Scope *scope, Dictionary *dictionary, Slice input, Error *error) {
    Slice code = slice_field(input, '\n', 1);
    Slice value = slice_field(input, '\n', 2);
    Slice body = slice_drop(input, code.length + value.length + 2);
    char *copies[] = {copy_of(code), copy_of(value), copy_of(body)};
    const Chain *chain = NULL;
    Evaluator evaluator;
    bool ok = compile(dictionary_host(dictionary), (Slice){copies[0], code.length}, &chain, error);
    evaluator_init(&evaluator, dictionary, scope->transaction, 1);
    evaluation_set_item(&evaluator.evaluation, (Item){SLICE("1001"), {copies[2], body.length}});
    ok = ok && apply(chain, &evaluator.evaluation, (Slice){copies[1], value.length}, error);
    evaluator_finish(&evaluator);
    for (size_t i = 0; i < COUNT_OF(copies); i++) {
        free(copies[i]);
    }
    return ok;
}

bool fuzz_codes(Sandbox *sandbox, Slice input) {
    Arena arena = {0};
    Error error = {0};
    Scope scope = {.transaction = transaction_begin(sandbox->account, TRANSACTION_READ, &error),
                   .arena = &arena,
                   .now = sandbox->session.shell.fixed_time};
    FileName name = {LEVEL_UNSAID, SLICE("ORDERS")};
    File file = {0};
    demand(scope.transaction && file_open(scope.transaction, name, &arena, &file, &error),
           "ORDERS opens");
    Dictionary *dictionary = dictionary_open(&scope, file.dictionary, &error);
    bool ok = dictionary && try_code(&scope, dictionary, input, &error);
    demand(ok || error.text[0] != '\0', "a failure names its cause");
    ok = transaction_end(scope.transaction, ok, &error);
    arena_release(&arena);
    return ok;
}
