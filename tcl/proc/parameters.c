#include "tcl/proc/parameters.h"

#include "base/text.h"

/* The length of the quoted string that starts a text, or 0 if none does. */
static size_t quoted_length(Slice text) {
    if (text.length == 0 || (text.data[0] != '"' && text.data[0] != '\'')) {
        return 0;
    }
    size_t length = slice_find(slice_drop(text, 1), text.data[0]) + 2;
    return length <= text.length ? length : 0;
}

Slice parameters_take_word(Slice *text) {
    Slice rest = slice_trim_start(*text);
    size_t length = quoted_length(rest);
    while (length < rest.length && !is_blank(rest.data[length])) {
        length++;
    }
    *text = slice_drop(rest, length);
    return slice_take(rest, length);
}

Slice parameters_unquote(Slice word) {
    bool is_quoted = word.length > 0 && quoted_length(word) == word.length;
    return is_quoted ? slice_take(slice_drop(word, 1), word.length - 2) : word;
}

void parameters_from_words(Buffer *out, Slice text, char separator) {
    text = slice_trim(text);
    while (text.length > 0) {
        buffer_append(out, parameters_take_word(&text));
        buffer_append_repeated(out, separator, text.length > 0);
    }
}

/* The offset just past the first `count` parameters, which are at least one. */
static size_t end_of(Slice text, size_t count) {
    size_t end = slice_find(text, ATTRIBUTE_MARK);
    for (; count > 1 && end < text.length; count--) {
        end += 1 + slice_find(slice_drop(text, end + 1), ATTRIBUTE_MARK);
    }
    return end;
}

/* Past the text's length if there is no such parameter. */
static size_t start_of(Slice text, size_t number) {
    return number > 1 ? end_of(text, number - 1) + 1 : 0;
}

Slice parameters_range(Slice text, size_t first, size_t count) {
    Slice rest = slice_drop(text, start_of(text, first));
    return slice_take(rest, first > 0 && count > 0 ? end_of(rest, count) : 0);
}

static void splice(Buffer *buffer, size_t offset, size_t length, Slice text) {
    if (buffer->failed || !buffer_reserve(buffer, text.length)) {
        return;
    }
    char *place = buffer->data + offset;
    memmove(place + text.length, place + length, buffer->length - offset - length);
    if (text.length > 0) {
        memcpy(place, text.data, text.length);
    }
    buffer->length = buffer->length - length + text.length;
}

static void extend_to(Buffer *buffer, size_t number) {
    size_t present = slice_count(buffer_slice(buffer), ATTRIBUTE_MARK) + 1;
    buffer_append_repeated(buffer, ATTRIBUTE_MARK, size_max(number, present) - present);
}

void parameters_replace(Buffer *buffer, size_t first, size_t count, Slice text) {
    extend_to(buffer, first);
    Slice all = buffer_slice(buffer);
    splice(buffer, start_of(all, first), parameters_range(all, first, count).length, text);
}

void parameters_clear(Buffer *buffer, size_t first, size_t count) {
    Slice range = parameters_range(buffer_slice(buffer), first, count);
    size_t marks = slice_count(range, ATTRIBUTE_MARK);
    if (range.length > marks) {
        size_t start = start_of(buffer_slice(buffer), first);
        memset(buffer->data + start, ATTRIBUTE_MARK, marks);
        splice(buffer, start + marks, range.length - marks, SLICE(""));
    }
}

void parameters_cut(Buffer *buffer, size_t first) {
    buffer->length = first > 1 ? end_of(buffer_slice(buffer), first - 1) : 0;
}

static void point_at(InputBuffer *input, size_t offset) {
    input->pointer = size_min(offset, input->text.length);
    input->beyond = 0;
}

void pointer_to_parameter(InputBuffer *input, size_t number) {
    size_t start = start_of(buffer_slice(&input->text), number);
    point_at(input, start);
    input->beyond = start > input->text.length ? number : 0;
}

/* Whether the pointer has part of a parameter just before it. */
static bool follows_text(const InputBuffer *input) {
    return input->pointer > 0 && input->text.data[input->pointer - 1] != ATTRIBUTE_MARK;
}

void pointer_to_column(InputBuffer *input, size_t column) {
    point_at(input, text_take(buffer_slice(&input->text), size_max(column, 1) - 1).length);
    if (follows_text(input)) {
        pointer_pass(input, 0);
    }
}

void pointer_to_end(InputBuffer *input) {
    point_at(input, input->text.length);
}

void pointer_back(InputBuffer *input) {
    point_at(input, input->pointer - (input->pointer > 0));
    while (follows_text(input)) {
        input->pointer--;
    }
}

void pointer_pass(InputBuffer *input, size_t length) {
    point_at(input, input->pointer + length + (length == pointer_current(input).length));
}

bool pointer_is_at_end(const InputBuffer *input) {
    return input->pointer == input->text.length;
}

Slice pointer_current(const InputBuffer *input) {
    return slice_field(slice_drop(buffer_slice(&input->text), input->pointer), ATTRIBUTE_MARK, 1);
}

void pointer_replace(InputBuffer *input, Slice text) {
    if (pointer_is_at_end(input)) {
        buffer_append_repeated(&input->text, ATTRIBUTE_MARK, follows_text(input));
        extend_to(&input->text, input->beyond);
        pointer_to_end(input);
    }
    splice(&input->text, input->pointer, pointer_current(input).length, text);
}

void pointer_insert(InputBuffer *input, Slice text) {
    if (!pointer_is_at_end(input)) {
        splice(&input->text, input->pointer, 0, (Slice){&(char){ATTRIBUTE_MARK}, 1});
    }
    pointer_replace(input, text);
}
