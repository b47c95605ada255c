#include "base/watch.h"

#include "tests/support/expect.h"

static void note_progress(void *context, const char *activity, uint64_t done, uint64_t total) {
    cr_expect_str_eq(activity, "sorting");
    *(uint64_t *)context = done * 100 / total;
}

Test(watch, a_zeroed_watch_stops_nothing) {
    Error error;
    cr_expect(watch_progress(&(Watch){0}, "sorting", 1, 2, &error));
}

Test(watch, work_is_heard_and_can_be_interrupted) {
    atomic_bool interrupted = false;
    uint64_t percent = 0;
    Watch watch = {.interrupted = &interrupted, .context = &percent, .progress = note_progress};
    Error error;
    cr_expect(watch_progress(&watch, "sorting", 1, 4, &error) && percent == 25);
    interrupted = true;
    cr_expect(!watch_check(&watch, &error) && error.number == ERROR_INTERRUPTED);
    cr_expect_not(watch_progress(&watch, "sorting", 2, 4, &error));
}
