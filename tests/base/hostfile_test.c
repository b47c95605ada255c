#include "base/hostfile.h"

#include "tests/support/expect.h"

#include <fcntl.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

/* Criterion gives each test a process, and so a folder, of its own. */
static char folder[] = "hostfile-test-XXXXXX";

static void enter_folder(void) {
    cr_assert(mkdtemp(folder) && chdir(folder) == 0);
}

/* Each test ends with this, after removing the files that it meant to make. */
static void expect_nothing_left(void) {
    cr_expect(chdir("..") == 0 && rmdir(folder) == 0, "something was left in %s", folder);
}

static void write_whole(const char *path, const char *text) {
    HostFile file;
    Error error;
    cr_assert(hostfile_create(&file, path, &error) &&
                  hostfile_write(&file, slice_of(text), &error) &&
                  hostfile_commit(&file, &(Watch){0}, &error),
              "%s", error.text);
}

static void expect_content(int descriptor, const char *expected) {
    char text[32] = "";
    cr_assert_geq(read(descriptor, text, sizeof text - 1), 0);
    cr_expect_str_eq(text, expected);
    close(descriptor);
}

TestSuite(hostfile, .init = enter_folder);

Test(hostfile, a_file_changes_only_when_committed) {
    write_whole("out", "old text");
    HostFile file;
    Error error;
    cr_assert(hostfile_create(&file, "out", &error) && hostfile_write(&file, SLICE("new"), &error));
    expect_content(open("out", O_RDONLY), "old text");
    cr_assert(hostfile_commit(&file, &(Watch){0}, &error));
    expect_content(open("out", O_RDONLY), "new");
    unlink("out");
    expect_nothing_left();
}

static bool refuse(void *context) {
    (void)context;
    return false;
}

Test(hostfile, work_that_was_interrupted_or_left_behind_commits_nothing) {
    atomic_bool raised = true;
    const Watch watches[] = {{.interrupted = &raised}, {.insist = refuse}};
    for (size_t i = 0; i < COUNT_OF(watches); i++) {
        HostFile file;
        Error error;
        cr_assert(hostfile_create(&file, "out", &error));
        EXPECT_FAILURE(hostfile_commit(&file, &watches[i], &error), &error, "interrupted");
    }
    expect_nothing_left();
}

Test(hostfile, what_is_not_committed_is_dropped) {
    HostFile file;
    Error error;
    cr_assert(hostfile_create(&file, "out", &error) && hostfile_write(&file, SLICE("x"), &error));
    hostfile_release(&file);
    expect_nothing_left();
}

Test(hostfile, a_link_and_the_permissions_are_kept) {
    write_whole("out", "old");
    cr_assert(chmod("out", 0640) == 0 && symlink("out", "link") == 0);
    write_whole("link", "new");
    expect_content(open("out", O_RDONLY), "new");
    struct stat status;
    cr_expect(stat("out", &status) == 0 && (status.st_mode & 0777) == 0640);
    unlink("link");
    unlink("out");
    expect_nothing_left();
}

Test(hostfile, a_pipe_is_written_and_not_replaced) {
    cr_assert_eq(mkfifo("pipe", 0600), 0);
    int reader = open("pipe", O_RDONLY | O_NONBLOCK);
    write_whole("pipe", "through");
    expect_content(reader, "through");
    unlink("pipe");
    expect_nothing_left();
}

Test(hostfile, a_bad_path_is_named_with_the_reason) {
    HostFile file;
    Error error;
    EXPECT_FAILURE(hostfile_create(&file, "no/out", &error), &error, "no/out: No such file");
    EXPECT_FAILURE(hostfile_create(&file, ".", &error), &error, ".: Is a directory");
    EXPECT_FAILURE(hostfile_create_new(&file, "no/out", 0600, &error), &error, "no/out: No such");
    cr_expect(!file.path && !file.draft, "the file is not closed");
    expect_nothing_left();
}
