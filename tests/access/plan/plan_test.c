/*
 * Two files take the same random writes, and one has indexes. Every random sentence must get the
 * same answer from both. The plain file is read through a list of all its ids, which no plan sees.
 */
#include "access/verbs.h"
#include "dict/update.h"
#include "tests/support/random.h"
#include "tests/support/scratch.h"

#include <stdio.h>

TestSuite(plan);

enum {
    ID_COUNT = 1200,
    LONG_START = 395 /* bytes, so that the values differ on both sides of the end of a key */
};

typedef struct Trial {
    Random random;
    Scratch *scratch;
    Buffer text;
    size_t by_index;
    size_t by_index_alone;
    size_t by_range;
} Trial;

static const char *const definitions[][2] = {
    {"ONE", "A^1^^^^^^^L^9"},  {"NUMBER", "A^2^^^^^^^R^9"},
    {"MANY", "A^3^^^^^^^L^9"}, {"DEEP", "A^4^^^^^^^R^9"},
    {"LONG", "A^5^^^^^^^L^9"}, {"SUM", "A^9^^^^^^A;N(NUMBER)+4^R^9"},
    {"KEY", "A^0^^^^^^^L^9"},  {"RIGHT.KEY", "A^0^^^^^^^R^9"},
};

static void append_value(Trial *trial, size_t kind) {
    char text[4];
    Slice alphabet = kind % 2 ? SLICE("0123456789-.A") : SLICE("AB01 \x02z\xFF");
    buffer_append_repeated(&trial->text, 'x',
                           kind == 4 ? LONG_START + random_below(&trial->random, 7) : 0);
    buffer_append(&trial->text, random_text(&trial->random, alphabet, text, kind % 2 ? 2 : 3));
    buffer_append_repeated(&trial->text, alphabet.data[random_below(&trial->random, 4)],
                           !random_one_in(&trial->random, 20));
}

static void make_body(Trial *trial) {
    buffer_reset(&trial->text);
    for (size_t kind = 0; kind < 5; kind++) {
        append_value(trial, kind);
        while ((kind == 2 || kind == 3) && random_one_in(&trial->random, 2)) {
            bool deep = kind == 3 && random_one_in(&trial->random, 2);
            buffer_append_byte(&trial->text, deep ? SUBVALUE_MARK : VALUE_MARK);
            append_value(trial, kind);
        }
        buffer_append_byte(&trial->text, ATTRIBUTE_MARK);
    }
}

static void write_randomly(Trial *trial, size_t count) {
    Error error;
    Update *updates[2];
    scratch_begin(trial->scratch, TRANSACTION_WRITE);
    for (size_t i = 0; i < 2; i++) {
        File file = scratch_file(trial->scratch, i ? "INDEXED" : "PLAIN");
        MUST(updates[i] = update_begin(&trial->scratch->scope, &file, &error));
    }
    for (; count > 0; count--) {
        char id[8];
        int length = snprintf(id, sizeof id, "%zu", random_below(&trial->random, ID_COUNT));
        size_t kind = random_below(&trial->random, 5);
        make_body(trial);
        Item item = {{id, (size_t)length}, buffer_slice(&trial->text)};
        for (size_t i = 0; i < 2; i++) {
            bool found = false;
            bool ok = kind > 1    ? update_write(updates[i], item, &error)
                      : kind == 1 ? update_add(updates[i], item, &found, &error)
                                  : update_delete(updates[i], item.id, &found, &error);
            if (!ok) {
                cr_assert_fail("%s", error.text);
            }
        }
    }
    scratch_end(trial->scratch);
}

static void append_test(Trial *trial, size_t kind, char quote) {
    static const char *const relations[] = {"=", "=", "=", "=", "<", "<=", ">", ">=", "#"};
    static const char *const endings[] = {"", "", "", "", "]", "^", "^0]"};
    static const char *const connectives[] = {"AND", "AND", "OR"};
    for (size_t i = 0; i == 0 || random_one_in(&trial->random, 3); i++) {
        buffer_printf(&trial->text, " %s", i > 0 ? RANDOM_PICK(&trial->random, connectives) : "");
        buffer_printf(&trial->text, " %s %c", RANDOM_PICK(&trial->random, relations), quote);
        if (kind > 5) {
            buffer_append_number(&trial->text, random_below(&trial->random, ID_COUNT), 1);
        } else {
            append_value(trial, kind);
        }
        buffer_printf(&trial->text, "%s%c", RANDOM_PICK(&trial->random, endings), quote);
    }
}

