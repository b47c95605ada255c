/* The string functions of BASIC. Positions and lengths count characters. */
#include "base/text.h"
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

static size_t occurrences(Slice text, Slice part) {
    size_t count = 0;
    for (size_t at; (at = slice_search(text, part, 1)) < text.length;) {
        text = slice_drop(text, at + part.length);
        count++;
    }
    return count;
}

static bool count(const Frame *frame, const Cell *const *operands, Cell *result, Error *error) {
    Slice texts[2];
    return read_texts(frame, operands, 2, texts, error) &&
           give_count(occurrences(texts[0], texts[1]), result);
}

static bool count_fields(const Frame *frame, const Cell *const *operands, Cell *result,
                         Error *error) {
    Slice texts[2];
    return read_texts(frame, operands, 2, texts, error) &&
           give_count(texts[0].length > 0 ? occurrences(texts[0], texts[1]) + 1 : 0, result);
}

static bool length(const Frame *frame, const Cell *const *operands, Cell *result, Error *error) {
    Slice text;
    return read_texts(frame, operands, 1, &text, error) && give_count(text_length(text), result);
}

static bool position(const Frame *frame, const Cell *const *operands, Cell *result, Error *error) {
    Slice texts[2];
    size_t number = 0;
    if (!read_texts(frame, operands, 2, texts, error) || !cell_count(operands[2], &number, error)) {
        return false;
    }
    size_t at = slice_search(texts[0], texts[1], number);
    bool found = number > 0 && at < texts[0].length;
    return give_count(found ? text_length(slice_take(texts[0], at)) + 1 : 0, result);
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
    if (first > 1) {
        text = slice_drop(text, slice_search(text, delimiter, first - 1) + delimiter.length);
    }
    *result = cell_of_text(slice_take(text, slice_search(text, delimiter, fields)));
    return true;
}

static bool tail(const Frame *frame, const Cell *const *operands, Cell *result, Error *error) {
    Slice text;
    size_t wanted = 0;
    if (!read_texts(frame, operands, 1, &text, error) || !cell_count(operands[1], &wanted, error)) {
        return false;
    }
    size_t all = text_length(text);
    *result = cell_of_text(text_drop(text, all - size_min(wanted, all)));
    return true;
}

static bool change(const Frame *frame, const Cell *const *operands, Cell *result, Error *error) {
    Slice texts[3];
    if (!read_texts(frame, operands, 3, texts, error)) {
        return false;
    }
    Slice rest = texts[0];
    Buffer *out = evaluation_begin_result(frame->evaluation);
    for (size_t at; (at = slice_search(rest, texts[1], 1)) < rest.length;) {
        buffer_append(out, slice_take(rest, at));
        buffer_append(out, texts[2]);
        rest = slice_drop(rest, at + texts[1].length);
        if (!evaluation_check_length(out->length, error)) {
            return false;
        }
    }
    buffer_append(out, rest);
    return give_built(frame, result, error);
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
    for (Slice rest = texts[2]; rest.length > 0 && out->length <= CODE_RESULT_LIMIT;) {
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
    Buffer *out = evaluation_begin_result(frame->evaluation);
    size_t total = text.length * times;
    char *copies = total > 0 ? buffer_reserve(out, total) : NULL;
    if (copies) {
        memcpy(copies, text.data, text.length);
        for (size_t done = text.length; done < total; done *= 2) {
            memcpy(copies + done, copies, size_min(done, total - done));
        }
        out->length = total;
    }
    return give_built(frame, result, error);
}

static void append_ends_trimmed(Buffer *out, Slice text) {
    buffer_append(out, slice_trim(text));
}

static void append_trimmed(Buffer *out, Slice text) {
    text = slice_trim(text);
    for (size_t i = 0; i < text.length; i++) {
        if (i == 0 || text.data[i] != ' ' || text.data[i - 1] != ' ') {
            buffer_append_byte(out, text.data[i]);
        }
    }
}

static bool rewrite(const Frame *frame, void (*append)(Buffer *, Slice), const Cell *operand,
                    Cell *result, Error *error) {
    Slice text;
    if (!cell_text(frame->evaluation, operand, &text, error)) {
        return false;
    }
    append(evaluation_begin_result(frame->evaluation), text);
    return give_built(frame, result, error);
}

static bool trim(const Frame *frame, const Cell *const *operands, Cell *result, Error *error) {
    return rewrite(frame, append_trimmed, operands[0], result, error);
}

static bool trim_ends(const Frame *frame, const Cell *const *operands, Cell *result, Error *error) {
    return rewrite(frame, append_ends_trimmed, operands[0], result, error);
}

static bool upcase(const Frame *frame, const Cell *const *operands, Cell *result, Error *error) {
    return rewrite(frame, text_append_upper, operands[0], result, error);
}

static bool downcase(const Frame *frame, const Cell *const *operands, Cell *result, Error *error) {
    return rewrite(frame, text_append_lower, operands[0], result, error);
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
