#include "conv/codes/format.h"

#include "base/text.h"
#include "conv/codes/table.h"
#include "conv/evaluation.h"

static const struct {
    const char *letter;
    Justification justification;
    bool centred;
} justifications[] = {
    {"L", JUSTIFY_LEFT, false},     {"R", JUSTIFY_RIGHT, false}, {"T", JUSTIFY_TEXT, false},
    {"U", JUSTIFY_UNFOLDED, false}, {"C", JUSTIFY_LEFT, true},
};

static bool accept_justification(Scanner *scanner, FieldFormat *format) {
    for (size_t i = 0; i < COUNT_OF(justifications); i++) {
        if (scanner_accept(scanner, justifications[i].letter)) {
            format->justification = justifications[i].justification;
            format->centred = justifications[i].centred;
            return true;
        }
    }
    return false;
}

/* fill: a quoted character, or a bare one that is no letter */
static bool parse_fill(Scanner *scanner, FieldFormat *format, Error *error) {
    if (scanner_at_literal(scanner)) {
        return scanner_literal(scanner, &format->fill, error) &&
               (text_length(format->fill) == 1 || FAIL(error, "the fill must be one character"));
    }
    if (!is_letter(scanner_peek(scanner)) && !scanner_at_end(scanner)) {
        format->fill = scanner_take_character(scanner);
    }
    return true;
}

/* The width of all that a mask shows, and whether that is only blanks around the data. */
static size_t measure_mask(const Mask *mask, bool *plain) {
    size_t width = mask->width;
    *plain = true;
    for (const MaskRun *run = mask->first; run; run = run->next) {
        width += text_width(run->literal);
        *plain = *plain && run->literal.length == 0 && slice_equal(run->fill, SLICE(" "));
    }
    return width;
}

/* editing: [decimals [scale]] options [mask] */
static bool parse_editing(Scanner *scanner, Slice text, FieldFormat *format, Error *error) {
    Editing *editing = ARENA_NEW(scanner->host->arena, Editing, 1, error);
    Scanner ahead = *scanner;
    bool has_scale = scanner_take_digits(&ahead).length > 1;
    bool right = format->justification == JUSTIFY_RIGHT;
    const CodeKind *kind = right ? &number_right_code : &number_left_code;
    if (!editing || !kind->parse(scanner, &editing->number, error)) {
        return false;
    }
    editing->text = text;
    editing->number.scale = has_scale ? editing->number.scale : 0;
    bool plain = false;
    size_t width = measure_mask(&editing->number.mask, &plain);
    editing->only_pads = plain && !editing->number.is_numeric;
    format->width = format->width > 0 ? format->width : width;
    format->editing = editing;
    return true;
}

/* format: [width] [fill] justification [editing] */
static bool parse_format(Scanner *scanner, FieldFormat *format, Error *error) {
    Slice text = scanner->rest;
    if ((is_digit(scanner_peek(scanner)) &&
         !scanner_count(scanner, "a width", CODE_WIDTH_LIMIT, &format->width, error)) ||
        !parse_fill(scanner, format, error)) {
        return false;
    }
    if (!accept_justification(scanner, format)) {
        return scanner_expected(scanner, "L, R, T, U or C", error);
    }
    if (!scanner_at_end(scanner) && !parse_editing(scanner, text, format, error)) {
        return false;
    }
    return scanner->rest.length == 0 || scanner_expected(scanner, "the end of the format", error);
}

bool field_format_compile(const CodeHost *host, Slice text, FieldFormat *format, Error *error) {
    *format = (FieldFormat){.fill = SLICE(" ")};
    text = slice_trim(text);
    if (!arena_keep(host->arena, &text, error)) {
        return false;
    }
    Scanner scanner = {.host = host, .rest = text};
    if (text.length > 0 && !parse_format(&scanner, format, error)) {
        error_prefix(error, "format %.*s", SLICE_ARGS(slice_take(text, marks_first(text))));
        return false;
    }
    return true;
}

bool field_format_apply(const FieldFormat *format, Evaluation *evaluation, Slice value,
                        Slice *result, Error *error) {
    const Editing *editing = format->editing;
    if (editing) {
        Conversion conversion = {evaluation, evaluation_begin_result(evaluation), true};
        if (!number_output(&editing->number, value, &conversion, error) ||
            !evaluation_end_result(evaluation, &value, error)) {
            return false;
        }
    }
    size_t spare = format->width - size_min(text_width(value), format->width);
    size_t before = format->justification == JUSTIFY_RIGHT ? spare : 0;
    before = format->centred ? spare / 2 : before;
    Buffer *out = evaluation_begin_result(evaluation);
    buffer_append_copies(out, format->fill, before);
    buffer_append(out, value);
    buffer_append_copies(out, format->fill, spare - before);
    return evaluation_end_result(evaluation, result, error);
}

const CodeKind editing_code = {
    .form_size = sizeof(NumberForm),
    .output = number_output,
    .type = number_type,
    .make_plain = number_make_plain,
};
