/* Random sentences must select the model's rows, in the model's order. */
#include "access/verbs.h"
#include "tests/access/model.h"

#include <stdlib.h>

TestSuite(selection);

typedef enum SourceKind {
    FROM_FILE,
    FROM_IDS,
    FROM_LIST,
    FROM_EXPLODED_LIST
} SourceKind;

typedef struct Trial {
    Random random;
    ModelFile *file;
    ModelRows source;
    ModelRows answer;
    Buffer sentence;
} Trial;

/* Items in any order, some twice, and among them ids that are not on file. */
static void make_list(Trial *trial, SourceKind kind) {
    Scratch *scratch = trial->file->scratch;
    Error error;
    list_release(&scratch->active);
    scratch->active = list_within(scratch->sort_memory);
    scratch->has_active = true;
    for (trial->source.count = 0; trial->source.count < MODEL_ITEMS;) {
        ModelRow row = {&RANDOM_PICK(&trial->random, trial->file->items), 0};
        row.position = kind == FROM_EXPLODED_LIST ? 1 + random_below(&trial->random, 4) : 0;
        trial->source.rows[trial->source.count++] = row;
        ListEntry entry = {slice_of(row.item->id), row.position};
        ListEntry missing = {SLICE("NOT ON FILE"), 0};
        if (!list_add(&scratch->active, entry, &error) ||
            (random_one_in(&trial->random, 200) && !list_add(&scratch->active, missing, &error))) {
            cr_assert_fail("%s", error.text);
        }
    }
}

static void make_source(Trial *trial, SourceKind kind) {
    trial->file->scratch->has_active = false;
    if (kind == FROM_FILE) {
        model_whole_file(trial->file, &trial->source);
        return;
    }
    make_list(trial, kind);
    if (kind == FROM_IDS) { /* they win over the list */
        for (trial->source.count = 0; trial->source.count < 40;) {
            const ModelItem *item = &RANDOM_PICK(&trial->random, trial->file->items);
            trial->source.rows[trial->source.count++] = (ModelRow){item, 0};
            buffer_printf(&trial->sentence, " '%s'", item->id);
        }
    }
}

static void expect_answer(Trial *trial) {
    const Scratch *scratch = trial->file->scratch;
    const char *sentence = trial->sentence.data;
    ListReader reader = {.list = &scratch->active};
    Error error;
    cr_assert_eq(scratch->active.count, trial->answer.count, "%s: %zu rows, expected %zu", sentence,
                 (size_t)scratch->active.count, trial->answer.count);
    for (size_t i = 0; i < trial->answer.count; i++) {
        ModelRow row = trial->answer.rows[i];
        ListEntry entry = {0};
        bool found = false;
        if (!list_reader_next(&reader, &entry, &found, &error) || !found ||
            !slice_equal(entry.value, slice_of(row.item->id)) || entry.position != row.position) {
            cr_assert_fail("%s: on %zu threads, row %zu is '%.*s' %zu, expected '%s' %zu", sentence,
                           scratch->threads, i, SLICE_ARGS(entry.value), entry.position,
                           row.item->id, row.position);
        }
    }
    list_reader_release(&reader);
}

static void ask(Trial *trial, bool sorts) {
    static const size_t threads[] = {1, 2, 7};
    static const SourceKind kinds[] = {FROM_FILE, FROM_FILE, FROM_FILE,
                                       FROM_IDS,  FROM_LIST, FROM_EXPLODED_LIST};
    Random *random = &trial->random;
    Scratch *scratch = trial->file->scratch;
    scratch->threads = RANDOM_PICK(random, threads);
    scratch->sort_memory = random_one_in(random, 2) ? 1 << 10 : 1 << 20;

    ModelQuestion question = {0};
    SourceKind kind = RANDOM_PICK(random, kinds);
    if (!sorts || random_one_in(random, 3)) {
        model_add_selection(random, &question);
    }
    if (sorts) {
        model_add_keys(random, &question);
    }
    question.id_test.count = kind == FROM_IDS ? 0 : question.id_test.count;

    buffer_reset(&trial->sentence);
    buffer_append(&trial->sentence, sorts ? SLICE("SSELECT F") : SLICE("SELECT F"));
    make_source(trial, kind);
    model_write_question(random, &question, &trial->sentence);
    buffer_append_byte(&trial->sentence, '\0');
    scratch_run(scratch, sorts ? verb_sselect : verb_select, trial->sentence.data);
    model_answer(trial->file, &question, &trial->source, &trial->answer);
    expect_answer(trial);
}

static void ask_many(uint64_t seed, bool right_ids, bool all_subvalues, bool sorts) {
    Trial *trial = calloc(1, sizeof *trial);
    cr_assert_not_null(trial);
    trial->random = (Random){seed};
    trial->file = model_file_create(&trial->random, right_ids, all_subvalues);
    size_t rounds = sorts ? 70 : 200;
    size_t telling = 0;
    for (size_t round = 0; round < rounds; round++) {
        ask(trial, sorts);
        telling += trial->answer.count > 0 && (sorts || trial->answer.count < trial->source.count);
    }
    cr_expect_gt(telling, rounds / 2, "too many questions select all or nothing");
    model_file_destroy(trial->file);
    buffer_release(&trial->sentence);
    free(trial);
}

Test(selection, the_model_has_the_documented_order) {
    static const char *const ascending[] = {"", "-5", "3", "3.5", "12", "12A", "100", "A9", "A10"};
    for (size_t i = 1; i < COUNT_OF(ascending); i++) {
        cr_expect_lt(model_compare(true, ascending[i - 1], ascending[i]), 0);
    }
    cr_expect_eq(model_compare(true, "007", "7"), 0);
}

Test(selection, by_first_subvalues) {
    ask_many(1, false, false, false);
}

Test(selection, by_all_subvalues_with_right_justified_ids) {
    ask_many(2, true, true, false);
}

Test(selection, in_order) {
    ask_many(3, false, true, true);
}

Test(selection, in_order_with_right_justified_ids) {
    ask_many(4, true, false, true);
}
