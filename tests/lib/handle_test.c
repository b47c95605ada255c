/* Opening, closing, errors, and who may use a handle when. */
#include "tests/lib/fixture.h"

#include <fcntl.h>
#include <pthread.h>
#include <sys/file.h>
#include <sys/wait.h>
#include <unistd.h>

TestSuite(handle, .init = fixture_open, .fini = fixture_close);

static void expect_refusal(const char *folder, int flags, int status, const char *words) {
    Pickaxe *other = NULL;
    cr_expect_eq(pickaxe_open(folder, flags, &other), status, "for %s", words);
    cr_expect(strstr(pickaxe_error(other, NULL), words), "%s", pickaxe_error(other, NULL));
    cr_expect_eq(pickaxe_begin(other, 0), PICKAXE_MISUSE);
    cr_expect_eq(pickaxe_close(other), PICKAXE_OK);
}

Test(handle, an_open_that_fails_says_why) {
    expect_refusal("absent", 0, PICKAXE_ERROR, "there is no account in absent");
    expect_refusal("", PICKAXE_CREATE, PICKAXE_ERROR, "is empty");
    expect_refusal(NULL, 0, PICKAXE_MISUSE, "'folder' is NULL");
    expect_refusal("absent", 64 | PICKAXE_CREATE, PICKAXE_MISUSE, "no flag 64");
    expect_refusal("absent", PICKAXE_CREATE | PICKAXE_READ_ONLY, PICKAXE_MISUSE, "does not go");
    cr_expect_neq(access("absent", F_OK), 0);
    cr_expect_eq(pickaxe_open(ACCOUNT, 0, NULL), PICKAXE_MISUSE);
}

Test(handle, an_account_is_open_once_by_any_path) {
    cr_assert_eq(symlink(ACCOUNT, "link"), 0);
    expect_refusal(ACCOUNT, 0, PICKAXE_ERROR, "already open in this process");
    expect_refusal("./link/", PICKAXE_READ_ONLY, PICKAXE_ERROR, "already open in this process");

    Pickaxe *other = NULL;
    MUST(pickaxe_open("other", PICKAXE_CREATE, &other));
    MUST(pickaxe_close(db));
    MUST(pickaxe_open("link", 0, &db));
    expect_refusal("other", 0, PICKAXE_ERROR, "already open in this process");
    MUST(pickaxe_close(other));
    EXPECT_TEXT(get("PARTS", "P3"), "WASHER^5^A1");
}

Test(handle, read_only_changes_nothing_and_writes_no_file) {
    MUST(pickaxe_close(db));
    MUST(pickaxe_open(ACCOUNT, PICKAXE_READ_ONLY, &db));
    EXPECT_STATUS(put("PARTS", "P4", "NUT"), PICKAXE_ERROR, "read-only");
    EXPECT_STATUS(pickaxe_begin(db, 0), PICKAXE_ERROR, "read-only");
    EXPECT_STATUS(attempt("DELETE PARTS P1"), PICKAXE_ERROR, "read-only");
    EXPECT_STATUS(attempt("LIST PARTS INTO \"parts.csv\""), PICKAXE_ERROR, "read-only");
    EXPECT_TEXT(run("COUNT PARTS"), "<result 407>3 ITEMS COUNTED.\n");
}

/* Counts the functions that refuse the handle. */
static int count_refusals(Pickaxe *handle) {
    PickaxeBytes bytes = pickaxe_bytes("P1");
    const int statuses[] = {
        pickaxe_run(handle, "CLEAR-FILE PARTS", NULL, NULL, NULL, NULL),
        pickaxe_write(handle, "PARTS", pickaxe_bytes("P1"), bytes),
        pickaxe_delete(handle, "PARTS", pickaxe_bytes("P1")),
        pickaxe_read(handle, "PARTS", pickaxe_bytes("P1"), &bytes),
        pickaxe_readnext(handle, &bytes, NULL),
        pickaxe_begin(handle, 0),
        pickaxe_commit(handle),
        pickaxe_rollback(handle),
        pickaxe_convert(handle, PICKAXE_OCONV, "D", pickaxe_bytes("1"), &bytes),
        pickaxe_register(handle, "U1", NULL, NULL),
        pickaxe_close(handle),
    };
    int count = 0;
    for (size_t i = 0; i < sizeof statuses / sizeof *statuses; i++) {
        count += statuses[i] == PICKAXE_MISUSE;
    }
    return count;
}

enum {
    FUNCTION_COUNT = 11
};

Test(handle, null_is_no_handle) {
    int number = 1;
    cr_expect_eq(count_refusals(NULL), FUNCTION_COUNT - 1); /* it can be closed */
    pickaxe_interrupt(NULL);
    cr_expect(strstr(pickaxe_error(NULL, &number), "no handle"));
    cr_expect_eq(number, 0);
}

