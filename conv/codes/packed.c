/* The MP code: packed decimal, two digits to a byte. */
#include "base/decimal.h"
#include "base/nibble.h"
#include "conv/codes/table.h"

enum {
    MINUS = 0xD
};

/* Systems differ on whether the minus comes first or last, so both are read. */
static bool output(const void *form, Slice value, Conversion *conversion, Error *error) {
    (void)form;
    (void)error;
    size_t start = nibble_at(value, 0) == MINUS;
    size_t end = value.length * 2;
    end -= start == 0 && nibble_at(value, end - 1) == MINUS;
    for (size_t i = start; i < end; i++) {
        if (nibble_at(value, i) > 9) {
            buffer_append(conversion->out, value);
            return true;
        }
    }
    if (end - start < value.length * 2) {
        buffer_append_byte(conversion->out, '-');
    }
    while (start + 1 < end && nibble_at(value, start) == 0) {
        start++;
    }
    for (size_t i = start; i < end; i++) {
        buffer_append_byte(conversion->out, nibble_digit(nibble_at(value, i)));
    }
    return true;
}

static bool input(const void *form, Slice value, Conversion *conversion, Error *error) {
    (void)form;
    (void)error;
    Numeral numeral;
    if (!numeral_read(value, &numeral) || slice_has(value, '.')) {
        conversion->readable = false;
        return true;
    }
    /* The first byte has the sign or a zero, unless the digits fill every byte. */
    Slice digits = numeral.whole;
    size_t next = digits.length % 2;
    if (numeral.negative || next == 1) {
        unsigned sign = numeral.negative ? MINUS : 0;
        unsigned first = next == 1 ? nibble_of_digit(digits.data[0]) : 0;
        buffer_append_byte(conversion->out, (char)(sign << 4 | first));
    }
    for (; next < digits.length; next += 2) {
        unsigned high = nibble_of_digit(digits.data[next]);
        unsigned low = nibble_of_digit(digits.data[next + 1]);
        buffer_append_byte(conversion->out, (char)(high << 4 | low));
    }
    return true;
}

const CodeKind packed_code = {.output = output, .input = input};
