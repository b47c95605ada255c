#include "selectlist/sorter.h"

#include "base/parallel.h"
#include "base/record.h"
#include "selectlist/sort/drain.h"
#include "selectlist/sort/merge.h"
#include "selectlist/sort/radix.h"

#include <stdlib.h>
#include <sys/mman.h>

#define SMALLEST_BLOCK ((size_t)16 << 10)
#define LARGEST_BLOCK ((size_t)2 << 30) /* offsets in a block have 32 bits */
#define SMALL_START ((size_t)256 << 10)

enum {
    MERGE_WIDTH = 192, /* runs that are read at once */
    WRITE_SIZE = 64 << 10
};

/* One worker's part. Records fill its block, but for room for two entries each, to sort with. */
typedef struct Lane {
    _Alignas(CACHE_LINE) char *block;
    size_t size;
    size_t used; /* by records */
    size_t count;
    uint64_t first_prefix;
    uint64_t varying; /* the bits in which the other prefixes differ from that */
    size_t largest;   /* of its records */
    TempFile file;
    Buffer runs; /* of Run, in that file, the oldest first */
} Lane;

struct Sorter {
    Lane lanes[PARALLEL_WORKER_LIMIT];
    size_t workers;
    size_t block_size;
    const Watch *watch;
    TempFile merged[2]; /* for the passes that come before the last, by turns */
    Buffer runs;        /* of Run: those of the last merge */
    Merge *merge;
};

Sorter *sorter_create(size_t memory, size_t workers, const Watch *watch, Error *error) {
    Sorter *sorter = aligned_alloc(CACHE_LINE, sizeof *sorter);
    if (!sorter) {
        (void)error_no_memory(error);
        return NULL;
    }
    size_t share = size_min(size_max(memory / workers, SMALLEST_BLOCK), LARGEST_BLOCK);
    *sorter = (Sorter){
        .workers = workers, .block_size = share / SMALLEST_BLOCK * SMALLEST_BLOCK, .watch = watch};
    return sorter;
}

void sorter_destroy(Sorter *sorter) {
    if (!sorter) {
        return;
    }
    merge_destroy(sorter->merge);
    buffer_release(&sorter->runs);
    for (Lane *lane = sorter->lanes; lane < sorter->lanes + sorter->workers; lane++) {
        if (lane->block) {
            munmap(lane->block, lane->size);
        }
        tempfile_release(&lane->file);
        buffer_release(&lane->runs);
    }
    tempfile_release(&sorter->merged[0]);
    tempfile_release(&sorter->merged[1]);
    free(sorter);
}

/* Only for speed: a large block is on huge pages, but for its start, which suits a small sort. */
static Slice place_block(char *space, size_t size) {
    if (size <= 4 * HUGE_PAGE) {
        return (Slice){space, size};
    }
    char *middle = space + 2 * HUGE_PAGE - (uintptr_t)space % HUGE_PAGE;
    size_t length = (size - SMALL_START) / HUGE_PAGE * HUGE_PAGE;
    ask_for_huge_pages(middle, length);
    return (Slice){middle - SMALL_START, length + SMALL_START};
}

