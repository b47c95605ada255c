/* Conversions and U codes. */
#include "tests/lib/fixture.h"

#include <pthread.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdlib.h>

TestSuite(codes, .init = fixture_open, .fini = fixture_close);

static PickaxeBytes result;

static int convert(int direction, const char *code, const char *value) {
    return pickaxe_convert(db, direction, code, pickaxe_bytes(value), &result);
}

static const char *converted(int direction, const char *code, const char *value) {
    MUST(convert(direction, code, value));
    return result.data;
}

Test(codes, values_are_converted_both_ways) {
    EXPECT_TEXT(converted(PICKAXE_OCONV, "D", "0"), "31 DEC 1967");
    EXPECT_TEXT(converted(PICKAXE_ICONV, "D", result.data), "0");
    EXPECT_TEXT(converted(PICKAXE_OCONV, "", result.data), "0");
    EXPECT_TEXT(converted(PICKAXE_OCONV, "MR2,$", "123456\3755"), "$1,234.56\375$0.05");
    EXPECT_TEXT(converted(PICKAXE_ICONV, "D", ""), "");
    run("OPTION DATE-ORDER DMY");
    EXPECT_TEXT(converted(PICKAXE_ICONV, "D", "2/1/68"), "2");
}

Test(codes, a_translate_sees_the_open_transaction) {
    MUST(pickaxe_begin(db, 0));
    MUST(put("PARTS", "P4", "NUT"));
    EXPECT_TEXT(converted(PICKAXE_OCONV, "TPARTS;X;;1", "P4"), "NUT");
    MUST(pickaxe_rollback(db));
    EXPECT_TEXT(converted(PICKAXE_OCONV, "TPARTS;X;;1", "P4"), "");
}

Test(codes, what_cannot_be_converted_is_an_error) {
    EXPECT_STATUS(convert(PICKAXE_ICONV, "D", "31 FEB 2026"), PICKAXE_ERROR, "cannot read '31 FEB");
    EXPECT_STATUS(convert(PICKAXE_OCONV, "ZZ", "1"), PICKAXE_ERROR, "ZZ");
    EXPECT_STATUS(convert(0, "D", "1"), PICKAXE_MISUSE, "direction");
    EXPECT_STATUS(convert(PICKAXE_OCONV, NULL, "1"), PICKAXE_MISUSE, "'code' is NULL");
    EXPECT_STATUS(pickaxe_convert(db, PICKAXE_OCONV, "D", result, NULL), PICKAXE_MISUSE, "NULL");
}

/* Puts its context before a value, or takes it off. */
static int prefix(void *context, int direction, PickaxeBytes value, PickaxeCall *call) {
    size_t length = strlen(context);
    if (direction == PICKAXE_OCONV) {
        pickaxe_result(call, pickaxe_bytes(context));
        pickaxe_result(call, pickaxe_bytes(value.data)); /* which relies on the NUL */
    } else if (strncmp(value.data, context, length) == 0) {
        pickaxe_result(call, pickaxe_bytes(value.data + length));
    }
    return 0;
}

Test(codes, a_u_code_works_wherever_a_code_does) {
    MUST(pickaxe_register(db, "u50bb", prefix, "#"));
    MUST(put("DICT PARTS", "TAG", "A^3^Tag^^^^U50BB^^L^4"));
    EXPECT_TEXT(run("LIST PARTS WITH TAG \"#A2\" TAG COUNT-SUPP"), "P1|#C4]#A2\n");
    EXPECT_TEXT(run("LIST PARTS 'P3' EVAL \"OCONV(NAME,'U50BB')\" COUNT-SUPP"), "P3|#WASHER\n");
    EXPECT_TEXT(converted(PICKAXE_ICONV, "U50BB", "#7"), "7");
    EXPECT_STATUS(convert(PICKAXE_ICONV, "U50BB", "7"), PICKAXE_ERROR, "cannot read '7'");
    EXPECT_STATUS(attempt("COUNT PARTS WITH TAG \"A2\""), PICKAXE_ERROR, "U50BB");
}

