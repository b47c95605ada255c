#include "base/text.h"

#include "base/marks.h"

#include <utf8proc.h>

enum {
    LONGEST_SEQUENCE = 4,
    EMOJI_PRESENTATION = 0xFE0F
};

static bool is_ascii(char byte) {
    return (unsigned char)byte < 0x80;
}

/* Returns the length of the first sequence, or 0 if it is not UTF-8. */
static size_t decode(Slice text, utf8proc_int32_t *code_point) {
    utf8proc_ssize_t length =
        utf8proc_iterate((const utf8proc_uint8_t *)text.data,
                         (utf8proc_ssize_t)size_min(text.length, LONGEST_SEQUENCE), code_point);
    return length > 0 ? (size_t)length : 0;
}

static bool is_control(utf8proc_int32_t code_point) {
    return utf8proc_category(code_point) == UTF8PROC_CATEGORY_CC;
}

/* Some marks stand beside their letter, not above or below it: Indic vowel signs, for one. */
static bool is_spacing_mark(utf8proc_int32_t code_point) {
    const utf8proc_property_t *property = utf8proc_get_property(code_point);
    return property->boundclass == UTF8PROC_BOUNDCLASS_SPACINGMARK ||
           property->category == UTF8PROC_CATEGORY_MC || property->category == UTF8PROC_CATEGORY_LM;
}

bool text_is_ascii(Slice text) {
    uint32_t high_bits = 0;
    do {
        high_bits |= peek_bits(peek(text.data, text.length)) & peek_extent(text.length);
        text = slice_drop(text, PEEK_BYTES);
    } while (text.length > 0);
    return high_bits == 0;
}

size_t text_sequence_length(Slice text) {
    utf8proc_int32_t code_point = 0;
    return decode(text, &code_point);
}

bool text_is_utf8(Slice text) {
    if (text_is_ascii(text)) {
        return true;
    }
    for (size_t length = 0; text.length > 0; text = slice_drop(text, length)) {
        length = text_sequence_length(text);
        if (length == 0) {
            return false;
        }
    }
    return true;
}

Character text_first(Slice text) {
    utf8proc_int32_t previous = 0;
    bool plain = is_ascii(text.data[0]) && (text.length == 1 || is_ascii(text.data[1]));
    size_t length = plain ? 0 : decode(text, &previous);
    if (length == 0 || is_control(previous)) {
        return (Character){slice_take(text, size_max(length, 1)), 1};
    }
    size_t width = (size_t)utf8proc_charwidth(previous);
    utf8proc_int32_t state = 0;
    for (;;) {
        utf8proc_int32_t next = 0;
        size_t more = decode(slice_drop(text, length), &next);
        if (more == 0 || utf8proc_grapheme_break_stateful(previous, next, &state)) {
            return (Character){slice_take(text, length), width};
        }
        bool flag =
            utf8proc_get_property(next)->boundclass == UTF8PROC_BOUNDCLASS_REGIONAL_INDICATOR;
        if (flag || next == EMOJI_PRESENTATION) {
            width = 2;
        } else if (is_spacing_mark(next)) {
            width++;
        }
        length += more;
        previous = next;
    }
}

size_t text_length(Slice text) {
    if (text_is_ascii(text)) {
        return text.length;
    }
    size_t count = 0;
    for (; text.length > 0; count++) {
        text = slice_drop(text, text_first(text).bytes.length);
    }
    return count;
}

Slice text_drop(Slice text, size_t characters) {
    for (; characters > 0 && text.length > 0; characters--) {
        text = slice_drop(text, text_first(text).bytes.length);
    }
    return text;
}

Slice text_take(Slice text, size_t characters) {
    return slice_take(text, text.length - text_drop(text, characters).length);
}

size_t text_width(Slice text) {
    if (text_is_ascii(text)) {
        return text.length;
    }
    size_t width = 0;
    while (text.length > 0) {
        Character character = text_first(text);
        width += character.width;
        text = slice_drop(text, character.bytes.length);
    }
    return width;
}

Slice text_fit(Slice text, size_t columns) {
    /* One byte more is looked at, since an accent there belongs to the last letter. */
    if (text_is_ascii(slice_take(text, size_min(columns, text.length) + 1))) {
        return slice_take(text, columns);
    }
    size_t length = 0;
    while (length < text.length) {
        Character character = text_first(slice_drop(text, length));
        if (character.width > columns) {
            break;
        }
        columns -= character.width;
        length += character.bytes.length;
    }
    return slice_take(text, length);
}

Slice text_fit_bytes(Slice text, size_t size) {
    size_t length = 0;
    while (length < text.length) {
        size_t next = length + text_first(slice_drop(text, length)).bytes.length;
        if (next > size) {
            break;
        }
        length = next;
    }
    return slice_take(text, length);
}

static void append_mapped(Buffer *out, Slice text, utf8proc_int32_t (*map)(utf8proc_int32_t)) {
    while (text.length > 0) {
        utf8proc_int32_t code_point = 0;
        size_t length = decode(text, &code_point);
        if (length == 0) {
            buffer_append_byte(out, text.data[0]);
        } else {
            utf8proc_uint8_t bytes[LONGEST_SEQUENCE];
            utf8proc_ssize_t count = utf8proc_encode_char(map(code_point), bytes);
            buffer_append(out, (Slice){(const char *)bytes, (size_t)count});
        }
        text = slice_drop(text, size_max(length, 1));
    }
}

void text_append_upper(Buffer *out, Slice text) {
    append_mapped(out, text, utf8proc_toupper);
}

void text_append_lower(Buffer *out, Slice text) {
    append_mapped(out, text, utf8proc_tolower);
}

bool text_starts_with_letter(Slice text) {
    utf8proc_int32_t code_point = 0;
    if (decode(text, &code_point) == 0) {
        return false;
    }
    utf8proc_category_t category = utf8proc_category(code_point);
    return category >= UTF8PROC_CATEGORY_LU && category <= UTF8PROC_CATEGORY_LO;
}

void text_append_printable(Buffer *out, Slice text) {
    while (text.length > 0) {
        utf8proc_int32_t code_point = 0;
        size_t length = decode(text, &code_point);
        bool printable = length > 0 && !is_control(code_point);
        buffer_append(out, printable ? slice_take(text, length) : SLICE("."));
        text = slice_drop(text, size_max(length, 1));
    }
}

void text_append_flat(Buffer *out, Slice text) {
    for (size_t end; (end = marks_first(text)) < text.length; text = slice_drop(text, end + 1)) {
        buffer_append(out, slice_take(text, end));
        buffer_append_byte(out, ' ');
    }
    buffer_append(out, text);
}