/* A block costs only the pages that are touched. Where address space is short, it is smaller. */
static bool map_block(Lane *lane, size_t size, Error *error) {
    for (; size >= SMALLEST_BLOCK; size = size / 2 / SMALLEST_BLOCK * SMALLEST_BLOCK) {
        /* Asking for twice the size makes sure that the rest of the program is left some. */
        char *space = mmap(NULL, size * 2, PROT_READ | PROT_WRITE,
                           MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
        if (space != MAP_FAILED) {
            Slice block = place_block(space, size);
            size_t start = (size_t)(block.data - space);
            lane->block = space + start;
            lane->size = block.length;
            munmap(space, start);
            munmap(lane->block + lane->size, size * 2 - start - lane->size);
            return true;
        }
    }
    return error_no_memory(error);
}

static bool has_room(const Lane *lane, SortRecord record) {
    size_t entries = (lane->count + 1) * 2 * sizeof(SortEntry);
    return lane->used + stored_size(record) + PEEK_BYTES + entries <= lane->size;
}

static bool sort_lane(const Sorter *sorter, const Lane *lane, Run *run, Error *error) {
    size_t start = (lane->used + sizeof(SortEntry) - 1) / sizeof(SortEntry) * sizeof(SortEntry);
    SortEntry *entries = (SortEntry *)(void *)(lane->block + start);
    *run = (Run){.block = lane->block, .entries = entries, .end = lane->count};
    return radix_sort(lane->block, lane->count, lane->varying, entries, sorter->watch, error);
}

static bool write_record(Buffer *pending, SortRecord record, Error *error) {
    char *place = buffer_reserve(pending, stored_size(record) + PEEK_BYTES);
    if (!place) {
        return error_no_memory(error);
    }
    store_record(place, record);
    pending->length += stored_size(record);
    return true;
}

/* Writes what is pending as the end of a run, and notes the run. */
static bool end_run(TempFile *file, uint64_t start, Slice pending, Buffer *runs, Error *error) {
    if (!tempfile_append(file, pending, error)) {
        return false;
    }
    Run run = {.file = file, .start = start, .end = file->size};
    record_put(runs, &run, sizeof run);
    return buffer_check(runs, error);
}

/* Merges runs into one at the end of a file, and adds that to `runs`. */
static bool write_run(const Sorter *sorter, const Run *sources, size_t count, TempFile *file,
                      Buffer *runs, Error *error) {
    uint64_t start = file->size;
    Buffer pending = {0};
    Merge *merge = merge_create(sources, count, error);
    bool ok = merge != NULL;
    for (bool found = true; ok && found;) {
        SortRecord record;
        ok = merge_next(merge, &record, &found, error) &&
             (!found || write_record(&pending, record, error));
        if (ok && pending.length >= WRITE_SIZE) {
            ok = watch_check(sorter->watch, error) &&
                 tempfile_append(file, buffer_slice(&pending), error);
            buffer_reset(&pending);
        }
    }
    ok = ok && end_run(file, start, buffer_slice(&pending), runs, error);
    merge_destroy(merge);
    buffer_release(&pending);
    return ok;
}

static bool spill(const Sorter *sorter, Lane *lane, Error *error) {
    Run sorted;
    bool ok = lane->count == 0 || (sort_lane(sorter, lane, &sorted, error) &&
                                   write_run(sorter, &sorted, 1, &lane->file, &lane->runs, error));
    lane->used = 0;
    lane->count = 0;
    lane->varying = 0;
    return ok;
}

/* A record that is larger than a block is a run by itself. */
static bool spill_alone(Lane *lane, SortRecord record, Error *error) {
    if (stored_size(record) > UINT32_MAX) {
        return FAIL(error, "a row to be sorted is larger than the limit of 4 GiB");
    }
    Buffer stored = {0};
    bool ok = write_record(&stored, record, error) &&
              end_run(&lane->file, lane->file.size, buffer_slice(&stored), &lane->runs, error);
    buffer_release(&stored);
    return ok;
}

bool sorter_add(Sorter *sorter, size_t worker, SortRecord record, Error *error) {
    Lane *lane = &sorter->lanes[worker];
    lane->largest = size_max(lane->largest, stored_size(record));
    if (!has_room(lane, record)) {
        if (!(lane->block ? spill(sorter, lane, error)
                          : map_block(lane, sorter->block_size, error))) {
            return false;
        }
        if (!has_room(lane, record)) {
            return spill_alone(lane, record, error);
        }
    }
    store_record(lane->block + lane->used, record);
    uint64_t prefix = key_prefix(record.key);
    lane->first_prefix = lane->count++ == 0 ? prefix : lane->first_prefix;
    lane->varying |= prefix ^ lane->first_prefix;
    lane->used += stored_size(record);
    return true;
}

static bool claim_lane(void *context, Batch *batch, bool *claimed, Error *error) {
    const Sorter *sorter = context;
    *claimed = batch->number < sorter->workers;
    return watch_check(sorter->watch, error);
}

/* The lane's last block becomes its last run, where it lies. */
static bool finish_lane(void *context, size_t worker, Batch *batch, Error *error) {
    (void)worker;
    Sorter *sorter = context;
    Lane *lane = &sorter->lanes[batch->number];
    Run run;
    if (lane->count == 0) {
        return true;
    }
    if (!sort_lane(sorter, lane, &run, error)) {
        return false;
    }
    record_put(&lane->runs, &run, sizeof run);
    return buffer_check(&lane->runs, error);
}

static const Run *runs_in(const Buffer *runs, size_t *count) {
    *count = runs->length / sizeof(Run);
    return (const Run *)(const void *)runs->data;
}

/* Merges neighbours, so that the order of equal records is kept. */
static bool merge_pass(Sorter *sorter, size_t pass, Buffer *runs, Error *error) {
    size_t count = 0;
    const Run *sources = runs_in(runs, &count);
    Buffer longer = {0};
    bool ok = true;
    for (size_t first = 0; ok && first < count; first += MERGE_WIDTH) {
        ok = watch_progress(sorter->watch, "merging", first, count, error) &&
             write_run(sorter, sources + first, size_min(MERGE_WIDTH, count - first),
                       &sorter->merged[pass % 2], &longer, error);
    }
    tempfile_release(&sorter->merged[(pass + 1) % 2]);
    for (size_t i = 0; i < sorter->workers; i++) {
        tempfile_release(&sorter->lanes[i].file);
    }
    buffer_release(runs);
    *runs = longer;
    return ok;
}

bool sorter_finish(Sorter *sorter, Error *error) {
    Job job = {sorter, sorter->workers, claim_lane, .work = finish_lane};
    Buffer *runs = &sorter->runs;
    bool ok = parallel_run(&job, error);
    for (size_t i = 0; i < sorter->workers; i++) {
        buffer_append(runs, buffer_slice(&sorter->lanes[i].runs));
    }
    ok = ok && buffer_check(runs, error);
    for (size_t pass = 0; ok && runs->length > MERGE_WIDTH * sizeof(Run); pass++) {
        ok = merge_pass(sorter, pass, runs, error);
    }
    size_t count = 0;
    const Run *sources = runs_in(runs, &count);
    sorter->merge = ok ? merge_create(sources, count, error) : NULL;
    return sorter->merge != NULL;
}

bool sorter_next(Sorter *sorter, SortRecord *record, bool *found, Error *error) {
    return merge_next(sorter->merge, record, found, error);
}

bool sorter_drain(Sorter *sorter, const Drain *drain, Error *error) {
    size_t count = 0;
    const Run *runs = runs_in(&sorter->runs, &count);
    bool has_files = false;
    size_t largest = 0;
    for (size_t i = 0; i < count; i++) {
        has_files = has_files || !runs[i].block;
    }
    for (size_t i = 0; i < sorter->workers; i++) {
        largest = size_max(largest, sorter->lanes[i].largest);
    }
    bool in_parts = sorter->workers > 1 && count <= DRAIN_RUN_LIMIT &&
                    (!has_files || largest <= DRAIN_RECORD_LIMIT);
    return in_parts ? drain_in_parts(runs, count, sorter->workers, drain, sorter->watch, error)
                    : drain_merge(sorter->merge, drain, sorter->watch, error);
}
