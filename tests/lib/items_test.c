/* Items and transactions. */
#include "tests/lib/fixture.h"

TestSuite(items, .init = fixture_open, .fini = fixture_close);

static int drop(const char *file, const char *id) {
    return pickaxe_delete(db, file, pickaxe_bytes(id));
}

Test(items, any_bytes_come_back_as_they_went) {
    PickaxeBytes id = {"A\0B", 3};
    PickaxeBytes body;
    MUST(pickaxe_write(db, "PARTS", id, (PickaxeBytes){"\0\377\376\376", 4}));
    MUST(pickaxe_read(db, "parts", id, &body));
    cr_expect(body.length == 4 && memcmp(body.data, "\0\377\376\376", 5) == 0);
    EXPECT_TEXT(get("PARTS", "A"), "(none)");
    MUST(pickaxe_write(db, "PARTS", id, (PickaxeBytes){NULL, 0}));
    MUST(pickaxe_read(db, "DATA PARTS,PARTS", id, &body));
    cr_expect(body.length == 0 && *body.data == '\0');
    MUST(pickaxe_delete(db, "PARTS", id));
    EXPECT_STATUS(pickaxe_delete(db, "PARTS", id), PICKAXE_NOT_FOUND, "there is no item");
}

Test(items, what_was_read_can_be_passed_back) {
    PickaxeBytes body;
    MUST(put("PARTS", "ALIAS", "P3"));
    MUST(pickaxe_read(db, "PARTS", pickaxe_bytes("ALIAS"), &body));
    MUST(pickaxe_read(db, "PARTS", body, &body));
    MUST(pickaxe_write(db, "PARTS", pickaxe_bytes("P4"), body));
    EXPECT_TEXT(get("PARTS", "P4"), "WASHER^5^A1");
}

Test(items, bad_names_and_items_are_refused) {
    PickaxeBytes body = pickaxe_bytes("stale");
    PickaxeBytes id = pickaxe_bytes("P1");
    EXPECT_STATUS(pickaxe_read(db, "PRATS", id, &body), PICKAXE_ERROR, "[201]");
    EXPECT_TEXT(body.data, "");
    EXPECT_STATUS(put("", "P1", "X"), PICKAXE_ERROR, "FILE NAME MISSING");
    EXPECT_STATUS(put("PARTS P1", "P1", "X"), PICKAXE_ERROR, "more than the name of a file");
    EXPECT_STATUS(put("PARTS (O", "P1", "X"), PICKAXE_ERROR, "more than the name of a file");
    EXPECT_STATUS(put("PARTS", "", "X"), PICKAXE_ERROR, "the item-id is empty");
    EXPECT_STATUS(put("PARTS", "A\376B", "X"), PICKAXE_ERROR, "mark");
    EXPECT_STATUS(drop("PARTS", ""), PICKAXE_NOT_FOUND, "there is no item");
    EXPECT_STATUS(drop("MD", "PARTS"), PICKAXE_ERROR, "[402]");
    EXPECT_STATUS(drop(NULL, "P1"), PICKAXE_MISUSE, "'file' is NULL");
    EXPECT_STATUS(pickaxe_read(db, "PARTS", id, NULL), PICKAXE_MISUSE, "'body' is NULL");
    EXPECT_STATUS(pickaxe_write(db, "PARTS", id, (PickaxeBytes){NULL, 1}), PICKAXE_MISUSE, "NULL");
    EXPECT_TEXT(get("PARTS", "P1"), "BOLT^35^C4]A2");
}

static void make_changes(void) {
    MUST(pickaxe_begin(db, 0));
    MUST(put("PARTS", "P4", "NUT"));
    MUST(drop("PARTS", "P1"));
    cr_expect_eq(drop("PARTS", "P9"), PICKAXE_NOT_FOUND);
    EXPECT_TEXT(get("PARTS", "P4"), "NUT");
    EXPECT_TEXT(get("PARTS", "P1"), "(none)");
}

Test(items, a_transaction_is_all_or_nothing) {
    make_changes();
    MUST(pickaxe_rollback(db));
    make_changes();
    MUST(pickaxe_close(db));
    MUST(pickaxe_open(ACCOUNT, 0, &db));
    EXPECT_TEXT(run("LIST PARTS COUNT-SUPP"), "P1\nP2\nP3\n");
    make_changes();
    MUST(pickaxe_commit(db));
    EXPECT_TEXT(run("LIST PARTS COUNT-SUPP"), "P2\nP3\nP4\n");
}

Test(items, a_change_that_fails_spoils_its_transaction) {
    make_changes();
    EXPECT_STATUS(put("PRATS", "P5", "PIN"), PICKAXE_ERROR, "[201]");
    EXPECT_STATUS(put("PARTS", "P5", "PIN"), PICKAXE_ERROR, "spoilt");
    EXPECT_STATUS(pickaxe_commit(db), PICKAXE_ERROR, "'PRATS' IS NOT A FILE NAME");
    EXPECT_TEXT(run("LIST PARTS COUNT-SUPP"), "P1\nP2\nP3\n");
    MUST(put("PARTS", "P5", "PIN"));
}

Test(items, transactions_do_not_nest_and_a_snapshot_does_not_write) {
    EXPECT_STATUS(pickaxe_commit(db), PICKAXE_MISUSE, "no transaction is open");
    MUST(pickaxe_rollback(db));
    EXPECT_STATUS(pickaxe_begin(db, PICKAXE_CREATE), PICKAXE_MISUSE, "the one flag");
    MUST(pickaxe_begin(db, PICKAXE_READ_ONLY));
    EXPECT_STATUS(pickaxe_begin(db, 0), PICKAXE_MISUSE, "already open");
    EXPECT_STATUS(drop("PARTS", "P3"), PICKAXE_MISUSE, "read-only");
    EXPECT_TEXT(get("PARTS", "P3"), "WASHER^5^A1");
    MUST(pickaxe_commit(db));
}

Test(items, indexes_are_kept_under_every_name_of_a_file) {
    run("CREATE-INDEX PARTS BIN");
    MUST(put("MD", "BITS", "Q^^PARTS"));
    MUST(pickaxe_begin(db, 0));
    MUST(put("PARTS", "P4", "NUT^1^Z9]A1"));
    MUST(put("BITS", "P2", "HINGE^1^A1"));
    MUST(drop("BITS", "P3"));
    MUST(pickaxe_commit(db));
    cr_expect(strstr(run("EXPLAIN LIST PARTS WITH BIN \"A1\""), "index on BIN"));
    EXPECT_TEXT(run("LIST PARTS WITH BIN \"A1\" COUNT-SUPP"), "P2\nP4\n");
    run("VERIFY");
}

Test(items, a_transaction_heeds_its_own_changes_to_dictionaries) {
    run("CREATE-FILE OTHERS");
    MUST(put("MD", "BITS", "Q^^PARTS"));
    MUST(pickaxe_begin(db, 0));
    MUST(put("BITS", "X", "FIRST"));
    MUST(put("MD", "BITS", "Q^^OTHERS"));
    MUST(put("BITS", "X", "SECOND"));
    MUST(pickaxe_commit(db));
    EXPECT_TEXT(get("PARTS", "X"), "FIRST");
    EXPECT_TEXT(get("OTHERS", "X"), "SECOND");
}
