#include "access/thread/explain.h"

#include <inttypes.h>

static void append_tests(Buffer *text, const JoinTest *tests, const char *label) {
    for (const JoinTest *test = tests; test; test = test->next) {
        buffer_printf(text, "\n%8s%s ", "", label);
        if (test->link) {
            buffer_printf(text, "%.*s TO %.*s", SLICE_ARGS(test->link->sides[0].key->name),
                          SLICE_ARGS(test->link->sides[1].key->name));
        } else {
            buffer_append(text, test->text);
        }
    }
}

static void append_way(Buffer *text, const Join *join, const JoinStep *step) {
    if (join->has_entries) {
        buffer_append(text, SLICE("from the workfile's entries"));
    } else if (step->index) {
        buffer_printf(text, "by the index on %.*s", SLICE_ARGS(step->index->name));
    } else if (step->to) {
        buffer_append(text, step->to->plain ? SLICE("by a hash table") : SLICE("by item-id"));
    } else if (join->list) {
        buffer_printf(text, "the %" PRIu64 " that pass the test", join->list->count);
    } else {
        buffer_append(text, SLICE("by a scan"));
    }
}

bool join_explain(const Request *request, const Join *join, Error *error) {
    Buffer text = {0};
    for (const JoinStep *step = join->steps; step < join->steps + join->step_count; step++) {
        buffer_printf(&text, "%s%.*s, ", step == join->steps ? "SOURCE  " : "\nJOIN    ",
                      SLICE_ARGS(join->thread->members.members[step->member].label));
        append_way(&text, join, step);
        append_tests(&text, step->table_tests, "of the items with");
        append_tests(&text, step->tests, "then the test");
    }
    buffer_append(&text, SLICE("\nSINK    the current workfile"));
    bool ok =
        buffer_check(&text, error) && request_say_text(request, 0, buffer_slice(&text), error);
    buffer_release(&text);
    return ok;
}
