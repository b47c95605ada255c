#include "base/tempfile.h"

#include "tests/support/expect.h"

#include <fcntl.h>
#include <signal.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <unistd.h>

static void expect_content(const TempFile *file, uint64_t offset, const char *expected) {
    Buffer out = {0};
    Error error;
    cr_assert(tempfile_read(file, offset, strlen(expected), &out, &error), "%s", error.text);
    EXPECT_SLICE(buffer_slice(&out), expected);
    buffer_release(&out);
}

Test(tempfile, what_is_appended_is_read_back) {
    TempFile file = {0};
    Error error;
    expect_content(&file, 0, "");
    cr_assert(tempfile_append(&file, SLICE("first "), &error));
    expect_content(&file, 1, "irs");
    cr_assert(tempfile_append(&file, SLICE("second"), &error));
    expect_content(&file, 0, "first second");
    cr_expect_eq(file.size, 12);
    tempfile_release(&file);
}

Test(tempfile, the_folder_is_tmpdir) {
    cr_assert_eq(setenv("TMPDIR", "", 1), 0);
    cr_expect_str_eq(tempfile_folder(), "/tmp");
    cr_assert_eq(setenv("TMPDIR", "/elsewhere", 1), 0);
    cr_expect_str_eq(tempfile_folder(), "/elsewhere");
}

Test(tempfile, nothing_is_left_in_the_folder) {
    char folder[] = "tempfile-test-XXXXXX";
    cr_assert(mkdtemp(folder) && setenv("TMPDIR", folder, 1) == 0);
    TempFile file = {0};
    Error error;
    cr_expect(tempfile_append(&file, SLICE("x"), &error));
    cr_expect_eq(rmdir(folder), 0, "the folder is not empty");

    int descriptor = file.descriptor;
    cr_expect_eq(fcntl(descriptor, F_GETFD), FD_CLOEXEC);
    tempfile_release(&file);
    cr_expect_eq(fcntl(descriptor, F_GETFD), -1);

    EXPECT_FAILURE(tempfile_append(&file, SLICE("x"), &error), &error, folder);
    cr_expect(strstr(error.text, "No such file or directory"));
}

Test(tempfile, reading_past_the_end_fails_and_adds_nothing) {
    TempFile file = {0};
    Buffer out = {0};
    Error error;
    EXPECT_FAILURE(tempfile_read(&file, 0, 1, &out, &error), &error, "cannot read");
    cr_assert(tempfile_append(&file, SLICE("four"), &error));
    EXPECT_FAILURE(tempfile_read(&file, 2, 3, &out, &error), &error, "cannot read");
    cr_expect_eq(out.length, 0);
    buffer_release(&out);
    tempfile_release(&file);
}

Test(tempfile, an_append_that_fails_halfway_is_undone) {
    struct rlimit usual;
    cr_assert(getrlimit(RLIMIT_FSIZE, &usual) == 0 && signal(SIGXFSZ, SIG_IGN) != SIG_ERR);
    TempFile file = {0};
    Error error;
    cr_assert(tempfile_append(&file, SLICE("kept "), &error));

    cr_assert_eq(setrlimit(RLIMIT_FSIZE, &(struct rlimit){8, usual.rlim_max}), 0);
    bool ok = tempfile_append(&file, SLICE("too much"), &error);
    cr_assert_eq(setrlimit(RLIMIT_FSIZE, &usual), 0);
    EXPECT_FAILURE(ok, &error, "cannot write a temporary file");

    cr_assert(tempfile_append(&file, SLICE("next"), &error));
    expect_content(&file, 0, "kept next");
    tempfile_release(&file);
}
