#include "dict/vocabulary.h"

#include "dict/keyword.h"
#include "dict/update.h"
#include "tests/support/scratch.h"

TestSuite(vocabulary);

Test(vocabulary, a_new_account_has_every_keyword) {
    Scratch *scratch = scratch_open();
    Error error;
    for (const Keyword *keyword = keywords; keyword < keywords + keyword_count; keyword++) {
        Fields words = fields_of(slice_of(keyword->words), ' ');
        for (Slice word; fields_next(&words, &word);) {
            MUST(arena_keep(&scratch->arena, &word, &error));
            cr_expect_eq(keyword_of(scratch_get(scratch, "MD", word.data)), keyword, "%s",
                         word.data);
        }
    }
    EXPECT_SLICE(scratch_get(scratch, "MD", "LIST"), "P^LIST");
    EXPECT_SLICE(vocabulary_verb(scratch_marked(scratch, "P^LIST")), "LIST");
    EXPECT_SLICE(vocabulary_verb(scratch_marked(scratch, "PQ^LIST")), "");
    scratch_close(scratch);
}

Test(vocabulary, a_release_adds_its_words_and_keeps_the_users) {
    Scratch *scratch = scratch_open();
    Error error;
    scratch_put(scratch, "MD", "MINE", "PQ^HLIST MD");
    scratch_put(scratch, "MD", "WITH", "A^1");
    MUST(vocabulary_install(scratch->account, SLICE("FRESH LIST MINE"), &error));
    EXPECT_SLICE(scratch_get(scratch, "MD", "FRESH"), "P^FRESH");
    EXPECT_SLICE(scratch_get(scratch, "MD", "MINE"), "PQ^HLIST MD");
    EXPECT_SLICE(scratch_get(scratch, "MD", "WITH"), "A^1");
    scratch_close(scratch);
}

Test(vocabulary, a_deleted_word_is_not_brought_back) {
    Scratch *scratch = scratch_open();
    Error error;
    bool found = false;
    scratch_begin(scratch, TRANSACTION_WRITE);
    File master = scratch_file(scratch, "MD");
    Update *update = update_begin(&scratch->scope, &master, &error);
    MUST(update && update_delete(update, SLICE("LIST"), &found, &error) &&
         update_delete(update, SLICE("THE"), &found, &error));
    scratch_end(scratch);
    MUST(vocabulary_install(scratch->account, SLICE("LIST FRESH"), &error));
    EXPECT_SLICE(scratch_get(scratch, "MD", "LIST"), "(none)");
    EXPECT_SLICE(scratch_get(scratch, "MD", "THE"), "(none)");
    scratch_close(scratch);
}

Test(vocabulary, a_read_only_account_stores_no_word) {
    Scratch *scratch = scratch_open();
    Error error;
    account_make_read_only(scratch->account);
    MUST(vocabulary_install(scratch->account, SLICE("LIST FRESH"), &error));
    EXPECT_SLICE(scratch_get(scratch, "MD", "FRESH"), "(none)");
    scratch_close(scratch);
}
