/* The patterns of BASIC. */
#include "tests/conv/fixture.h"

static bool like(const char *value, const char *pattern) {
    Fixture *state = fixture();
    const Match *match = NULL;
    bool matches = false;
    cr_assert(match_compile(&state->arena, slice_of(pattern), &match, &state->error));
    cr_assert(match_test(match, slice_of(value), &(Watch){0}, &matches, &state->error));
    return matches;
}

Test(match, takes_and_refuses) {
    static const char *const rows[][3] = {
        /* a pattern, a value that matches it, and one that does not */
        {"3N", "123", "12"},
        {"2A", "éb", "a1"},
        {"2X", "-!", "abc"},
        {"0N", "", "1a"},
        {"2-3N1A", "123a", "1234a"},
        {"...SON", "JOHNSON", "SONS"},
        {"'3N'...", "3N4", "1234"},
        {"...12", "x12", "x13"},
        {"O'B...", "O'BRIEN", "OBI"},
        {"~2N", "a-", "a1"},
        {"3N-4N", "555-0100", "5550100"},
        {"1N\xFD"
         "2A",
         "ab", "a"},
        {"", "", "a"},
        {"19-...", "19-x", "19x"},
    };
    for (size_t i = 0; i < COUNT_OF(rows); i++) {
        cr_expect(like(rows[i][1], rows[i][0]), "%s", rows[i][0]);
        cr_expect_not(like(rows[i][2], rows[i][0]), "%s", rows[i][0]);
    }
}

/* A matcher that backtracked would never finish. */
Test(match, ends_on_a_pattern_with_many_ways_to_fail) {
    cr_expect_not(like(repeated("", "a", 2000, ""), repeated("", "...a", 200, "b")));
}

Test(match, is_an_operator_of_i_types) {
    EXPECT_ON_ITEMS({"=A MATCHES '2N':'1A'", "12a", "1"}, {"=A MATCH B", "ab^2N|2A", "1"},
                    {"=A MATCHES '1N'", "1|2", "0"});
}
