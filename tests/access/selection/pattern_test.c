#include "access/selection/pattern.h"

#include "tests/support/expect.h"

TestSuite(pattern);

typedef struct Case {
    const char *pattern;
    const char *data;
    int order; /* of the data against the pattern */
} Case;

static void expect_orders(const Case *cases, size_t count) {
    for (const Case *row = cases; row < cases + count; row++) {
        Pattern pattern = pattern_of(slice_of(row->pattern));
        cr_expect_eq(sign_of(pattern_compare(&pattern, slice_of(row->data))), row->order,
                     "%s against %s", row->data, row->pattern);
        cr_expect_eq(pattern_matches(&pattern, slice_of(row->data)), row->order == 0,
                     "%s against %s", row->data, row->pattern);
    }
}

Test(pattern, matches_of_section_3_1_8_1) {
    static const Case cases[] = {
        {"[6", "6", 0},         {"[6", "ABC6", 0},         {"[6", "123456", 0},
        {"3^5", "305", 0},      {"3^5", "3A5", 0},         {"3^5", "3#5", 0},
        {"6]", "6", 0},         {"6]", "6ABC", 0},         {"6]", "654321", 0},
        {"[6]", "6", 0},        {"[6]", "ABC6", 0},        {"[6]", "6ABC", 0},
        {"[6]", "ABC6XYZ", 0},  {"[3^5]", "335", 0},       {"[3^5]", "305XYZ", 0},
        {"[3^5]", "ABC3X5", 0}, {"[3^5]", "ABC3X5XYZ", 0}, {"6]IGNORED", "61", 0},
    };
    expect_orders(cases, COUNT_OF(cases));
}

Test(pattern, inequalities_of_section_3_1_8_1_1) {
    static const Case cases[] = {
        {"[567]", "12486", 1},  {"[567]", "12484", -1}, {"[567]", "12457", 1},
        {"[567]", "12455", -1}, {"[567]", "12568", 1},  {"[567]", "12566", -1},
        {"5]", "49", -1},       {"5]", "60", 1},        {"[5", "94", -1},
        {"[5", "16", 1},        {"[5]", "994", -1},     {"[5]", "116", 1},
    };
    expect_orders(cases, COUNT_OF(cases));
}

Test(pattern, the_end_of_the_data_is_less_than_any_character) {
    static const Case cases[] = {{"^", "", -1},    {"^^^", "AB", -1}, {"^^^", "ABCD", 1},
                                 {"AB]", "A", -1}, {"[A]", "", -1},   {"[]", "", 0}};
    expect_orders(cases, COUNT_OF(cases));
}

Test(pattern, a_caret_is_a_character_and_not_a_byte) {
    static const Case cases[] = {
        {"CAF^", "CAFÉ", 0}, {"CAF^^", "CAFÉ", -1}, {"[^É", "ÉTÉ", 0}, {"[^T^]", "L'ÉTÉ!", 0}};
    expect_orders(cases, COUNT_OF(cases));
}
