/* Chains: their order, their errors and their limits. */
#include "tests/conv/fixture.h"
#include "tests/support/random.h"

Test(chain, output_goes_forward_and_input_backward) {
    EXPECT_OUTPUTS({"G1*1|D2/|T1,5", "A*5744", "09/22"}, {"MCXD|MR2", "FF", "2.55"});
    EXPECT_INPUTS({"MCXD|MR2", "2.55", "FF"});
    EXPECT_UNREADABLE({"MCU|D", "never", ""});
}

Test(chain, manual_3_1_7_input_ignores_a_and_f) {
    EXPECT_INPUTS({"A;1*2", "5", "5"}, {"F;1;2;*|MR2", "5", "500"});
}

Test(chain, empty_codes_and_outer_blanks_are_nothing) {
    cr_expect_null(compiled(""));
    cr_expect_null(compiled(" | |"));
    EXPECT_OUTPUTS({"", "a|b", "a|b"}, {"| MCU ||T1 |", "ab", "A"});
    EXPECT_INPUTS({"", "a", "a"});
}

Test(chain, the_text_is_copied) {
    char text[] = "A;'kept'";
    const Chain *chain = NULL;
    Fixture *state = fixture();
    cr_assert(chain_compile(&state->host, slice_of(text), false, &chain, &state->error));
    memset(text, 0, sizeof text);
    Slice result;
    cr_assert(chain_output(chain, &state->evaluation, SLICE(""), &result, &state->error));
    cr_expect(slice_equal(result, SLICE("kept")));
}

Test(chain, uses) {
    cr_expect_eq(chain_uses(NULL), 0);
    cr_expect_eq(chain_uses(compiled("D2/|MR2|A;LPV+'1'")), 0);
    cr_expect_eq(chain_uses(compiled("C1 2")), USES_ITEM);
    cr_expect_eq(chain_uses(compiled("F;NI")), USES_ITEM_COUNTER);
    cr_expect_eq(chain_uses(compiled("F;9998")), USES_ITEM | USES_ITEM_COUNTER);
    cr_expect_eq(chain_uses(compiled("A;N(COUNTER)")), USES_ITEM | USES_ITEM_COUNTER);
    cr_expect_eq(chain_uses(compiled("A;N(PART)")), USES_ITEM | USES_FILE);
    cr_expect_eq(chain_uses(compiled("A;D(TPARTS;X;;1)")), USES_CLOCK | USES_FILE);
    cr_expect_eq(chain_uses(compiled("DI")), USES_CLOCK);
}

Test(chain, averages_have_more_places) {
    cr_expect_str_eq(average_of("MR2", "74255", 2), "7.4255");
    cr_expect_str_eq(average_of("MR2,$(#6)", "-12345678", 2), "-$1,234.5678");
    cr_expect_str_eq(average_of("MR02", "74259", 2), "7.42");
    cr_expect_str_eq(average_of("A;LPV*'2'|MD1|C*' kg'", "150", 2), "0.300 kg");
    cr_expect_str_eq(average_of("", "74255", 2), "742.55");
    cr_expect_str_eq(average_of("MR#9", "5", 2), "0.05");
    cr_expect_str_eq(average_of("D2/", "574450", 2), "5744.50");
}

Test(chain, an_error_quotes_the_faulty_code_alone) {
    cr_expect_str_eq(oconv("MCU|Q7|MCL", ""),
                     "error: code Q7: position 1: there is no such processing code");
    cr_expect(strstr(fixture()->error.hint, "the codes are A C D F "));
    cr_expect(strstr(fixture()->error.hint, " T Tfile U"));
    cr_expect_str_eq(oconv("A;'é'+\t", ""),
                     "error: code A;'é'+.: position 7: expected an operand, found the byte X'09'");
    expect_error(repeated("A;1", "+1", 3000, "+"), "", "...: position 6005: expected an operand");
}

Test(chain, a_host_may_have_no_files_and_no_dictionary) {
    fixture()->host.open_file = NULL;
    fixture()->host.find_attribute = NULL;
    expect_error("TPARTS;X;;1", "", "no account");
    expect_error("A;N(DUE)", "", "no dictionary");
}

Test(chain, nesting_has_a_limit) {
    EXPECT_OUTPUTS({repeated(repeated("A;", "(", 150, "'1'"), ")", 150, ""), "", "1"});
    static const char *const openings[] = {"(", "-", "S(", "IF ", "1(A", "1(F", "1["};
    for (size_t i = 0; i < COUNT_OF(openings); i++) {
        expect_error(repeated("A;", openings[i], 100000, ""), "", "the limit for nesting is 200");
    }
}

Test(chain, operations_have_a_limit_that_names_cannot_multiply) {
    EXPECT_OUTPUTS({repeated("A;'1'", "+'1'", 9999, ""), "", "10000"},
                   {"A;N(XXXXXXXXX)", "", "256"});
    expect_error(repeated("A;1", "+1", 60000, ""), "", "the limit for operations");
    expect_error(repeated("A;N(", "X", 60, ")"), "", "the limit for operations");
}

Test(chain, results_have_a_limit) {
#ifdef __SANITIZE_ADDRESS__
    cr_skip_test("it fills hundreds of megabytes, which is slow under ASan");
#endif
    expect_error(repeated("F;'ab'", ";P;:", 60, ""), "", "the limit for a result is 256 MiB");
    set_item(repeated(repeated("1", "|1", 100000, "^1"), "~1", 100000, ""));
    expect_error("A;1*2R", "", "the limit for the working memory of one item is 2048 MiB");
}

/* Whatever the text, it runs or is refused with a position; under a sanitiser, without a fault. */
Test(chain, random_text_is_compiled_or_refused) {
    static const char *const starts[] = {"A",  "A;1", "F;1;", "C",       "D",  "G",  "L",
                                         "MC", "MD",  "ML",   "MR2",     "MT", "MP", "P(",
                                         "R",  "S;",  "T",    "TPARTS;", "IF "};
    static const char *const values[] = {"", "5744", "-12.5|x~", "P1", "1/2/83 é", "\xC3"};
    Random random = {23};
    set_item("1|2~3^x^P1");
    for (int round = 0; round < 30000; round++) {
        char tail[12] = {0};
        random_text(&random, SLICE("01122;;(())[],''|#*%/-: RSNDYMAZ\xC3\xFE"), tail, 11);
        const char *code = repeated(RANDOM_PICK(&random, starts), "", 0, tail);
        const char *value = RANDOM_PICK(&random, values);
        Slice result = slice_of(oconv(code, value));
        if (!slice_starts_with(result, SLICE("error: "))) {
            iconv_of(code, value);
        } else if (!slice_contains(result, SLICE(": position "))) {
            cr_assert(slice_contains(result, SLICE("the limit")), "%s", result.data);
        }
    }
}
