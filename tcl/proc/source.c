#include "tcl/proc/source.h"

#include "tcl/proc/parameters.h"

Dialect source_dialect(Slice body) {
    Slice code = slice_field(slice_field(body, ATTRIBUTE_MARK, 1), ' ', 1);
    if (slice_starts_with_any_case(code, SLICE("PQN"))) {
        return DIALECT_PQN;
    }
    if (slice_starts_with_any_case(code, SLICE("PQ"))) {
        return DIALECT_PQ;
    }
    if (slice_equal_any_case(code, SLICE("PA"))) {
        return DIALECT_PARAGRAPH;
    }
    /* With a number in attribute 2, an S item defines an attribute. */
    bool is_sentence = slice_equal_any_case(code, SLICE("S")) &&
                       !slice_is_digits(slice_trim(slice_field(body, ATTRIBUTE_MARK, 2)));
    return is_sentence ? DIALECT_SENTENCE : DIALECT_NONE;
}

static Slice without_leading_zeros(Slice digits) {
    while (digits.length > 1 && digits.data[0] == '0') {
        digits = slice_drop(digits, 1);
    }
    return digits;
}

/* Blanks at the end of a command are part of it. */
static void add_commands(Source *source, size_t number, Slice attribute) {
    Slice text;
    for (Fields commands = fields_of(attribute, SUBVALUE_MARK); fields_next(&commands, &text);) {
        Line line = {.number = number, .text = slice_trim_start(text)};
        Slice word = parameters_take_word(&text);
        if (slice_is_digits(word)) {
            line.label = without_leading_zeros(word);
            line.text = slice_trim_start(text);
        }
        source->lines[source->count++] = line;
    }
}

static void add_statement(Source *source, size_t number, Slice text) {
    Line line = {.number = number, .text = slice_trim(text)};
    Slice word = parameters_take_word(&text);
    if (word.length > 1 && slice_ends_with(word, SLICE(":")) && !slice_has(word, '*') &&
        !slice_has(word, '<')) {
        line.label = slice_take(word, word.length - 1);
        line.text = slice_trim(text);
    }
    source->lines[source->count++] = line;
}

/* Takes an attribute, and those that " _" joins to it. `*number` counts them. */
static bool take_statement(Fields *attributes, size_t *number, Arena *arena, Slice *statement,
                           Error *error) {
    Buffer joined = {0};
    bool continued = true;
    for (Slice text; continued && fields_next(attributes, &text); ++*number) {
        text = slice_trim(text);
        continued = slice_ends_with(text, SLICE(" _"));
        buffer_append(&joined, slice_take(text, text.length - continued));
    }
    return arena_adopt(arena, &joined, statement, error);
}

bool source_divide(Item item, size_t heading_number, Arena *arena, Source *source, Error *error) {
    size_t most = slice_count(item.body, ATTRIBUTE_MARK) + slice_count(item.body, SUBVALUE_MARK);
    *source = (Source){.name = item.id,
                       .dialect = source_dialect(item.body),
                       .lines = ARENA_NEW(arena, Line, most + 1, error)};
    if (!source->lines) {
        return false;
    }
    Fields attributes = fields_of(item.body, ATTRIBUTE_MARK);
    Slice text;
    (void)fields_next(&attributes, &text);
    size_t number = heading_number + 1;
    if (source->dialect == DIALECT_PQ || source->dialect == DIALECT_PQN) {
        while (fields_next(&attributes, &text)) {
            add_commands(source, number++, text);
        }
    }
    while (!attributes.done) {
        size_t first = number;
        if (!take_statement(&attributes, &number, arena, &text, error)) {
            return false;
        }
        add_statement(source, first, text);
    }
    return true;
}

bool source_load(const Request *request, const Section *section, Slice id, Arena *arena,
                 Source *source, Error *error) {
    Item item;
    bool found = false;
    if (!file_look_up(request->scope.transaction, section, id, arena, &item, &found, error)) {
        return false;
    }
    if (!found) {
        return FAIL_NUMBERED(error, MESSAGE_NO_PROC, "the PROC '%.*s' is not on file",
                             SLICE_ARGS(id));
    }
    if (source_dialect(item.body) == DIALECT_NONE) {
        error_set(error, MESSAGE_NO_PROC, "the item '%.*s' is not a PROC", SLICE_ARGS(id));
        error_hint(error, "a PROC has PQ, PQN, PA or S in attribute 1");
        return false;
    }
    return arena_keep(arena, &item.id, error) && source_divide(item, 1, arena, source, error);
}

bool source_find_label(const Source *source, Slice label, size_t *index, Error *error) {
    Slice wanted = source->dialect == DIALECT_PARAGRAPH ? label : without_leading_zeros(label);
    for (size_t i = 0; wanted.length > 0 && i < source->count; i++) {
        if (slice_equal_any_case(source->lines[i].label, wanted)) {
            *index = i;
            return true;
        }
    }
    return FAIL_NUMBERED(error, MESSAGE_NO_LABEL, "there is no label '%.*s' in %.*s",
                         SLICE_ARGS(label), SLICE_ARGS(source->name));
}
