#include "base/stream.h"

#include "tests/support/expect.h"

#include <errno.h>
#include <unistd.h>

Test(stream, a_pipe_is_read_to_its_end_and_a_stalled_one_can_be_interrupted) {
    int ends[2];
    cr_assert_eq(pipe(ends), 0);
    FILE *stream = fdopen(ends[0], "r");
    Buffer out = {0};
    Error error;
    atomic_bool interrupted = true;
    EXPECT_FAILURE(stream_read(stream, 1, &(Watch){.interrupted = &interrupted}, &out, &error),
                   &error, "interrupted");

    cr_assert(write_fully(ends[1], SLICE("ORDERS")) == 0 && close(ends[1]) == 0);
    cr_assert(stream_read(stream, 2, &(Watch){0}, &out, &error));
    EXPECT_SLICE(buffer_slice(&out), "OR");
    cr_assert(stream_read(stream, 100, &(Watch){0}, &out, &error));
    EXPECT_SLICE(buffer_slice(&out), "ORDERS");
    buffer_release(&out);
    (void)fclose(stream);
}

Test(stream, write_fully_returns_the_errno) {
    cr_expect_eq(write_fully(-1, SLICE("x")), EBADF);
    cr_expect_eq(write_fully(-1, SLICE("")), 0);
}
