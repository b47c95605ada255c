/*
 * The working memory of an Evaluation.
 *
 * A result is built in the work buffer and then moved to the scratch arena. Only one is built at a
 * time, so whatever goes into a result is worked out before it is begun.
 */
#ifndef CONV_EVALUATION_H
#define CONV_EVALUATION_H

#include "base/long_text.h"
#include "conv/conv.h"
#include "conv/limits.h"

/* These set the error for CODE_MEMORY_LIMIT and for CODE_RESULT_LIMIT. */
void evaluation_refuse_memory(Error *error);
void evaluation_refuse_result(Error *error);

/* Scratch storage that is not cleared, or NULL. */
MUST_CHECK static inline void *evaluation_allocate(Evaluation *evaluation, size_t size,
                                                   Error *error) {
    Arena *scratch = &evaluation->scratch;
    if (size >= scratch->room && scratch->size + size > CODE_MEMORY_LIMIT) {
        evaluation_refuse_memory(error);
        return NULL;
    }
    return arena_allocate(scratch, size, error);
}

MUST_CHECK static inline bool evaluation_check_length(size_t length, Error *error) {
    if (length > CODE_RESULT_LIMIT) {
        evaluation_refuse_result(error);
        return false;
    }
    return true;
}

/* For each turn of a loop that builds a result: it is not yet too long, and is still wanted. */
MUST_CHECK static inline bool evaluation_check_progress(const Evaluation *evaluation,
                                                        Error *error) {
    return evaluation_check_length(evaluation->work.length, error) &&
           watch_check(&evaluation->watch, error);
}

static inline Buffer *evaluation_begin_result(Evaluation *evaluation) {
    buffer_reset(&evaluation->work);
    return &evaluation->work;
}

MUST_CHECK bool evaluation_end_result(Evaluation *evaluation, Slice *result, Error *error);

MUST_CHECK bool evaluation_append_long(Evaluation *evaluation, Slice text, Error *error);

/* Adds a text of any length to the result that is being built. */
MUST_CHECK static inline bool evaluation_append(Evaluation *evaluation, Slice text, Error *error) {
    if (text.length > LONG_TEXT_PIECE) {
        return evaluation_append_long(evaluation, text, error);
    }
    buffer_append(&evaluation->work, text);
    return true;
}

#endif
