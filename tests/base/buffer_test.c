#include "base/buffer.h"

#include "tests/support/expect.h"
#include "tests/support/random.h"

Test(buffer, a_zeroed_buffer_is_empty) {
    Buffer buffer = {0};
    Error error;
    cr_expect_not_null(buffer_slice(&buffer).data);
    buffer_append(&buffer, (Slice){0});
    EXPECT_SLICE(buffer_slice(&buffer), "");
    cr_expect(buffer_check(&buffer, &error));
    buffer_release(&buffer);
}

Test(buffer, appends_join_in_order) {
    Buffer buffer = {0};
    buffer_append(&buffer, SLICE("QTY"));
    buffer_append_repeated(&buffer, '.', 2);
    buffer_append_byte(&buffer, ' ');
    buffer_printf(&buffer, "%3d|%s", 7, "end");
    buffer_append_copies(&buffer, SLICE("<>"), 2);
    buffer_append_integer(&buffer, INT64_MIN);
    EXPECT_SLICE(buffer_slice(&buffer), "QTY..   7|end<><>-9223372036854775808");
    buffer_release(&buffer);
}

Test(buffer, numbers_are_padded_and_never_cut) {
    static const struct {
        uint64_t number;
        size_t digits;
        const char *text;
    } cases[] = {
        {0, 0, "0"},
        {7, 3, "007"},
        {1234, 2, "1234"},
        {UINT64_MAX, 22, "0018446744073709551615"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        Buffer buffer = {0};
        buffer_append_number(&buffer, cases[i].number, cases[i].digits);
        EXPECT_SLICE(buffer_slice(&buffer), cases[i].text);
        buffer_release(&buffer);
    }
}

Test(buffer, growth_keeps_every_byte) {
    static char model[200 * 700];
    size_t length = 0;
    Buffer buffer = {0};
    Random random = {2};
    for (int i = 0; i < 200; i++) {
        Slice piece = random_text(&random, SLICE("abc\xFE"), model + length, 500);
        length += piece.length;
        if (random_one_in(&random, 2)) {
            buffer_append(&buffer, piece);
        } else {
            buffer_printf(&buffer, "%.*s", SLICE_ARGS(piece));
        }
    }
    cr_expect(slice_equal(buffer_slice(&buffer), (Slice){model, length}));
    buffer_release(&buffer);
}

Test(buffer, a_lost_append_is_remembered_until_release) {
    Buffer buffer = {0};
    Error error;
    buffer_append(&buffer, SLICE("before"));
    cr_expect_null(buffer_reserve(&buffer, SIZE_MAX - 2));
    buffer_append(&buffer, SLICE("after"));
    EXPECT_FAILURE(buffer_check(&buffer, &error), &error, "out of memory");

    buffer_reset(&buffer);
    cr_expect_not(buffer_check(&buffer, &error));
    buffer_release(&buffer);
    buffer_append(&buffer, SLICE("again"));
    cr_expect(buffer_check(&buffer, &error));
    EXPECT_SLICE(buffer_slice(&buffer), "again");
    buffer_release(&buffer);
}
