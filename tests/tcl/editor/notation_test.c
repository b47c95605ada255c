#include "tcl/editor/notation.h"

#include "base/text.h"
#include "tests/support/expect.h"
#include "tests/support/random.h"

Test(notation, any_body_reads_back_from_printable_text) {
    Random random = {4};
    Buffer text = {0};
    Buffer read = {0};
    for (int round = 0; round < 20000; round++) {
        char storage[12];
        Slice body = random_text(&random, SLICE("^^^]\\0125a\n\r\0\xC3\xA9\xFC\xFD\xFE\xFE\xFF"),
                                 storage, sizeof storage);
        buffer_reset(&text);
        buffer_reset(&read);
        notation_write(&text, body);
        notation_read(&read, buffer_slice(&text));
        cr_assert(slice_equal(buffer_slice(&read), body), "round %d", round);
        cr_assert(text_is_utf8(buffer_slice(&text)), "round %d", round);
        cr_assert_not(slice_has(buffer_slice(&text), '\0'), "round %d", round);
    }
    buffer_release(&text);
    buffer_release(&read);
}

Test(notation, a_caret_that_starts_nothing_is_itself) {
    Buffer body = {0};
    notation_read(&body, SLICE("^a^256^12\r\n^065^"));
    EXPECT_SLICE(buffer_slice(&body), "^a^256^12\xFE"
                                      "A^");
    buffer_release(&body);
}
