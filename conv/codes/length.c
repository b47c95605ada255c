/* The L code: the length of a value, or the value if its length is right. */
#include "conv/codes/table.h"
#include "conv/evaluation.h"

typedef struct LengthForm {
    bool measures; /* L or L0 */
    size_t least;
    size_t most;
} LengthForm;

/* code: 'L' [length [(',' | ' ') length]] */
static bool parse(Scanner *scanner, void *memory, Error *error) {
    LengthForm *form = memory;
    if (!scanner_only_blanks_left(scanner) &&
        !scanner_count(scanner, "a length", CODE_COUNT_LIMIT, &form->least, error)) {
        return false;
    }
    if (scanner_only_blanks_left(scanner)) {
        form->most = form->least;
        form->measures = form->least == 0;
        return true;
    }
    if (!scanner_accept(scanner, " ") && !scanner_expect(scanner, ",", error)) {
        return false;
    }
    scanner_skip_blanks(scanner);
    return scanner_count(scanner, "a length", CODE_COUNT_LIMIT, &form->most, error);
}

static bool output(const void *memory, Slice value, Conversion *conversion, Error *error) {
    const LengthForm *form = memory;
    size_t length = 0;
    if (!long_text_length(value, &conversion->evaluation->watch, &length, error)) {
        return false;
    }
    if (form->measures) {
        buffer_append_number(conversion->out, length, 1);
        return true;
    }
    return length < form->least || length > form->most ||
           evaluation_append(conversion->evaluation, value, error);
}

const CodeKind length_code = {
    .form_size = sizeof(LengthForm),
    .parse = parse,
    .output = output,
    .converts_null = true,
};