static int call_back_in(void *context, const PickaxeRow *row) {
    cr_expect_eq(count_refusals(db), FUNCTION_COUNT);
    cr_expect(strstr(pickaxe_error(db, NULL), "a callback may not use it"));
    return gather_row(context, row);
}

Test(handle, a_callback_cannot_call_back_in) {
    MUST(pickaxe_run(db, "LIST PARTS PRICE", NULL, call_back_in, NULL, NULL));
    EXPECT_TEXT(gathered(), "P1|0.35\nP2|12.50\nP3|0.05\n");
}

static void *count_on_thread(void *count) {
    *(int *)count = count_refusals(db);
    return NULL;
}

static void *write_on_thread(void *status) {
    *(int *)status = pickaxe_write(db, "PARTS", pickaxe_bytes("P5"), pickaxe_bytes("PIN"));
    return NULL;
}

static int on_thread(void *(*work)(void *)) {
    pthread_t thread;
    int result = -1;
    cr_assert(pthread_create(&thread, NULL, work, &result) == 0 && pthread_join(thread, NULL) == 0);
    return result;
}

Test(handle, a_transaction_keeps_the_handle_to_its_thread) {
    MUST(pickaxe_begin(db, 0));
    MUST(put("PARTS", "P4", "NUT"));
    cr_expect_eq(on_thread(count_on_thread), FUNCTION_COUNT);
    cr_expect(strstr(pickaxe_error(db, NULL), "another thread"));
    MUST(pickaxe_commit(db));
    MUST(on_thread(write_on_thread));
    EXPECT_TEXT(run("LIST PARTS 'P4' 'P5' NAME COUNT-SUPP"), "P4|NUT\nP5|PIN\n");
}

static bool write_as_child(void) {
    Pickaxe *own = NULL;
    return count_refusals(db) == FUNCTION_COUNT && strstr(pickaxe_error(db, NULL), "fork") &&
           pickaxe_open(ACCOUNT, 0, &own) == PICKAXE_OK &&
           pickaxe_write(own, "PARTS", pickaxe_bytes("P1"), pickaxe_bytes("NEW")) == PICKAXE_OK &&
           pickaxe_close(own) == PICKAXE_OK;
}

Test(handle, a_child_opens_its_own_and_a_snapshot_does_not_see_it) {
    MUST(pickaxe_begin(db, PICKAXE_READ_ONLY));
    pid_t child = fork();
    if (child == 0) {
        _exit(!write_as_child());
    }
    int status = -1;
    cr_assert(waitpid(child, &status, 0) == child && status == 0);
    EXPECT_TEXT(get("PARTS", "P1"), "BOLT^35^C4]A2");
    MUST(pickaxe_commit(db));
    EXPECT_TEXT(get("PARTS", "P1"), "NEW");
}

static void *interrupt_for_ever(void *unused) {
    for (;;) {
        pickaxe_interrupt(db);
        usleep(1000);
    }
    return unused;
}

Test(handle, an_interrupt_ends_a_wait_for_a_writer_and_is_then_forgotten) {
    int writer = open(ACCOUNT "/data.mdb", O_RDONLY);
    pthread_t thread;
    cr_assert_eq(flock(writer, LOCK_EX), 0);
    cr_assert_eq(pthread_create(&thread, NULL, interrupt_for_ever, NULL), 0);
    EXPECT_STATUS(pickaxe_begin(db, 0), PICKAXE_STOPPED, "interrupted");
    cr_assert(pthread_cancel(thread) == 0 && pthread_join(thread, NULL) == 0);
    close(writer);
    pickaxe_interrupt(db);
    EXPECT_TEXT(run("COUNT PARTS"), "<result 407>3 ITEMS COUNTED.\n");
}

Test(handle, the_last_error_has_its_number_and_outlasts_a_success) {
    int number = -1;
    EXPECT_TEXT(pickaxe_error(db, &number), "");
    cr_expect_eq(number, 0);
    cr_expect_eq(attempt("  COUNT PRATS"), PICKAXE_ERROR);
    run("COUNT PARTS");
    EXPECT_TEXT(pickaxe_error(db, &number), "[201] 'PRATS' IS NOT A FILE NAME\n"
                                            "  COUNT PRATS\n"
                                            "        ^^^^^\n"
                                            "  Did you mean PARTS?");
    cr_expect_eq(number, 201);
}

Test(handle, the_account_never_takes_the_place_of_a_closed_stream) {
    int saved = dup(STDOUT_FILENO);
    MUST(pickaxe_close(db));
    close(STDOUT_FILENO);
    int status = pickaxe_open(ACCOUNT, 0, &db);
    int flags = fcntl(STDOUT_FILENO, F_GETFD);
    dup2(saved, STDOUT_FILENO);
    MUST(status);
    cr_expect_eq(flags, -1);
}
