/* The MC codes that change case, or keep one class of characters. They do the same on input. */
#include "base/long_text.h"
#include "conv/codes/table.h"

/* Classes of characters, as a set. */
enum {
    LETTERS = 1 << 0,
    DIGITS = 1 << 1,
    OTHERS = 1 << 2
};

typedef struct Action {
    const char *name;
    Convert *convert;
    TextAppender *append; /* for map_characters */
    unsigned kept;        /* for keep_classes */
} Action;

static unsigned class_of(Slice character) {
    if (is_digit(character.data[0])) {
        return DIGITS;
    }
    return text_starts_with_letter(character) ? LETTERS : OTHERS;
}

static bool map_characters(const void *form, Slice text, Conversion *conversion, Error *error) {
    const Action *action = form;
    return long_text_append(conversion->out, action->append, text, &conversion->evaluation->watch,
                            error);
}

/* A word starts after anything that is no letter. */
static bool make_title(const void *form, Slice text, Conversion *conversion, Error *error) {
    (void)form;
    bool in_word = false;
    while (text.length > 0 && watch_check(&conversion->evaluation->watch, error)) {
        Slice character = text_first(text).bytes;
        (in_word ? text_append_lower : text_append_upper)(conversion->out, character);
        in_word = class_of(character) == LETTERS;
        text = slice_drop(text, character.length);
    }
    return text.length == 0;
}

static bool keep_classes(const void *form, Slice text, Conversion *conversion, Error *error) {
    const Action *action = form;
    while (text.length > 0 && watch_check(&conversion->evaluation->watch, error)) {
        Slice character = text_first(text).bytes;
        if (class_of(character) & action->kept) {
            buffer_append(conversion->out, character);
        }
        text = slice_drop(text, character.length);
    }
    return text.length == 0;
}

/* A name stands before any other that is the start of it. */
static const Action actions[] = {
    {"U", map_characters, text_append_upper, 0},
    {"L", map_characters, text_append_lower, 0},
    {"T", make_title, NULL, 0},
    {"P", map_characters, text_append_printable, 0},
    {"AN", keep_classes, NULL, LETTERS | DIGITS},
    {"/AN", keep_classes, NULL, OTHERS},
    {"B", keep_classes, NULL, LETTERS | DIGITS},
    {"/B", keep_classes, NULL, OTHERS},
    {"A", keep_classes, NULL, LETTERS},
    {"/A", keep_classes, NULL, DIGITS | OTHERS},
    {"N", keep_classes, NULL, DIGITS},
    {"/N", keep_classes, NULL, LETTERS | OTHERS},
};

static bool parse(Scanner *scanner, void *form, Error *error) {
    for (size_t i = 0; i < COUNT_OF(actions); i++) {
        if (scanner_accept(scanner, actions[i].name)) {
            *(Action *)form = actions[i];
            return true;
        }
    }
    return scanner_expected(scanner, "U, L, T, P, A, N, B, /A, /N, /B, DX or XD", error);
}

static bool convert(const void *form, Slice value, Conversion *conversion, Error *error) {
    const Action *action = form;
    return action->convert(form, value, conversion, error);
}

const CodeKind character_code = {
    .form_size = sizeof(Action),
    .parse = parse,
    .output = convert,
    .input = convert,
};
