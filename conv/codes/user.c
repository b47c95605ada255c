/* The U code: a conversion that the program around the library has registered. */
#include "conv/codes/table.h"

/* code: 'U' name */
static bool parse(Scanner *scanner, void *form, Error *error) {
    const CodeHost *host = scanner->host;
    Slice start = scanner->rest;
    Slice name = slice_trim(scanner_take_until(scanner, VALUE_MARK));
    for (size_t i = 0; i < host->user_code_count; i++) {
        if (slice_equal_any_case(host->user_codes[i].name, name)) {
            scanner->uses |= USES_PROGRAM;
            *(UserCode *)form = host->user_codes[i];
            return true;
        }
    }
    scanner->rest = start;
    error_set(error, 0, "the user code U%.*s is not registered", SLICE_ARGS(name));
    error_hint(error, "a U code names a routine in assembly language; use an A code in its place");
    return false;
}

static bool output(const void *form, Slice value, Conversion *conversion, Error *error) {
    const UserCode *code = form;
    return code->convert(code->context, false, value, conversion->out, error);
}

/* As on PICK, a null result says that the value could not be read. */
static bool input(const void *form, Slice value, Conversion *conversion, Error *error) {
    const UserCode *code = form;
    size_t start = conversion->out->length;
    bool ok = code->convert(code->context, true, value, conversion->out, error);
    conversion->readable = conversion->readable && conversion->out->length > start;
    return ok;
}

const CodeKind user_code = {
    .form_size = sizeof(UserCode),
    .parse = parse,
    .output = output,
    .input = input,
    .converts_null = true,
};
