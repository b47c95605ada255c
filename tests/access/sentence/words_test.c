#include "access/verbs.h"
#include "tests/support/scratch.h"

TestSuite(words);

/* Each word as its kind (b, v or i), a colon and its text. */
static void expect_words(const char *sentence, const char *expected) {
    Arena arena = {0};
    Buffer shown = {0};
    Words words;
    Error error;
    MUST(words_divide(slice_of(sentence), &arena, &words, &error));
    for (const Word *word = words.words; word < words.words + words.count; word++) {
        buffer_printf(&shown, "%c:%.*s;", "bvi"[word->kind], SLICE_ARGS(word->text));
        cr_expect_eq(word->source.length, word->text.length + (word->kind == WORD_BARE ? 0 : 2));
    }
    EXPECT_SLICE(buffer_slice(&shown), expected);
    buffer_release(&shown);
    arena_release(&arena);
}

Test(words, blanks_and_quotes_divide) {
    expect_words("", "");
    expect_words(" A\tB\r\n C ", "b:A;b:B;b:C;");
    expect_words("A='1''2'\"x y\"\\\"'\\B", "b:A=;i:1;i:2;v:x y;v:\"';b:B;");
    expect_words("\"\" ''", "v:;i:;");
    expect_words("N(1) \"(P)\" (P) B", "b:N(1);v:(P);b:B;");
}

Test(words, options_gather_letters_and_a_number) {
    Arena arena = {0};
    Words words;
    Error error;
    MUST(words_divide(SLICE("A (p,I) B (25 Z"), &arena, &words, &error));
    cr_expect_eq(words.count, 2);
    for (int i = 0; i < 26; i++) {
        char letter = (char)('A' + i);
        cr_expect_eq(has_option(&words.options, letter), strchr("PIZ", letter) != NULL);
    }
    cr_expect(words.options.has_number);
    cr_expect_eq(words.options.number, 25);
    arena_release(&arena);
}

Test(words, refusals_mark_their_place) {
    static const struct {
        const char *sentence;
        const char *cause;
        const char *place;
    } cases[] = {
        {"A \"B' C", "UNEVEN NUMBER OF DELIMITERS", "\""},
        {"A (1,22)", "only one number", "22"},
        {"A (99999999999999999999)", "too large", "99999999999999999999"},
        {"WITH (A = \"1\") B", "parentheses hold options", "(A = \"1\")"},
    };
    Arena arena = {0};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        Words words;
        Error error;
        EXPECT_FAILURE(words_divide(slice_of(cases[i].sentence), &arena, &words, &error), &error,
                       cases[i].cause);
        EXPECT_SLICE(error.place, cases[i].place);
    }
    arena_release(&arena);
}

Test(words, reach_a_verb) {
    Scratch *scratch = scratch_open();
    scratch_create_file(scratch, "PARTS");
    scratch_put(scratch, "PARTS", "P 1", "BOLT^3]4");
    scratch_put(scratch, "PARTS", "P2", "NUT");
    EXPECT_SLICE(scratch_run(scratch, verb_count, "COUNT PARTS'P 1'"), "1 ITEMS COUNTED.\n");
    scratch_close(scratch);
}
