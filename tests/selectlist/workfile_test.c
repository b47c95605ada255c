#include "selectlist/workfile.h"

#include "tests/support/expect.h"

Test(workfile, an_interrupted_change_leaves_the_entries_alone) {
    atomic_bool interrupted = false;
    const Watch watch = {.interrupted = &interrupted};
    Workfiles workfiles = {0};
    Workfile *workfile = &workfiles.files[0];
    const WorkfilePointer start = {0};
    Error error;
    cr_assert(workfiles_define(&workfiles, 1, SLICE("THREAD IS \"F\""), 1, 1024, &error));
    cr_assert(workfile_write(workfile, start, SLICE("A\xFE"), &watch, &error));

    interrupted = true;
    EXPECT_FAILURE(workfile_write(workfile, workfile->pointer, SLICE("B\xFE"), &watch, &error),
                   &error, "interrupted");
    EXPECT_FAILURE(workfile_write(workfile, start, SLICE("LONGER\xFE"), &watch, &error), &error,
                   "interrupted");
    EXPECT_FAILURE(workfile_cut(workfile, start, &watch, &error), &error, "interrupted");
    cr_expect_eq(spool_size(&workfile->entries.text), 2);
    workfiles_release(&workfiles);
}
