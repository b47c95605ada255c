/* pickaxe_run and pickaxe_readnext. */
#include "tests/lib/fixture.h"

#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

TestSuite(sentences, .init = fixture_open, .fini = fixture_close);

Test(sentences, rows_are_converted_and_whole) {
    EXPECT_TEXT(run("SORT PARTS BY-DSND PRICE NAME PRICE BIN"),
                "P2|BRASS HINGE|12.50|B7\nP1|BOLT|0.35|C4]A2\nP3|WASHER|0.05|A1\n"
                "<result 405>3 ITEMS LISTED.\n");
    EXPECT_TEXT(run("SORT PARTS BY-EXP BIN BIN COUNT-SUPP"), "P3|A1\nP1|A2\nP2|B7\nP1|C4\n");
    EXPECT_TEXT(run("LIST PARTS 'P2' PRICE CONV \"\" COUNT-SUPP"), "P2|1250\n");
    EXPECT_TEXT(run("LIST PARTS 'P2' PRICE COUNT-SUPP INTO \"-.jsonl\""),
                "{\"ID\":\"P2\",\"PRICE\":12.50}\n");
    EXPECT_TEXT(run("LIST PARTS TOTAL PRICE DET-SUPP COUNT-SUPP"), "12.90\n");
    EXPECT_TEXT(run("LIST PARTS WITH NAME \"NUT\""), "<result 401>[401] NO ITEMS PRESENT\n");
}

static int check_shape(void *context, const PickaxeRow *row) {
    size_t *count = context;
    cr_expect_eq(row->number, ++*count);
    cr_assert_eq(row->count, 2);
    EXPECT_TEXT(row->id.data, *count == 1 ? "P3" : "P1");
    EXPECT_TEXT(row->names[0].data, "NAME");
    EXPECT_TEXT(row->names[1].data, "NAME_2");
    EXPECT_TEXT(row->headings[1].data, "Part name");
    return 0;
}

Test(sentences, a_row_has_its_number_its_id_and_its_names) {
    size_t count = 0;
    MUST(
        pickaxe_run(db, "LIST PARTS 'P3' 'P1' NAME NAME ID-SUPP", NULL, check_shape, NULL, &count));
    cr_expect_eq(count, 2);
}

Test(sentences, all_else_is_text_of_some_kind) {
    MUST(pickaxe_run(db, "LIST PARTS 'P2' PRICE COL-HDR-SUPP ID-SUPP", NULL, NULL, gather_text,
                     NULL));
    EXPECT_TEXT(gathered(), "   12.50\n");
    EXPECT_TEXT(run("COUNT PARTS 'P1' 'P9'"),
                "<result 407>1 ITEMS COUNTED.\n<warning 780>[780] ITEM \"P9\" NOT ON FILE.\n");
    EXPECT_TEXT(run("EXPORT PARTS \"-\" 'P3'"),
                "[\"P3\",\"WASHER\",\"5\",\"A1\"]\n<result 802>1 ITEMS EXPORTED.\n");
    MUST(pickaxe_run(db, "LIST PARTS", NULL, NULL, NULL, NULL));
}

Test(sentences, no_program_is_started_and_no_stream_is_read) {
    setenv("PICKAXE_PRINT", "touch started", 1);
    setenv("EDITOR", "touch started", 1);
    EXPECT_TEXT(run("LIST PARTS 'P2' PRICE COL-HDR-SUPP ID-SUPP LPTR"), "<job 0>   12.50\n\n");
    MUST(put("MD", "JOB", "PQN^L \"HELLO\""));
    EXPECT_TEXT(run("JOB"), "<job 0>HELLO\n\n");
    EXPECT_STATUS(attempt("LIST PARTS INTO \"parts.xlsx\""), PICKAXE_ERROR, "only the program");
    cr_expect(access("parts.xlsx", F_OK) != 0);
    EXPECT_STATUS(attempt("ED PARTS P1"), PICKAXE_ERROR, "there is no answer");
    EXPECT_STATUS(attempt("IMPORT PARTS \"-\""), PICKAXE_ERROR, "no standard input");
    EXPECT_STATUS(attempt("IMPORT NEW \"-.csv\""), PICKAXE_ERROR, "no standard input");
    cr_expect_neq(access("started", F_OK), 0);
}

