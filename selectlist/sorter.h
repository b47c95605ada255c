/*
 * The external merge sorter: the only sorter there is.
 *
 * Call sorter_add from the workers, then sorter_finish once, then sorter_next until the end, or
 * else sorter_drain.
 *
 * A record has a key, which is compared with memcmp, and a payload, which is carried along. No key
 * may be the start of another (base/collate.h makes such keys). The sort is stable: records with
 * equal keys come out by their batch numbers, and within a batch in the order of adding. One worker
 * adds a whole batch, and its batches ascend. So the order does not depend on the workers.
 *
 * Each worker fills a block of memory of its own. A full block is radix sorted and written to an
 * unlinked file as a run. At the end the last blocks are sorted in parallel and stay where they
 * are, and a loser tree merges them with the runs. More runs than can be merged at once are first
 * merged into longer ones.
 */
#ifndef SELECTLIST_SORTER_H
#define SELECTLIST_SORTER_H

#include "base/watch.h"

typedef struct Sorter Sorter;

typedef struct SortRecord {
    Slice key;
    Slice payload;
    uint32_t batch;
} SortRecord;

/* The blocks of all workers take `memory` bytes together. The watch must outlive the sorter. */
MUST_CHECK Sorter *sorter_create(size_t memory, size_t workers, const Watch *watch, Error *error);

/* Accepts NULL. */
void sorter_destroy(Sorter *sorter);

/* The record is copied. Workers may add at the same time, each under its own number. */
MUST_CHECK bool sorter_add(Sorter *sorter, size_t worker, SortRecord record, Error *error);

MUST_CHECK bool sorter_finish(Sorter *sorter, Error *error);

/* The record lasts until the next call. */
MUST_CHECK bool sorter_next(Sorter *sorter, SortRecord *record, bool *found, Error *error);

/* Where sorter_drain hands the payloads, in order and on the calling thread. */
typedef struct Drain {
    void *context;
    bool (*accept)(void *context, Slice payload, Error *error);
    bool joins; /* several payloads may come as one, end to end */
} Drain;

/* Hands over payloads that lie end to end: bare if the drain joins, else as record fields. */
MUST_CHECK bool drain_payloads(const Drain *drain, Slice payloads, Error *error);

/* In place of sorter_next, and quicker: the runs are merged in parallel. */
MUST_CHECK bool sorter_drain(Sorter *sorter, const Drain *drain, Error *error);

#endif
