#include "base/digits.h"

#include <criterion/criterion.h>
#include <stdio.h>

#include "base/buffer.h"
#include "tests/support/random.h"

/* Each half of a word is worked out alone, so this tries every case of both. */
Test(digits, words_agree_with_printf) {
    for (unsigned half = 0; half < 10000; half++) {
        unsigned number = half * 10000 + (9999 - half);
        char expected[16];
        cr_assert_eq(snprintf(expected, sizeof expected, "%08u", number), WORD_BYTES);
        cr_assert_eq(word_of_number(number), word_load(expected));
        cr_assert_eq(word_to_number(word_load(expected), WORD_BYTES), number);
        cr_assert_eq(word_to_number(word_load(expected), 4), half);
    }
}

Test(digits, any_other_byte_is_seen_within_the_count) {
    for (size_t at = 0; at < WORD_BYTES; at++) {
        for (unsigned byte = 0; byte <= UINT8_MAX; byte++) {
            char text[] = "90817263";
            text[at] = (char)byte;
            cr_assert_eq(word_is_digits(word_load(text), at + 1), is_digit(text[at]));
            cr_assert(at == 0 || word_is_digits(word_load(text), at));
        }
    }
}

Test(digits, appended_numbers_agree_with_printf) {
    Random random = {1};
    Buffer buffer = {0};
    for (int round = 0; round < 20000; round++) {
        unsigned long long number = random_next(&random) >> random_below(&random, 64);
        int digits = (int)random_below(&random, 25);
        char expected[32];
        cr_assert_gt(snprintf(expected, sizeof expected, "%0*llu", digits, number), 0);
        buffer_reset(&buffer);
        buffer_append_number(&buffer, number, (size_t)digits);
        cr_assert(slice_equal(buffer_slice(&buffer), slice_of(expected)), "%s", expected);
    }
    buffer_release(&buffer);
}
