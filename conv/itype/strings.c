/* The string functions of BASIC. Positions and lengths count characters. */
#include "conv/itype/itype.h"

static bool read_texts(const Frame *frame, const Cell *const *operands, size_t count, Slice *texts,
                       Error *error) {
    for (size_t i = 0; i < count; i++) {
        if (!cell_text(frame->evaluation, operands[i], &texts[i], error)) {
            return false;
        }
    }
    return true;
}

static bool give_count(size_t count, Cell *result) {
    cell_set_integer(result, (int64_t)count);
    return true;
}

/* The text that has been built in the work buffer. */
static bool give_built(const Frame *frame, Cell *result, Error *error) {
    *result = (Cell){0};
    return evaluation_end_result(frame->evaluation, &result->text, error);
}

/* As slice_search, but the watch is asked at each occurrence. */
static bool search_nth(const Frame *frame, Slice text, Slice part, size_t number, size_t *at,
                       Error *error) {
    for (*at = slice_search(text, part, 1); *at < text.length && number > 1; number--) {
        if (!watch_check(&frame->evaluation->watch, error)) {
            return false;
        }
        *at += part.length;
        *at += slice_search(slice_drop(text, *at), part, 1);
    }
    return true;
}

static bool count_occurrences(const Frame *frame, Slice text, Slice part, size_t *count,
                              Error *error) {
    *count = 0;
    for (size_t at; (at = slice_search(text, part, 1)) < text.length;) {
        if (!watch_check(&frame->evaluation->watch, error)) {
            return false;
        }
        text = slice_drop(text, at + part.length);
        ++*count;
    }
    return true;
}

static bool measure(const Frame *frame, Slice text, size_t *length, Error *error) {
    return long_text_length(text, &frame->evaluation->watch, length, error);
}

static bool count(const Frame *frame, const Cell *const *operands, Cell *result, Error *error) {
    Slice texts[2];
    size_t found = 0;
    return read_texts(frame, operands, 2, texts, error) &&
           count_occurrences(frame, texts[0], texts[1], &found, error) && give_count(found, result);
}

static bool count_fields(const Frame *frame, const Cell *const *operands, Cell *result,
                         Error *error) {
    Slice texts[2];
    size_t delimiters = 0;
    return read_texts(frame, operands, 2, texts, error) &&
           count_occurrences(frame, texts[0], texts[1], &delimiters, error) &&
           give_count(texts[0].length > 0 ? delimiters + 1 : 0, result);
}

static bool length(const Frame *frame, const Cell *const *operands, Cell *result, Error *error) {
    Slice text;
    size_t characters = 0;
    return read_texts(frame, operands, 1, &text, error) &&
           measure(frame, text, &characters, error) && give_count(characters, result);
}

static bool position(const Frame *frame, const Cell *const *operands, Cell *result, Error *error) {
    Slice texts[2];
    size_t number = 0;
    size_t at = 0;
    if (!read_texts(frame, operands, 2, texts, error) || !cell_count(operands[2], &number, error) ||
        !search_nth(frame, texts[0], texts[1], number, &at, error)) {
        return false;
    }
    if (number == 0 || at == texts[0].length) {
        return give_count(0, result);
    }
    size_t before = 0;
    return measure(frame, slice_take(texts[0], at), &before, error) &&
           give_count(before + 1, result);
}

static bool field(const Frame *frame, const Cell *const *operands, Cell *result, Error *error) {
    Slice texts[2];
    size_t first = 0;
    size_t fields = 0;
    if (!read_texts(frame, operands, 2, texts, error) || !cell_count(operands[2], &first, error) ||
        !cell_count(operands[3], &fields, error)) {
        return false;
    }
    Slice text = texts[0];
    Slice delimiter = texts[1];
    size_t at = 0;
    if (first > 1) {
        if (!search_nth(frame, text, delimiter, first - 1, &at, error)) {
            return false;
        }
        text = slice_drop(text, at + delimiter.length);
    }
    if (!search_nth(frame, text, delimiter, fields, &at, error)) {
        return false;
    }
    *result = cell_of_text(slice_take(text, at));
    return true;
}

static bool tail(const Frame *frame, const Cell *const *operands, Cell *result, Error *error) {
    Slice text;
    size_t wanted = 0;
    size_t all = 0;
    if (!read_texts(frame, operands, 1, &text, error) || !cell_count(operands[1], &wanted, error) ||
        !measure(frame, text, &all, error) ||
        !long_text_drop(&text, all - size_min(wanted, all), &frame->evaluation->watch, error)) {
        return false;
    }
    *result = cell_of_text(text);
    return true;
}

static bool change(const Frame *frame, const Cell *const *operands, Cell *result, Error *error) {
    Slice texts[3];
    if (!read_texts(frame, operands, 3, texts, error)) {
        return false;
    }
    Slice rest = texts[0];
    Evaluation *evaluation = frame->evaluation;
    (void)evaluation_begin_result(evaluation);
    for (size_t at; (at = slice_search(rest, texts[1], 1)) < rest.length;) {
        if (!evaluation_append(evaluation, slice_take(rest, at), error) ||
            !evaluation_append(evaluation, texts[2], error) ||
            !evaluation_check_progress(evaluation, error)) {
            return false;
        }
        rest = slice_drop(rest, at + texts[1].length);
    }
    return evaluation_append(evaluation, rest, error) && give_built(frame, result, error);
}

