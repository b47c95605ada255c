/* The parts of a long list follow its item through every kind of write. */
#include "dict/update.h"
#include "selectlist/saved.h"
#include "tests/support/scratch.h"

#define ENTRIES "A B C D E F G H I J K L M N O P Q R S T a b c d e f g h i j k l m n o p q r s t"

enum {
    PART_COUNT = 40 /* an entry each, in two instalments */
};

static const Watch watch = {0};

typedef struct Fixture {
    Scratch *scratch;
    SelectList list;
    ListDraft draft;
    SavedList saved;
    Update *update;
} Fixture;

/* Commits, and begins the next transaction. */
static void turn(Fixture *fixture) {
    Error error;
    Scratch *scratch = fixture->scratch;
    if (scratch->scope.transaction) {
        scratch_end(scratch);
    }
    Transaction *transaction = scratch_begin(scratch, TRANSACTION_WRITE);
    File file = scratch_file(scratch, "POINTER-FILE");
    fixture->saved = (SavedList){transaction, file.items, SLICE("L"), &watch};
    fixture->update = update_begin(&scratch->scope, &file, &error);
    MUST(fixture->update);
}

static void begin_draft(Fixture *fixture) {
    Error error;
    buffer_release(&fixture->draft.body);
    fixture->draft = (ListDraft){.list = &fixture->list, .instalment = 16};
    MUST(saved_list_store(&fixture->saved, &fixture->draft, &error));
    cr_assert_not(fixture->draft.is_complete);
    turn(fixture);
}

static void finish_draft(Fixture *fixture) {
    Error error;
    MUST(saved_list_store(&fixture->saved, &fixture->draft, &error));
    cr_assert(fixture->draft.is_complete);
    MUST(update_write(fixture->update, (Item){SLICE("L"), buffer_slice(&fixture->draft.body)},
                      &error));
    turn(fixture);
}

static void open_fixture(Fixture *fixture) {
    Error error;
    *fixture = (Fixture){.scratch = scratch_open(), .list = list_within(1024)};
    Fields entries = fields_of(SLICE(ENTRIES), ' ');
    for (Slice entry; fields_next(&entries, &entry);) {
        MUST(list_add(&fixture->list, (ListEntry){entry, 0}, &error));
    }
    turn(fixture);
    begin_draft(fixture);
    finish_draft(fixture);
}

static void close_fixture(Fixture *fixture) {
    scratch_end(fixture->scratch);
    scratch_close(fixture->scratch);
    list_release(&fixture->list);
    buffer_release(&fixture->draft.body);
}

static uint64_t count_parts(const Fixture *fixture) {
    Error error;
    Section *annex = NULL;
    SectionStatistics statistics;
    MUST(parts_annex(fixture->saved.transaction, fixture->saved.section, &annex, &error));
    MUST(section_statistics(fixture->saved.transaction, annex, &statistics, &error));
    return statistics.items;
}

static Slice load(const Fixture *fixture, const char *name) {
    Error error;
    SelectList list = list_within(1024);
    SavedList saved = fixture->saved;
    bool found = false;
    saved.name = slice_of(name);
    MUST(saved_list_load(&saved, &list, &found, &error));
    Slice entries = scratch_entries(fixture->scratch, &list);
    list_release(&list);
    return entries;
}

Test(parts, the_old_list_stands_until_the_new_one_is_complete) {
    Fixture fixture;
    open_fixture(&fixture);
    begin_draft(&fixture);
    EXPECT_SLICE(load(&fixture, "L"), ENTRIES);
    begin_draft(&fixture); /* the first is abandoned, as after a crash */
    finish_draft(&fixture);
    EXPECT_SLICE(load(&fixture, "L"), ENTRIES);
    cr_expect_eq(count_parts(&fixture), PART_COUNT);
    close_fixture(&fixture);
}

Test(parts, a_write_between_instalments_fails_the_draft) {
    Error error;
    Fixture fixture;
    open_fixture(&fixture);
    begin_draft(&fixture);
    MUST(update_write(fixture.update, (Item){SLICE("L"), SLICE("X")}, &error));
    cr_expect_eq(count_parts(&fixture), 0);
    EXPECT_FAILURE(saved_list_store(&fixture.saved, &fixture.draft, &error), &error, "changed");
    close_fixture(&fixture);
}

Test(parts, are_copied_deleted_and_cleared_with_the_item) {
    Error error;
    Fixture fixture;
    bool found = false;
    open_fixture(&fixture);
    Item copy = {SLICE("L2"), buffer_slice(&fixture.draft.body)};
    MUST(update_copy(fixture.update, fixture.saved.section, SLICE("L"), copy, &error));
    MUST(update_delete(fixture.update, SLICE("L"), &found, &error));
    cr_expect_eq(count_parts(&fixture), PART_COUNT);
    EXPECT_SLICE(load(&fixture, "L2"), ENTRIES);
    MUST(update_clear(fixture.update, &error));
    cr_expect_eq(count_parts(&fixture), 0);
    close_fixture(&fixture);
}
