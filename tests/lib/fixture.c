#include "tests/lib/fixture.h"

#include <fcntl.h>
#include <ftw.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

enum {
    TEXT_LIMIT = 16 << 10
};

Pickaxe *db;

static char folder[] = "/tmp/pickaxe-lib-XXXXXX";
static int streams[STDERR_FILENO + 1];
static char text[TEXT_LIMIT];
static size_t length;

/* All three become one file, whose one line is there to be read by mistake. */
static void trap_streams(void) {
    int trap = open("streams", O_RDWR | O_CREAT, 0600);
    cr_assert_eq(pwrite(trap, "Y\n", 2, 0), 2);
    for (int i = STDIN_FILENO; i <= STDERR_FILENO; i++) {
        streams[i] = dup(i);
        cr_assert_eq(dup2(trap, i), i);
    }
    close(trap);
}

static void check_streams(void) {
    (void)fflush(NULL);
    off_t moved = lseek(STDOUT_FILENO, 0, SEEK_CUR);
    for (int i = STDIN_FILENO; i <= STDERR_FILENO; i++) {
        dup2(streams[i], i);
        close(streams[i]);
    }
    if (moved != 0) {
        (void)fputs("a standard stream was used\n", stderr);
        abort(); /* a failed assertion would not count by now */
    }
}

void fixture_open(void) {
    cr_assert(mkdtemp(folder) && chdir(folder) == 0);
    trap_streams();
    MUST(pickaxe_open(ACCOUNT, PICKAXE_CREATE, &db));
    run("CREATE-FILE PARTS");
    MUST(pickaxe_begin(db, 0));
    MUST(put("DICT PARTS", "NAME", "A^1^Part]name^^^^^^L^4"));
    MUST(put("DICT PARTS", "PRICE", "A^2^Price^^^^MR2^^R^8"));
    MUST(put("DICT PARTS", "BIN", "A^3^Bin^^^^^^L^4"));
    MUST(put("PARTS", "P1", "BOLT^35^C4]A2"));
    MUST(put("PARTS", "P2", "BRASS HINGE^1250^B7"));
    MUST(put("PARTS", "P3", "WASHER^5^A1"));
    MUST(pickaxe_commit(db));
}

static int remove_entry(const char *path, const struct stat *status, int kind, struct FTW *walk) {
    (void)status;
    (void)kind;
    (void)walk;
    return remove(path);
}

void fixture_close(void) {
    int status = pickaxe_close(db);
    check_streams();
    if (status != PICKAXE_OK || nftw(folder, remove_entry, 4, FTW_DEPTH | FTW_PHYS) != 0) {
        abort();
    }
}

void expect_status(const char *call, int actual, int expected, const char *words) {
    const char *message = pickaxe_error(db, NULL);
    cr_expect(actual == expected && strstr(message, words), "%s gave %d, \"%s\"", call, actual,
              message);
}

void expect_text(const char *source, const char *actual, const char *expected) {
    cr_expect(strcmp(actual, expected) == 0, "%s gave \"%s\", not \"%s\"", source, actual,
              expected);
}

static char swap_mark(char byte, const char *from, const char *to) {
    const char *found = memchr(from, byte, 2);
    return *(found ? to + (found - from) : &byte);
}

int put(const char *file, const char *id, const char *body) {
    char marked[256];
    size_t size = strlen(body);
    cr_assert_leq(size, sizeof marked);
    for (size_t i = 0; i < size; i++) {
        marked[i] = swap_mark(body[i], "^]", "\376\375");
    }
    return pickaxe_write(db, file, pickaxe_bytes(id), (PickaxeBytes){marked, size});
}

static void gather(PickaxeBytes bytes) {
    cr_assert(length + bytes.length < sizeof text && bytes.data[bytes.length] == '\0');
    for (size_t i = 0; i < bytes.length; i++) {
        text[length++] = swap_mark(bytes.data[i], "\376\375", "^]");
    }
}

const char *gathered(void) {
    text[length] = '\0';
    length = 0;
    return text;
}

const char *get(const char *file, const char *id) {
    PickaxeBytes body;
    int status = pickaxe_read(db, file, pickaxe_bytes(id), &body);
    if (status == PICKAXE_NOT_FOUND) {
        return "(none)";
    }
    MUST(status);
    length = 0;
    gather(body);
    return gathered();
}

int gather_row(void *context, const PickaxeRow *row) {
    (void)context;
    for (size_t i = 0; i < row->count; i++) {
        gather(row->cells[i]);
        gather(pickaxe_bytes(i + 1 < row->count ? "|" : "\n"));
    }
    return 0;
}

int gather_text(void *context, int kind, int number, PickaxeBytes bytes) {
    static const char *const kinds[] = {"", "", "result", "warning", "failure", "job"};
    char label[32] = "";
    (void)context;
    if (kind != PICKAXE_REPORT) {
        (void)snprintf(label, sizeof label, "<%s %d>", kinds[kind], number);
    }
    gather(pickaxe_bytes(label));
    gather(bytes);
    gather(pickaxe_bytes(kind == PICKAXE_REPORT ? "" : "\n"));
    return 0;
}

int attempt(const char *sentence) {
    length = 0;
    return pickaxe_run(db, sentence, NULL, gather_row, gather_text, NULL);
}

const char *run(const char *sentence) {
    MUST(attempt(sentence));
    return gathered();
}

void make_many(size_t count) {
    run("CREATE-FILE MANY");
    int status = pickaxe_begin(db, 0);
    for (size_t i = 1; i <= count && status == PICKAXE_OK; i++) {
        char id[128]; /* with a wide attribute 2, few items make many batches */
        (void)snprintf(id, sizeof id, "%zu\376%100s", i, "");
        status =
            pickaxe_write(db, "MANY", (PickaxeBytes){id, strcspn(id, "\376")}, pickaxe_bytes(id));
    }
    MUST(status);
    MUST(pickaxe_commit(db));
}
