/* The MX code: two hexadecimal digits for each byte. */
#include "base/long_text.h"
#include "base/nibble.h"
#include "conv/codes/table.h"

static void append_digits(Buffer *out, Slice bytes) {
    for (size_t i = 0; i < bytes.length * 2; i++) {
        buffer_append_byte(out, nibble_digit(nibble_at(bytes, i)));
    }
}

static bool output(const void *form, Slice value, Conversion *conversion, Error *error) {
    (void)form;
    return long_text_append(conversion->out, append_digits, value, &conversion->evaluation->watch,
                            error);
}

/* An odd number of digits is read as if a zero stood before them. */
static bool input(const void *form, Slice value, Conversion *conversion, Error *error) {
    (void)form;
    (void)error;
    if (!all_hexadecimal(value)) {
        conversion->readable = false;
        return true;
    }
    for (size_t low = 1 - value.length % 2; low < value.length; low += 2) {
        unsigned high = low > 0 ? nibble_of_digit(value.data[low - 1]) : 0;
        buffer_append_byte(conversion->out, (char)(high << 4 | nibble_of_digit(value.data[low])));
    }
    return true;
}

const CodeKind hexadecimal_code = {.output = output, .input = input};
