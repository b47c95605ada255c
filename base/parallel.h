/*
 * Parallel work with results in order.
 *
 * A job is a stream of batches. Each is claimed in turn, worked on by whichever thread is free, and
 * delivered in the order of the claims, so the outcome is the same at any thread count. That holds
 * for failure too: the error reported is that of the earliest batch, after all before it have been
 * delivered.
 *
 * The calling thread is worker 0, and it alone delivers. Batches live in a ring of a few for each
 * worker, which bounds the memory of a job whose consumer is slow.
 */
#ifndef BASE_PARALLEL_H
#define BASE_PARALLEL_H

#include "base/buffer.h"

enum {
    PARALLEL_WORKER_LIMIT = 64,
    CACHE_LINE = 64 /* what workers write often lies at least this far apart */
};

/* The buffers are empty at each claim, and their use is the job's affair. */
typedef struct Batch {
    size_t number;  /* of the claim, from 0 */
    uint64_t start; /* the job's own note of where the batch begins */
    Buffer input;
    Buffer output;
    Buffer notes;
} Batch;

typedef struct Job {
    void *context;
    size_t workers; /* 1 to PARALLEL_WORKER_LIMIT */
    /* Called by one thread at a time. Clears `*claimed` when there is no more to do. */
    bool (*claim)(void *context, Batch *batch, bool *claimed, Error *error);
    /* Called by many threads at once, each with its own `worker` number. */
    bool (*work)(void *context, size_t worker, Batch *batch, Error *error);
    /* May be NULL. */
    bool (*deliver)(void *context, const Batch *batch, Error *error);
    /* A batch with no output and no notes need not be delivered, so none waits for a slow one. */
    bool skips_empty;
} Job;

/* Returns when every thread has ended. If a thread cannot be started, the others do its share. */
MUST_CHECK bool parallel_run(const Job *job, Error *error);

/* For a helper thread: leaves all signals to the program's own, but those it brings on itself. */
void parallel_block_signals(void);

/* The processors that this process may use, up to the limit. */
size_t parallel_processors(void);

#endif