Test(sentences, answers_serve_one_sentence) {
    MUST(pickaxe_run(db, "COPY PARTS P3", (const char *[]){"P4", "P5", NULL}, NULL, NULL, NULL));
    EXPECT_TEXT(get("PARTS", "P4"), "WASHER^5^A1");
    EXPECT_STATUS(attempt("COPY PARTS P3"), PICKAXE_ERROR, "no answer to the question \"TO:\"");
    EXPECT_TEXT(get("PARTS", "P5"), "(none)");
}

Test(sentences, a_proc_runs_as_in_the_program) {
    MUST(put(
        "MD", "JOB",
        "PQ^OSTART^HLIST PARTS NAME^PH^HCOUNT^P^HLIST PARTS ^A'2^H NAME COUNT-SUPP^P^HOFF^P^OEND"));
    for (int round = 0; round < 2; round++) {
        EXPECT_TEXT(
            run("JOB P3"),
            "START\n<failure 10>[10] FILE NAME MISSING\n  PROC JOB, line 6: COUNT\nP3|WASHER\n");
    }
}

static int stop_at_second(void *context, const PickaxeRow *row) {
    return gather_row(context, row) + (row->number == 2);
}

static int stop_at_once(void *context, int kind, int number, PickaxeBytes text) {
    return gather_text(context, kind, number, text) + 1;
}

Test(sentences, a_callback_stops_a_sentence_and_its_proc) {
    MUST(put("MD", "JOB", "PA^LIST PARTS NAME^DELETE PARTS P1"));
    EXPECT_STATUS(pickaxe_run(db, "JOB", NULL, stop_at_second, gather_text, NULL), PICKAXE_STOPPED,
                  "interrupted");
    EXPECT_TEXT(gathered(), "P1|BOLT\nP2|BRASS HINGE\n");
    EXPECT_STATUS(pickaxe_run(db, "JOB", NULL, NULL, stop_at_once, NULL), PICKAXE_STOPPED,
                  "interrupted");
    EXPECT_TEXT(get("PARTS", "P1"), "BOLT^35^C4]A2");
}

Test(sentences, misuse_is_refused) {
    EXPECT_STATUS(attempt(NULL), PICKAXE_MISUSE, "'sentence' is NULL");
    MUST(pickaxe_begin(db, 0));
    MUST(put("PARTS", "P4", "NUT"));
    EXPECT_STATUS(attempt("COUNT PARTS"), PICKAXE_MISUSE, "while a transaction is open");
    EXPECT_STATUS(pickaxe_readnext(db, NULL, NULL), PICKAXE_MISUSE, "'entry' is NULL");
    MUST(pickaxe_commit(db));
    EXPECT_TEXT(run("COUNT PARTS"), "<result 407>4 ITEMS COUNTED.\n");
}

/* As "P1 2", or "end". */
static const char *next(void) {
    static char text[32];
    PickaxeBytes entry;
    size_t position = 9;
    int status = pickaxe_readnext(db, &entry, &position);
    if (status == PICKAXE_NOT_FOUND && entry.length == 0 && position == 0) {
        return "end";
    }
    MUST(status);
    (void)snprintf(text, sizeof text, "%s %zu", entry.data, position);
    return text;
}

Test(sentences, readnext_gives_entries_and_positions) {
    EXPECT_TEXT(next(), "end");
    run("SSELECT PARTS BY-EXP BIN");
    const char *const entries[] = {"P3 1", "P1 2", "P2 1", "P1 1", "end", "end"};
    for (size_t i = 0; i < sizeof entries / sizeof *entries; i++) {
        EXPECT_TEXT(next(), entries[i]);
    }
}

Test(sentences, readnext_takes_the_list_from_the_sentences) {
    run("SELECT PARTS 'P2' 'P1' 'P3'");
    EXPECT_TEXT(next(), "P2 0");
    EXPECT_TEXT(run("COUNT PARTS"), "<result 407>3 ITEMS COUNTED.\n");
    EXPECT_TEXT(next(), "P1 0");
    run("SELECT PARTS WITH NAME \"NUT\"");
    EXPECT_TEXT(next(), "end");
}

Test(sentences, a_list_passes_to_the_next_sentence_even_if_it_is_empty) {
    run("SELECT PARTS WITH PRICE > \"1\"");
    EXPECT_TEXT(run("LIST PARTS NAME COUNT-SUPP"), "P2|BRASS HINGE\n");
    run("SELECT PARTS WITH NAME \"NUT\"");
    EXPECT_TEXT(run("LIST PARTS NAME"), "<result 401>[401] NO ITEMS PRESENT\n");
}
