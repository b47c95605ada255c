/* The T code: a fixed number of characters. */
#include "conv/codes/table.h"
#include "conv/evaluation.h"

typedef struct Extraction {
    size_t skip;
    size_t length;
    bool from_right;
} Extraction;

/* A file's name may start with a digit, but only a translate has a semicolon. */
static bool fits(Scanner rest) {
    bool has_number = is_digit(scanner_peek(&rest));
    scanner_take_until(&rest, ';');
    return has_number && scanner_at_end(&rest);
}

/* code: 'T' [column (',' | ' ')] length */
static bool parse(Scanner *scanner, void *memory, Error *error) {
    Extraction *form = memory;
    if (!scanner_count(scanner, "a length", CODE_COUNT_LIMIT, &form->length, error)) {
        return false;
    }
    if (scanner_only_blanks_left(scanner)) {
        form->from_right = scanner->right_justified;
        return true;
    }
    if (!scanner_accept(scanner, " ") && !scanner_expect(scanner, ",", error)) {
        return false;
    }
    scanner_skip_blanks(scanner);
    form->skip = size_max(form->length, 1) - 1;
    return scanner_count(scanner, "a length", CODE_COUNT_LIMIT, &form->length, error);
}

static bool output(const void *memory, Slice value, Conversion *conversion, Error *error) {
    const Extraction *form = memory;
    const Watch *watch = &conversion->evaluation->watch;
    size_t skip = form->skip;
    if (form->from_right) {
        size_t length = 0;
        if (!long_text_length(value, watch, &length, error)) {
            return false;
        }
        skip = size_max(length, form->length) - form->length;
    }
    return long_text_drop(&value, skip, watch, error) &&
           long_text_take(&value, form->length, watch, error) &&
           evaluation_append(conversion->evaluation, value, error);
}

const CodeKind text_code = {
    .form_size = sizeof(Extraction),
    .fits = fits,
    .parse = parse,
    .output = output,
};
