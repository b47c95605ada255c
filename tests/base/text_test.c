#include "base/text.h"

#include "tests/support/expect.h"
#include "tests/support/random.h"

#include <locale.h>
#include <stdlib.h>
#include <wchar.h>

#define ACUTE "\u0301"
#define SWEDEN "\U0001F1F8\U0001F1EA"
#define MINER "\U0001F477\U0001F3FD\u200D\u2640\uFE0F"

/* Each is one character, and joins with none of the others. */
static const struct {
    const char *bytes;
    size_t width;
} characters[] = {
    {"x", 1},        {" ", 1},
    {"\r", 1},       {"\n", 1},
    {"é", 1},        {"鉱", 2},
    {SWEDEN, 2},     {MINER, 2},
    {"e" ACUTE, 1},  {"\u26CF\uFE0F", 2},
    {"\xFF", 1},     {"\xC3", 1},
    {"\xC2\x85", 1}, {"\u1112\u1161\u11AB", 2},
};

static void expect_mapped(void (*map)(Buffer *, Slice), Slice text, const char *expected) {
    Buffer out = {0};
    map(&out, text);
    EXPECT_SLICE(buffer_slice(&out), expected);
    buffer_release(&out);
}

Test(text, well_formed_sequences) {
    static const char *const sequences[] = {"\x7F", "\xC2\x80", "\xEF\xBF\xBF", "\xF4\x8F\xBF\xBF"};
    for (size_t i = 0; i < COUNT_OF(sequences); i++) {
        Slice text = slice_of(sequences[i]);
        cr_expect_eq(text_sequence_length(text), i + 1);
        cr_expect(text_is_utf8(text));
        cr_expect_eq(text_is_ascii(text), i == 0);
        cr_expect_eq(text_sequence_length(slice_take(text, i)), 0, "cut short");
    }
}

Test(text, overlong_surrogate_and_stray_bytes_are_not_utf8) {
    static const char *const texts[] = {
        "\xC0\x80", "\xE0\x9F\xBF", "\xED\xA0\x80", "\xF4\x90\x80\x80", "\x80", "\xFD", "é\xC3x"};
    for (size_t i = 0; i < COUNT_OF(texts); i++) {
        cr_expect_not(text_is_utf8(slice_of(texts[i])), "text %zu", i);
    }
}

Test(text, a_character_is_never_cut_in_two) {
    Random random = {10};
    for (int round = 0; round < 3000; round++) {
        Buffer buffer = {0};
        size_t count = random_below(&random, 7);
        size_t ends[8] = {0};   /* the bytes in the first n characters */
        size_t widths[8] = {0}; /* and their columns */
        for (size_t n = 1; n <= count; n++) {
            size_t pick = random_below(&random, COUNT_OF(characters));
            buffer_append(&buffer, slice_of(characters[pick].bytes));
            ends[n] = buffer.length;
            widths[n] = widths[n - 1] + characters[pick].width;
        }
        Slice text = buffer_slice(&buffer);
        cr_assert_eq(text_length(text), count, "%.*s", SLICE_ARGS(text));
        cr_assert_eq(text_width(text), widths[count], "%.*s", SLICE_ARGS(text));
        for (size_t n = 1; n <= count; n++) {
            cr_assert_eq(text_take(text, n).length, ends[n]);
            cr_assert_eq(text_drop(text, n).length, text.length - ends[n]);
            cr_assert_eq(text_fit(text, widths[n]).length, ends[n]);
            cr_assert_eq(text_fit(text, widths[n] - 1).length, ends[n - 1]);
        }
        cr_assert(slice_equal(text_take(text, SIZE_MAX), text));
        cr_assert(slice_equal(text_fit(text, SIZE_MAX), text));
        buffer_release(&buffer);
    }
}

Test(text, widths_of_words_agree_with_the_c_library) {
    static const char *const words[] = {"Smörgåsbord", "Кирка", "αξίνα", "つるはし", "곡괭이",
                                        "ｶﾞｽ",         "कुदाली", "น้ำ",    "கோடாரி",   "Việt"};
    cr_assert_not_null(setlocale(LC_CTYPE, "C.UTF-8"));
    for (size_t i = 0; i < COUNT_OF(words); i++) {
        wchar_t wide[16];
        size_t expected = (size_t)wcswidth(wide, mbstowcs(wide, words[i], COUNT_OF(wide)));
        size_t width = text_width(slice_of(words[i]));
        cr_expect_eq(width, expected, "%s has %zu columns, not %zu", words[i], expected, width);
    }
}

Test(text, case_changes_in_any_script_and_keeps_stray_bytes) {
    expect_mapped(text_append_upper, SLICE("smörgås кирка 1\xFD\xE9"), "SMÖRGÅS КИРКА 1\xFD\xE9");
    expect_mapped(text_append_lower, SLICE("SMÖRGÅS КИРКА 1\xFD\xC9"), "smörgås кирка 1\xFD\xC9");
}

Test(text, letters_of_any_script) {
    static const char *const letters[] = {"a1", "Z", "é", "Ж", "鉱"};
    static const char *const others[] = {"", "1a", " ", "€", ACUTE, "\xE9"};
    for (size_t i = 0; i < COUNT_OF(letters); i++) {
        cr_expect(text_starts_with_letter(slice_of(letters[i])), "%s", letters[i]);
    }
    for (size_t i = 0; i < COUNT_OF(others); i++) {
        cr_expect_not(text_starts_with_letter(slice_of(others[i])), "text %zu", i);
    }
}

Test(text, what_cannot_be_printed_becomes_a_full_stop) {
    expect_mapped(text_append_printable, SLICE("x\0\t\x1B\x7F\xC2\x9B é\xFE鉱"), "x..... é.鉱");
}

Test(text, flattening_makes_a_blank_of_every_mark) {
    Buffer out = {0};
    text_append_flat(&out, SLICE("\xFDx\xFCy\xFE\xFFz\xFD"));
    EXPECT_SLICE(buffer_slice(&out), " x y \xFFz ");
    buffer_release(&out);
}
