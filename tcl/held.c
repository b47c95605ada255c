#include "tcl/held.h"

enum {
    HELD_MEMORY = 1 << 20
};

typedef struct Heading {
    UtteranceKind kind;
    int number;
    size_t length;
} Heading;

void held_add(Held *held, Utterance utterance) {
    Heading heading = {utterance.kind, utterance.number, utterance.text.length};
    held->texts.memory_limit = HELD_MEMORY;
    held->has_failed = held->has_failed ||
                       !spool_append(&held->texts, (Slice){(const char *)&heading, sizeof heading},
                                     &held->failure) ||
                       !spool_append(&held->texts, utterance.text, &held->failure);
}

static bool take(const Held *held, uint64_t *offset, size_t count, Buffer *out, Error *error) {
    buffer_reset(out);
    *offset += count;
    return spool_read(&held->texts, *offset - count, count, out, error);
}

/* Ctrl-C silences a report, but comes too late to fail the change that it tells of. */
bool held_send(Held *held, Output *output, Error *error) {
    Buffer text = {0};
    bool ok = !held->has_failed;
    if (!ok) {
        *error = held->failure;
    }
    for (uint64_t offset = 0; ok && offset < spool_size(&held->texts);) {
        Heading heading;
        ok = take(held, &offset, sizeof heading, &text, error);
        if (ok) {
            memcpy(&heading, text.data, sizeof heading);
            ok = take(held, &offset, heading.length, &text, error);
            Utterance utterance = {heading.kind, heading.number, buffer_slice(&text)};
            ok = ok &&
                 (output_utter(output, utterance, error) || error->number == ERROR_INTERRUPTED);
        }
    }
    buffer_release(&text);
    spool_release(&held->texts);
    held->has_failed = false;
    return ok;
}
