#include "base/slice.h"

#include "tests/support/expect.h"
#include "tests/support/random.h"

#include <ctype.h>
#include <stdio.h>

Test(slice, classes_of_bytes_are_those_of_the_c_locale) {
    for (int byte = 0; byte < 256; byte++) {
        cr_expect_eq(is_digit((char)byte), isdigit(byte) != 0);
        cr_expect_eq(is_letter((char)byte), isalpha(byte) != 0);
        cr_expect_eq(is_blank((char)byte), isblank(byte) != 0);
        cr_expect_eq((unsigned char)ascii_upper((char)byte), toupper(byte));
    }
}

Test(slice, parts_stop_at_the_end) {
    Slice text = SLICE("ORDERS");
    EXPECT_SLICE(slice_take(text, 2), "OR");
    EXPECT_SLICE(slice_take(text, 7), "ORDERS");
    EXPECT_SLICE(slice_drop(text, 2), "DERS");
    EXPECT_SLICE(slice_drop(text, SIZE_MAX), "");
    EXPECT_SLICE(slice_span(slice_drop(text, 1), slice_take(text, 4)), "RDE");
}

Test(slice, a_zeroed_slice_is_empty) {
    Slice none = {0};
    cr_expect(slice_equal(none, SLICE("")) && slice_compare(none, none) == 0);
    cr_expect(slice_contains(none, none) && slice_ends_with(none, none));
    cr_expect_not(slice_has(none, '\0'));
    cr_expect_eq(slice_hash(none), slice_hash(SLICE("")));
    EXPECT_SLICE(slice_trim(slice_drop(none, 1)), "");
}

Test(slice, nul_is_a_byte_like_any_other) {
    cr_expect_lt(slice_compare(SLICE("x\0y"), SLICE("x\0z")), 0);
    cr_expect_not(slice_equal(SLICE("x\0"), SLICE("x")));
    cr_expect_eq(slice_find(SLICE("x\0y"), 'y'), 2);
    cr_expect_eq(slice_count(SLICE("\0x\0"), '\0'), 2);
}

Test(slice, searching_and_order_agree_with_the_c_library) {
    Random random = {9};
    for (int round = 0; round < 20000; round++) {
        char text[13] = "";
        char part[5] = "";
        Slice a = random_text(&random, SLICE("xxy\xE9"), text, sizeof text - 1);
        Slice b = random_text(&random, SLICE("xxy\xE9"), part, sizeof part - 1);
        bool ends = a.length >= b.length && strcmp(text + a.length - b.length, part) == 0;
        cr_assert_eq(slice_contains(a, b), strstr(text, part) != NULL, "%s in %s", part, text);
        const char *found = b.length > 0 ? strstr(text, part) : NULL;
        cr_assert_eq(slice_search(a, b, 1), found ? (size_t)(found - text) : a.length);
        found = found ? strstr(found + b.length, part) : NULL;
        cr_assert_eq(slice_search(a, b, 2), found ? (size_t)(found - text) : a.length);
        cr_assert_eq(slice_starts_with(a, b), strstr(text, part) == text);
        cr_assert_eq(slice_ends_with(a, b), ends);
        cr_assert_eq(sign_of(slice_compare(a, b)), sign_of(strcmp(text, part)));
        cr_assert_eq(slice_find(a, 'y'), strcspn(text, "y"));
    }
}

Test(slice, there_is_one_more_field_than_separators) {
    static const char *const expected[] = {"", "A", "", "BC", ""};
    Slice text = SLICE(";A;;BC;");
    Fields fields = fields_of(text, ';');
    Slice field;
    for (size_t i = 0; i < COUNT_OF(expected); i++) {
        cr_assert(fields_next(&fields, &field));
        EXPECT_SLICE(field, expected[i]);
        EXPECT_SLICE(slice_field(text, ';', i + 1), expected[i]);
    }
    cr_expect_not(fields_next(&fields, &field));
    EXPECT_SLICE(slice_field(SLICE("A;B"), ';', 3), "");
    EXPECT_SLICE(slice_field(SLICE("A;B"), ';', 0), "");
}

Test(slice, only_ascii_letters_have_a_case) {
    cr_expect(slice_equal_any_case(SLICE("By-Dsnd"), SLICE("BY-DSND")));
    cr_expect_not(slice_equal_any_case(SLICE("BY"), SLICE("BY-")));
    cr_expect_not(slice_equal_any_case(SLICE("["), SLICE("{")));
    cr_expect(slice_starts_with_any_case(SLICE("pqn x"), SLICE("PQN")));
    cr_expect_not(slice_starts_with_any_case(SLICE("pq"), SLICE("PQN")));
    cr_expect(slice_ends_with_any_case(SLICE("a.CSV"), SLICE(".csv")));
    cr_expect_not(slice_ends_with_any_case(SLICE("csv"), SLICE(".csv")));
}

Test(slice, a_run_of_one_class_is_taken_off_the_start) {
    Slice text = SLICE("31JAN");
    EXPECT_SLICE(slice_take_while(&text, is_letter), "");
    EXPECT_SLICE(slice_take_while(&text, is_digit), "31");
    EXPECT_SLICE(slice_take_while(&text, is_letter), "JAN");
    EXPECT_SLICE(text, "");
    cr_expect(slice_is_digits(SLICE("007")) && !slice_is_digits(SLICE("7 ")));
}

Test(slice, trimming_takes_blanks_and_tabs_from_the_ends) {
    EXPECT_SLICE(slice_trim(SLICE(" \ta b\n\t ")), "a b\n");
    EXPECT_SLICE(slice_trim(SLICE("  ")), "");
    EXPECT_SLICE(slice_trim_start(SLICE("\t a ")), "a ");
}

Test(slice, a_count_is_digits_within_a_limit) {
    static const char *const refused[] = {
        "", "-1", "+1", "1 ", "1.0", "18446744073709551616", "99999999999999999999"};
    size_t count = 0;
    cr_expect(slice_to_count(SLICE("0100"), 100, &count) && count == 100);
    cr_expect_not(slice_to_count(SLICE("101"), 100, &count));
    for (size_t i = 0; i < COUNT_OF(refused); i++) {
        cr_expect_not(slice_to_count(slice_of(refused[i]), SIZE_MAX, &count), "%s", refused[i]);
    }
    cr_expect_eq(count, 100);
}

/* By chance each bucket gets 100 ids, give or take 10. */
Test(slice, hashes_spread_ids_that_are_nearly_alike) {
    static const char *const patterns[][2] = {{"", ""}, {"INV*2024*", ""}, {"", "*NORTH*OPEN*1"}};
    for (size_t i = 0; i < COUNT_OF(patterns); i++) {
        int low[256] = {0};
        int high[256] = {0};
        for (int serial = 0; serial < 25600; serial++) {
            char id[40];
            (void)snprintf(id, sizeof id, "%s%06d%s", patterns[i][0], serial, patterns[i][1]);
            low[slice_hash(slice_of(id)) & 255]++;
            high[slice_hash(slice_of(id)) >> 56]++;
        }
        for (size_t bucket = 0; bucket < 256; bucket++) {
            cr_assert(low[bucket] < 160 && high[bucket] < 160, "pattern %zu", i);
        }
    }
}