static void make_selection(Trial *trial) {
    static const char *const openings[] = {"WITH", "WITH",      "WITH",   "WITH",
                                           "WITH", "WITH EACH", "WITHOUT"};
    Random *random = &trial->random;
    buffer_reset(&trial->text);
    if (random_one_in(random, 6)) {
        append_test(trial, 6, '\'');
    }
    size_t kind = 0;
    for (size_t i = 0, count = 1 + random_below(random, 3); i < count; i++) {
        kind =
            i > 0 && random_one_in(random, 2) ? kind : random_below(random, COUNT_OF(definitions));
        buffer_append(&trial->text, i > 0 && !random_one_in(random, 3) ? SLICE(" AND") : SLICE(""));
        buffer_printf(&trial->text, " %s %s", RANDOM_PICK(random, openings), definitions[kind][0]);
        append_test(trial, kind, '"');
    }
    buffer_append(&trial->text, random_one_in(random, 4) ? SLICE(" BY NUMBER") : SLICE(""));
}

static bool explain_select(Request *request, Error *error) {
    request->explained_sink = "a list";
    return verb_select(request, error) || error->number == ERROR_ABANDONED;
}

static Slice run(Trial *trial, VerbFunction *verb, const char *start) {
    Buffer sentence = {0};
    buffer_append(&sentence, slice_of(start));
    buffer_append(&sentence, buffer_slice(&trial->text));
    buffer_append_byte(&sentence, '\0');
    Slice output = scratch_run(trial->scratch, verb, sentence.data);
    buffer_release(&sentence);
    return output;
}

static Slice take_list(Scratch *scratch) {
    scratch->has_active = false;
    return scratch_entries(scratch, &scratch->active);
}

static void ask(Trial *trial) {
    VerbFunction *verb = random_one_in(&trial->random, 2) ? verb_select : verb_sselect;
    make_selection(trial);
    scratch_run(trial->scratch, verb_select, "SELECT PLAIN");
    run(trial, verb, "SELECT PLAIN");
    Slice expected = take_list(trial->scratch);
    run(trial, verb, "SELECT INDEXED");
    if (!slice_equal(take_list(trial->scratch), expected)) {
        cr_assert_fail("the answers differ:%.*s", (int)trial->text.length, trial->text.data);
    }
    Slice plan = run(trial, explain_select, "SELECT INDEXED");
    bool found_some = expected.length > 0;
    trial->by_index += found_some && slice_contains(plan, SLICE("of the index"));
    trial->by_index_alone += found_some && slice_contains(plan, SLICE("alone"));
    trial->by_range += found_some && slice_contains(plan, SLICE("of item-ids"));
}

static void compare(uint64_t seed, const char *pointer, const char *subvalues) {
    Trial trial = {.random = {seed}, .scratch = scratch_open()};
    scratch_set_option(trial.scratch, OPTION_SUBVALUES, subvalues);
    scratch_create_file(trial.scratch, "PLAIN");
    scratch_create_file(trial.scratch, "INDEXED");
    scratch_put(trial.scratch, "DICT PLAIN", "PLAIN", pointer);
    scratch_put(trial.scratch, "DICT INDEXED", "INDEXED", pointer);
    for (size_t i = 0; i < COUNT_OF(definitions); i++) {
        scratch_put(trial.scratch, "MD", definitions[i][0], definitions[i][1]);
    }
    scratch_run(trial.scratch, verb_create_index, "CREATE-INDEX INDEXED ONE DEEP SUM");
    write_randomly(&trial, ID_COUNT);
    scratch_run(trial.scratch, verb_create_index,
                "CREATE-INDEX INDEXED NUMBER MANY LONG RIGHT.KEY");
    for (size_t round = 0; round < 700; round++) {
        if (round % 100 == 0) {
            write_randomly(&trial, ID_COUNT / 4);
        }
        ask(&trial);
    }
    cr_expect_gt(trial.by_index, 40, "%zu", trial.by_index);
    cr_expect_gt(trial.by_index_alone, 10, "%zu", trial.by_index_alone);
    cr_expect_gt(trial.by_range, 10, "%zu", trial.by_range);
    buffer_release(&trial.text);
    scratch_close(trial.scratch);
}

Test(plan, changes_no_answer) {
    compare(1, "D^0^1^1^^^^^L^10", "FIRST");
}

Test(plan, changes_no_answer_with_right_justified_ids_and_all_subvalues) {
    compare(2, "D^0^1^1^^^^^R^10", "ALL");
}
