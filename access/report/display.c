#include "access/report/display.h"

#include "base/nibble.h"

enum {
    LINE_NUMBER_DIGITS = 3
};

static void append_byte(Buffer *out, Display display, char byte) {
    if (display.hexadecimal) {
        buffer_append_byte(out, nibble_digit((unsigned char)byte >> 4));
        buffer_append_byte(out, nibble_digit((unsigned char)byte & 0xF));
    } else if (is_mark(byte)) {
        buffer_append_byte(out, byte == VALUE_MARK ? ']' : '\\');
    } else {
        buffer_append_byte(out, byte);
    }
}

void display_text(Buffer *out, Slice text) {
    for (size_t i = 0; i < text.length; i++) {
        append_byte(out, (Display){0}, text.data[i]);
    }
}

void display_attribute(Buffer *out, Display display, uint64_t number, Slice attribute) {
    if (!display.unnumbered) {
        buffer_append_number(out, number, LINE_NUMBER_DIGITS);
        buffer_append_repeated(out, ' ', attribute.length > 0);
    }
    for (size_t i = 0; i < attribute.length; i++) {
        bool would_break_line =
            attribute.data[i] == '\n' && !display.unnumbered && !display.hexadecimal;
        append_byte(out, display, (char)(would_break_line ? '.' : attribute.data[i]));
    }
    buffer_append_byte(out, '\n');
}

void display_body(Buffer *out, Display display, Slice body) {
    Fields attributes = fields_of(body, ATTRIBUTE_MARK);
    Slice attribute;
    for (size_t number = 1; body.length > 0 && fields_next(&attributes, &attribute); number++) {
        display_attribute(out, display, number, attribute);
    }
}
