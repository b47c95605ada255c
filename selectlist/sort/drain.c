#include "selectlist/sort/drain.h"

#include "base/parallel.h"
#include "base/record.h"
#include "selectlist/sort/preview.h"

enum {
    PART_SIZE = 256 << 10, /* bytes of records */
    LEAST_SHARE = 32 << 10,
    FILE_WORKER_LIMIT = 4, /* more would only wait for the previews, which are made in turn */
    SAMPLE = 64            /* records, from which their usual size is judged */
};

typedef struct Draining {
    const Drain *drain;
    const Watch *watch;
    size_t count;
    Run rests[DRAIN_RUN_LIMIT];        /* what no part has taken yet, or a view of its start */
    Preview previews[DRAIN_RUN_LIMIT]; /* of the runs in files */
    uint64_t total;                    /* of records; 0 if it is not known */
    uint64_t taken;
} Draining;

bool drain_payloads(const Drain *drain, Slice payloads, Error *error) {
    if (drain->joins) {
        return payloads.length == 0 || drain->accept(drain->context, payloads, error);
    }
    while (payloads.length > 0) {
        if (!drain->accept(drain->context, record_take_field(&payloads), error)) {
            return false;
        }
    }
    return true;
}

static SortRecord record_at(const Run *run, uint64_t index) {
    return stored_record(run->block + run->entries[index].offset);
}

/* A record, and the run that it is in: together they have a place in the merged order. */
typedef struct Bound {
    SortRecord record;
    size_t run;
} Bound;

static bool precedes(Bound a, Bound b) {
    int order = slice_compare(a.record.key, b.record.key);
    if (order != 0) {
        return order < 0;
    }
    return a.record.batch != b.record.batch ? a.record.batch < b.record.batch : a.run < b.run;
}

/* How many of a block's next records make up its share of a part. */
static uint64_t share_of(const Run *run, size_t share) {
    size_t size = 1;
    for (uint64_t i = run->start; i < run->end && i < run->start + SAMPLE; i += SAMPLE / 4) {
        size = size_max(size, stored_size(record_at(run, i)));
    }
    return size_max(share / size, 1);
}

/* Finds where a run's share of the next part ends: at its own end only if nothing follows. */
static bool offer_share(Draining *draining, size_t number, uint64_t *end, Error *error) {
    Run *run = &draining->rests[number];
    Preview *preview = &draining->previews[number];
    size_t share = size_max(PART_SIZE / draining->count, LEAST_SHARE);
    if (!preview->run.file) {
        uint64_t wanted = run->start + share_of(run, share);
        *end = wanted < run->end ? wanted : run->end;
        return true;
    }
    if (!preview_refresh(preview, share, run, error)) {
        return false;
    }
    *end = run->end - !preview_is_last(preview, run);
    return true;
}

/* The index of the first record that does not precede the bound, up to `end`. */
static uint64_t find_cut(const Run *run, size_t number, uint64_t end, Bound bound) {
    uint64_t start = run->start;
    while (start < end) {
        uint64_t middle = start + (end - start) / 2;
        if (precedes((Bound){record_at(run, middle), number}, bound)) {
            start = middle + 1;
        } else {
            end = middle;
        }
    }
    return start;
}

/* A part ends where the first run has given its share. */
static bool claim_part(void *context, Batch *batch, bool *claimed, Error *error) {
    Draining *draining = context;
    uint64_t ends[DRAIN_RUN_LIMIT];
    Bound bound = {.run = SIZE_MAX};
    for (size_t i = 0; i < draining->count; i++) {
        const Run *run = &draining->rests[i];
        if (!offer_share(draining, i, &ends[i], error)) {
            return false;
        }
        if (ends[i] < run->end &&
            (bound.run == SIZE_MAX || precedes((Bound){record_at(run, ends[i]), i}, bound))) {
            bound = (Bound){record_at(run, ends[i]), i};
        }
    }
    batch->start = draining->taken;
    for (size_t i = 0; i < draining->count; i++) {
        Run part = draining->rests[i];
        part.end =
            bound.run == SIZE_MAX || bound.run == i ? ends[i] : find_cut(&part, i, ends[i], bound);
        draining->rests[i].start = part.end;
        draining->taken += part.end - part.start;
        part = draining->previews[i].run.file ? preview_locate(&draining->previews[i], part) : part;
        record_put(&batch->input, &part, sizeof part);
    }
    *claimed = draining->taken > batch->start;
    return watch_check(draining->watch, error);
}

static bool gather(Merge *merge, bool joins, size_t limit, Buffer *payloads, bool *found,
                   Error *error) {
    *found = true;
    for (size_t size = 0; size < limit;) {
        SortRecord record;
        if (!merge_next(merge, &record, found, error)) {
            return false;
        }
        if (!*found) {
            break;
        }
        if (joins) {
            buffer_append(payloads, record.payload);
        } else {
            record_put_field(payloads, record.payload);
        }
        size += stored_size(record);
    }
    return true;
}

static bool merge_part(void *context, size_t worker, Batch *batch, Error *error) {
    (void)worker;
    const Draining *draining = context;
    Merge *merge =
        merge_create((const Run *)(const void *)batch->input.data, draining->count, error);
    bool more = false;
    bool ok =
        merge && gather(merge, draining->drain->joins, SIZE_MAX, &batch->output, &more, error);
    merge_destroy(merge);
    return ok;
}

static bool deliver_part(void *context, const Batch *batch, Error *error) {
    const Draining *draining = context;
    return drain_payloads(draining->drain, buffer_slice(&batch->output), error) &&
           watch_progress(draining->watch, "merging", batch->start, draining->total, error);
}

bool drain_in_parts(const Run *runs, size_t count, size_t workers, const Drain *drain,
                    const Watch *watch, Error *error) {
    Draining draining = {.drain = drain, .watch = watch, .count = count};
    bool has_files = false;
    for (size_t i = 0; i < count; i++) {
        *(runs[i].block ? &draining.rests[i] : &draining.previews[i].run) = runs[i];
        draining.total += runs[i].end - runs[i].start;
        has_files = has_files || !runs[i].block;
    }
    draining.total = has_files ? 0 : draining.total;
    Job job = {&draining, has_files ? size_min(workers, FILE_WORKER_LIMIT) : workers, claim_part,
               merge_part, .deliver = deliver_part};
    bool ok = parallel_run(&job, error);
    for (size_t i = 0; i < count; i++) {
        preview_release(&draining.previews[i]);
    }
    return ok;
}

bool drain_merge(Merge *merge, const Drain *drain, const Watch *watch, Error *error) {
    Buffer payloads = {0};
    bool ok = true;
    for (bool more = true; ok && more; buffer_reset(&payloads)) {
        ok = gather(merge, drain->joins, PART_SIZE, &payloads, &more, error) &&
             buffer_check(&payloads, error) &&
             drain_payloads(drain, buffer_slice(&payloads), error) &&
             watch_progress(watch, "merging", 0, 0, error);
    }
    buffer_release(&payloads);
    return ok;
}
