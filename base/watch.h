/*
 * How long work is watched: it asks often whether to stop, and now and then says how far it is.
 * A zeroed Watch never stops anything and hears nothing.
 */
#ifndef BASE_WATCH_H
#define BASE_WATCH_H

#include "base/error.h"

#include <stdatomic.h>

/* Error numbers for work that a person ended. They stay clear of PICK's, which are positive. */
enum {
    ERROR_INTERRUPTED = -1,
    ERROR_ABANDONED = -2 /* the reader has seen enough, which is no failure */
};

typedef struct Watch {
    const atomic_bool *interrupted;
    void *context;
    /* Called only on the thread that started the work. `total` is 0 where it is not known. */
    void (*progress)(void *context, const char *activity, uint64_t done, uint64_t total);
    bool (*insist)(void *context); /* likewise; see watch_insist */
} Watch;

MUST_CHECK static inline bool watch_fail(Error *error) {
    return FAIL_NUMBERED(error, ERROR_INTERRUPTED, "interrupted");
}

/*
 * Any thread may ask. Once raised, it stays so until the work has ended. So a loop that cannot fail
 * may simply stop, if a watch_check comes before its result is used.
 */
static inline bool watch_is_raised(const Watch *watch) {
    return watch->interrupted && atomic_load_explicit(watch->interrupted, memory_order_relaxed);
}

MUST_CHECK static inline bool watch_check(const Watch *watch, Error *error) {
    return !watch_is_raised(watch) || watch_fail(error);
}

/*
 * Comes before any change that outlasts the work. Whoever raises the watch may stop waiting, and
 * say that nothing was done. This fails if that has happened, and else it rules it out.
 */
MUST_CHECK static inline bool watch_insist(const Watch *watch, Error *error) {
    return !watch->insist || watch->insist(watch->context) || watch_fail(error);
}

/* The last chance to stop, just before a commit. */
MUST_CHECK static inline bool watch_check_finally(const Watch *watch, Error *error) {
    return watch_check(watch, error) && watch_insist(watch, error);
}

/* Reports progress, and checks too. */
MUST_CHECK static inline bool watch_progress(const Watch *watch, const char *activity,
                                             uint64_t done, uint64_t total, Error *error) {
    if (watch->progress) {
        watch->progress(watch->context, activity, done, total);
    }
    return watch_check(watch, error);
}

#endif