Test(codes, a_u_code_can_be_replaced_and_removed) {
    MUST(pickaxe_register(db, "U1", prefix, "old"));
    MUST(pickaxe_register(db, "U2", prefix, "two"));
    MUST(pickaxe_register(db, "u1", prefix, "new"));
    EXPECT_TEXT(converted(PICKAXE_OCONV, "U1\375U2", "."), "twonew.");
    MUST(pickaxe_register(db, "U1", NULL, NULL));
    MUST(pickaxe_register(db, "U3", NULL, NULL));
    EXPECT_STATUS(convert(PICKAXE_OCONV, "U1", "."), PICKAXE_ERROR, "not registered");
    EXPECT_TEXT(converted(PICKAXE_OCONV, "U2", "."), "two.");

    EXPECT_STATUS(pickaxe_register(db, "50BB", prefix, ""), PICKAXE_ERROR, "is not U and then");
    EXPECT_STATUS(pickaxe_register(db, "U", prefix, ""), PICKAXE_ERROR, "is not U and then");
    EXPECT_STATUS(pickaxe_register(db, "U 1", prefix, ""), PICKAXE_ERROR, "is not U and then");
    EXPECT_STATUS(pickaxe_register(db, NULL, prefix, ""), PICKAXE_MISUSE, "'code' is NULL");
    MUST(pickaxe_begin(db, 0));
    EXPECT_STATUS(pickaxe_register(db, "U1", prefix, ""), PICKAXE_MISUSE, "transaction");
}

static int fail(void *context, int direction, PickaxeBytes value, PickaxeCall *call) {
    (void)direction;
    (void)value;
    pickaxe_result(call, (PickaxeBytes){context, 7});
    return 1;
}

Test(codes, a_u_code_can_fail) {
    MUST(pickaxe_register(db, "U1", fail, "no rate"));
    EXPECT_STATUS(attempt("LIST PARTS NAME CONV \"U1\""), PICKAXE_ERROR,
                  "the user code U1 failed on 'BOLT': no rate");
    MUST(pickaxe_register(db, "U1", fail, NULL));
    EXPECT_STATUS(convert(PICKAXE_OCONV, "U1", "1"), PICKAXE_MISUSE, "NULL");
}

typedef struct Tally {
    pthread_t caller;
    atomic_size_t strangers; /* calls of the code on other threads */
    atomic_size_t exposed;   /* those of them that a signal of the host could land on */
    size_t faults;
    size_t rows;
} Tally;

static int note_thread(void *context, int direction, PickaxeBytes value, PickaxeCall *call) {
    Tally *tally = context;
    if (!pthread_equal(pthread_self(), tally->caller)) {
        sigset_t blocked;
        pthread_sigmask(SIG_BLOCK, NULL, &blocked);
        tally->strangers++;
        tally->exposed += !sigismember(&blocked, SIGCHLD);
    }
    return prefix("0", direction, value, call);
}

static int check_order(void *context, const PickaxeRow *row) {
    Tally *tally = context;
    tally->faults += !pthread_equal(pthread_self(), tally->caller) || *row->cells[1].data != '0' ||
                     strtoul(row->cells[1].data, NULL, 10) != ++tally->rows;
    return 0;
}

Test(codes, rows_come_in_order_on_the_calling_thread) {
    const size_t count = 20000;
    make_many(count);
    MUST(put("DICT MANY", "N", "A^1^N^^^^U1^^R^6"));
    for (int flags = 0; flags <= PICKAXE_ONE_THREAD; flags += PICKAXE_ONE_THREAD) {
        Tally tally = {.caller = pthread_self()};
        MUST(pickaxe_close(db));
        MUST(pickaxe_open(ACCOUNT, flags, &db));
        MUST(pickaxe_register(db, "U1", note_thread, &tally));
        MUST(pickaxe_run(db, "SORT MANY BY N N", NULL, check_order, NULL, &tally));
        cr_expect(tally.rows == count && tally.faults == 0 && tally.exposed == 0);
        cr_expect(flags == 0 || tally.strangers == 0);
    }
}