/* A character of `from` that has no partner in `to` is dropped. */
static Slice map_character(Slice character, Slice from, Slice to) {
    while (from.length > 0) {
        Slice candidate = text_first(from).bytes;
        if (slice_equal(candidate, character)) {
            return text_take(to, 1);
        }
        from = slice_drop(from, candidate.length);
        to = text_drop(to, 1);
    }
    return character;
}

static bool map_characters(const Frame *frame, const Cell *const *operands, Cell *result,
                           Error *error) {
    Slice texts[3];
    if (!read_texts(frame, operands, 3, texts, error)) {
        return false;
    }
    if (text_drop(texts[0], CODE_PATTERN_LIMIT).length > 0) {
        return FAIL(error, "the limit for the characters to convert is %d", CODE_PATTERN_LIMIT);
    }
    Buffer *out = evaluation_begin_result(frame->evaluation);
    for (Slice rest = texts[2]; rest.length > 0;) {
        if (!evaluation_check_progress(frame->evaluation, error)) {
            return false;
        }
        Slice next = text_first(rest).bytes;
        buffer_append(out, map_character(next, texts[0], texts[1]));
        rest = slice_drop(rest, next.length);
    }
    return give_built(frame, result, error);
}

static bool replicate(const Frame *frame, const Cell *const *operands, Cell *result, Error *error) {
    Slice text;
    size_t times = 0;
    if (!read_texts(frame, operands, 1, &text, error) || !cell_count(operands[1], &times, error) ||
        !evaluation_check_length(text.length * times, error)) {
        return false;
    }
    size_t total = text.length * times;
    char *copies = evaluation_allocate(frame->evaluation, total, error);
    if (!copies) {
        return false;
    }
    /* Each turn doubles what there is. */
    for (size_t done = 0; done < total; text = (Slice){copies, done}) {
        text = slice_take(text, total - done);
        if (!long_text_copy(copies + done, text, &frame->evaluation->watch, error)) {
            return false;
        }
        done += text.length;
    }
    *result = (Cell){.text = {copies, total}};
    return true;
}

/* Leaves out each blank that would follow another. */
static void append_squeezed(Buffer *out, Slice text) {
    bool after_blank = slice_ends_with(buffer_slice(out), SLICE(" "));
    for (size_t i = 0; i < text.length; i++) {
        if (text.data[i] != ' ' || !after_blank) {
            buffer_append_byte(out, text.data[i]);
        }
        after_blank = text.data[i] == ' ';
    }
}

static bool rewrite(const Frame *frame, TextAppender *append, Slice text, Cell *result,
                    Error *error) {
    Buffer *out = evaluation_begin_result(frame->evaluation);
    return long_text_append(out, append, text, &frame->evaluation->watch, error) &&
           give_built(frame, result, error);
}

static bool trim(const Frame *frame, const Cell *const *operands, Cell *result, Error *error) {
    Slice text;
    return read_texts(frame, operands, 1, &text, error) &&
           rewrite(frame, append_squeezed, slice_trim(text), result, error);
}

static bool trim_ends(const Frame *frame, const Cell *const *operands, Cell *result, Error *error) {
    Slice text;
    if (!read_texts(frame, operands, 1, &text, error)) {
        return false;
    }
    *result = (Cell){.text = slice_trim(text)};
    return true;
}

static bool upcase(const Frame *frame, const Cell *const *operands, Cell *result, Error *error) {
    Slice text;
    return read_texts(frame, operands, 1, &text, error) &&
           rewrite(frame, text_append_upper, text, result, error);
}

static bool downcase(const Frame *frame, const Cell *const *operands, Cell *result, Error *error) {
    Slice text;
    return read_texts(frame, operands, 1, &text, error) &&
           rewrite(frame, text_append_lower, text, result, error);
}

/* In BASIC, null is a number. */
static bool is_numeric(const Frame *frame, const Cell *const *operands, Cell *result,
                       Error *error) {
    (void)frame;
    (void)error;
    return give_count(cell_is_number(operands[0]) || operands[0]->text.length == 0, result);
}

static bool character(const Frame *frame, const Cell *const *operands, Cell *result, Error *error) {
    size_t code = 0;
    if (!cell_count(operands[0], &code, error)) {
        return false;
    }
    Buffer *out = evaluation_begin_result(frame->evaluation);
    if (code <= UINT8_MAX) {
        buffer_append_byte(out, (char)code);
    }
    return give_built(frame, result, error);
}

const Operation operation_change = {.arity = 3, .each = change};
const Operation operation_character = {.arity = 1, .each = character};
const Operation operation_count = {.arity = 2, .each = count};
const Operation operation_count_fields = {.arity = 2, .each = count_fields};
const Operation operation_downcase = {.arity = 1, .each = downcase};
const Operation operation_field = {.arity = 4, .each = field};
const Operation operation_index = {.arity = 3, .each = position};
const Operation operation_is_numeric = {.arity = 1, .each = is_numeric};
const Operation operation_length = {.arity = 1, .each = length};
const Operation operation_map_characters = {.arity = 3, .each = map_characters};
const Operation operation_replicate = {.arity = 2, .each = replicate};
const Operation operation_tail = {.arity = 2, .each = tail};
const Operation operation_trim = {.arity = 1, .each = trim};
const Operation operation_trim_ends = {.arity = 1, .each = trim_ends};
const Operation operation_upcase = {.arity = 1, .each = upcase};
