/* The passes of text.h are the model. */
#include "base/long_text.h"

#include <criterion/criterion.h>

static const Watch calm;

/* Several pieces of one unit. The shift decides where in a unit the first piece would end. */
static Buffer text_of(const char *unit, size_t shift) {
    Buffer text = {0};
    buffer_append_repeated(&text, 'x', shift);
    while (text.length < 2 * LONG_TEXT_PIECE + 100) {
        buffer_append(&text, slice_of(unit));
    }
    return text;
}

static void check_against_model(Slice text) {
    Error error;
    size_t length = 0;
    cr_assert(long_text_length(text, &calm, &length, &error));
    cr_expect_eq(length, text_length(text));
    for (size_t count = length - 1; count <= length + 1; count += 2) {
        Slice start = text;
        cr_assert(long_text_take(&start, count, &calm, &error));
        cr_expect(slice_equal(start, text_take(text, count)));
    }
    Buffer pieces = {0};
    Buffer whole = {0};
    text_append_upper(&whole, text);
    cr_assert(long_text_append(&pieces, text_append_upper, text, &calm, &error));
    cr_expect(slice_equal(buffer_slice(&pieces), buffer_slice(&whole)));
    cr_assert(long_text_copy(pieces.data, slice_take(text, pieces.length), &calm, &error));
    cr_expect(slice_starts_with(buffer_slice(&pieces), slice_take(text, pieces.length)));
    buffer_release(&pieces);
    buffer_release(&whole);
}

Test(long_text, no_piece_cuts_a_character) {
    /* The last is one character that is longer than a piece. */
    static const char *const units[] = {"a\r\n", "é", "ae\u0301", "\U0001F1EB", "\x82z", "\u0301"};
    for (size_t i = 0; i < COUNT_OF(units); i++) {
        for (size_t shift = 0; shift < 4; shift++) {
            Buffer text = text_of(units[i], shift);
            check_against_model(buffer_slice(&text));
            buffer_release(&text);
        }
    }
}

Test(long_text, every_pass_heeds_the_watch) {
    atomic_bool interrupted = true;
    Watch watch = {.interrupted = &interrupted};
    Buffer source = text_of("é", 0);
    Buffer out = text_of("a", 2);
    Slice text = buffer_slice(&source);
    Error error;
    size_t length = 0;
    cr_expect_not(long_text_length(text, &watch, &length, &error));
    cr_expect_not(long_text_copy(out.data, text, &watch, &error));
    cr_expect_not(long_text_append(&out, text_append_upper, text, &watch, &error));
    cr_expect_not(long_text_take(&text, text.length, &watch, &error));
    cr_expect_eq(error.number, ERROR_INTERRUPTED);
    buffer_release(&source);
    buffer_release(&out);
}
