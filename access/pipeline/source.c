#include "access/pipeline/source.h"

#include "access/pipeline/tape_source.h"
#include "access/thread/join.h"
#include "base/record.h"

enum {
    SCAN_BATCH_SIZE = 256 << 10, /* bytes of items */
    LIST_BATCH_SIZE = 8 << 10    /* bytes of entries */
};

static bool add_batches(Source *source, Transaction *transaction, IdRange range, Error *error) {
    Buffer inner = {0};
    bool ok = section_divide(transaction, source->query->file.items, range, SCAN_BATCH_SIZE, &inner,
                             error);
    record_put_field(&source->bounds, range.low);
    for (Slice rest = buffer_slice(&inner); ok && rest.length > 0; source->batch_count++) {
        Slice bound = record_take_field(&rest);
        record_put_field(&source->bounds, bound);
        record_put_field(&source->bounds, bound);
    }
    record_put_field(&source->bounds, range.high);
    source->batch_count++;
    buffer_release(&inner);
    return ok && buffer_check(&source->bounds, error);
}

static bool open_scan(Source *source, const Request *request, Error *error) {
    bool ok = true;
    for (size_t i = 0; ok && i < source->plan.scan.count; i++) {
        ok = add_batches(source, request->scope.transaction, source->plan.scan.ranges[i], error);
    }
    source->unclaimed = buffer_slice(&source->bounds);
    return ok;
}

bool source_choose(Source *source, const Request *request, const Query *query, Error *error) {
    *source = (Source){.query = query,
                       .list = query->join ? query->join->list : request->active,
                       .own_list = list_within(request->sort_memory)};
    for (size_t i = 0; i < query->id_count; i++) {
        source->list = &source->own_list;
        if (!list_add(&source->own_list, (ListEntry){query->ids[i], 0}, error)) {
            return false;
        }
    }
    return source->list || query_has(query, KEYWORD_TAPE) ||
           plan_make(request, query, &source->plan, error);
}

/* Of a workfile's entry, it is the last member that is read in sheaves (joiner.c). */
static Section *listed_items(const Query *query) {
    const Join *join = query->join;
    return join && join->has_entries ? join_last_items(join) : query->file.items;
}

bool source_open(Source *source, const Request *request, bool needs_only_ids, Error *error) {
    const Query *query = source->query;
    if (query_has(query, KEYWORD_TAPE)) {
        source->batch_count = UNKNOWN_BATCH_COUNT;
        return tape_source_create(&source->tape, request, query, source->list, error);
    }
    if (source->plan.probe_count > 0) {
        source->list = &source->own_list;
        source->omits_bodies =
            needs_only_ids && source->plan.exact && query->key_count == 0 && !query->filters;
        if (!plan_list_candidates(request, query, &source->plan, &source->own_list, error)) {
            return false;
        }
    }
    if (!source->list) {
        return open_scan(source, request, error);
    }
    if (!source->omits_bodies) {
        section_expect_reads(request->scope.transaction, listed_items(query));
    }
    source->batch_count = (size_t)(spool_size(&source->list->text) / LIST_BATCH_SIZE) + 1;
    return true;
}

void source_release(Source *source) {
    tape_source_destroy(source->tape);
    list_release(&source->own_list);
    buffer_release(&source->bounds);
}

bool source_is_sorted_by_id(const Source *source) {
    const Query *query = source->query;
    bool is_planned = source->plan.scan.ranges != NULL;
    bool is_joined = query->join && query->join->step_count > 1;
    return is_planned && !is_joined && query->sublist_amc == 0 &&
           query->id->justification != JUSTIFY_RIGHT;
}

bool source_claim(Source *source, Batch *batch, bool *claimed, Error *error) {
    if (source->tape) {
        return tape_source_claim(source->tape, batch, claimed, error);
    }
    if (source->list) {
        bool ok =
            list_read_block(source->list, &source->offset, LIST_BATCH_SIZE, &batch->input, error);
        *claimed = batch->input.length > 0;
        return ok;
    }
    *claimed = batch->number < source->batch_count;
    if (*claimed) {
        batch->start = (uint64_t)(source->unclaimed.data - source->bounds.data);
        (void)record_take_field(&source->unclaimed);
        (void)record_take_field(&source->unclaimed);
    }
    return true;
}

static bool passes_id_test(const Query *query, Slice id) {
    return query->id_test.count == 0 || condition_holds(&query->id_test, id);
}

typedef struct Scan {
    const Query *query;
    const SourceReader *reader;
} Scan;

static bool visit_scanned(void *context, const Item *items, size_t count, Error *error) {
    const Scan *scan = context;
    const SourceReader *reader = scan->reader;
    if (scan->query->id_test.count == 0) {
        return reader->visit(reader->context, items, count, 0, error);
    }
    for (const Item *item = items; item < items + count; item++) {
        if (passes_id_test(scan->query, item->id) &&
            !reader->visit(reader->context, item, 1, 0, error)) {
            return false;
        }
    }
    return true;
}

static bool read_range(const Source *source, const Batch *batch, const SourceReader *reader,
                       Error *error) {
    Slice bounds = slice_drop(buffer_slice(&source->bounds), (size_t)batch->start);
    IdRange range = {.low = record_take_field(&bounds)};
    range.high = record_take_field(&bounds);
    Scan scan = {source->query, reader};
    return section_scan_many(reader->transaction, source->query->file.items, range, visit_scanned,
                             &scan, error);
}

/* Entries of a list, whose items are read together. */
typedef struct Wanted {
    Item items[SHEAF_LIMIT];
    size_t positions[SHEAF_LIMIT];
    size_t count;
} Wanted;

static bool take_wanted(const Query *query, Slice *text, Wanted *wanted) {
    wanted->count = 0;
    for (ListEntry entry; wanted->count < SHEAF_LIMIT && list_take_entry(text, &entry);) {
        if (passes_id_test(query, entry.value)) {
            wanted->items[wanted->count] = (Item){entry.value, SLICE("")};
            wanted->positions[wanted->count++] = entry.position;
        }
    }
    return wanted->count > 0;
}

static bool read_entries(const Source *source, Batch *batch, const SourceReader *reader,
                         Error *error) {
    Slice text = buffer_slice(&batch->input);
    for (Wanted wanted; take_wanted(source->query, &text, &wanted);) {
        SheafSet found = UINT32_MAX;
        if (!source->omits_bodies &&
            !section_read_many(reader->transaction, source->query->file.items, wanted.items,
                               wanted.count, &found, error)) {
            return false;
        }
        for (size_t i = 0; i < wanted.count; i++) {
            const Item *item = &wanted.items[i];
            if (!(found >> i & 1)) {
                list_encode(&batch->notes, (ListEntry){item->id, 0});
            } else if (!reader->visit(reader->context, item, 1, wanted.positions[i], error)) {
                return false;
            }
        }
    }
    return true;
}

bool source_read(const Source *source, Batch *batch, const SourceReader *reader, Error *error) {
    if (source->tape) {
        return tape_source_read(batch, visit_scanned, &(Scan){source->query, reader}, error);
    }
    return source->list ? read_entries(source, batch, reader, error)
                        : read_range(source, batch, reader, error);
}

bool source_finish(Source *source, SelectList *missing, Error *error) {
    return !source->tape || tape_source_finish(source->tape, missing, error);
}
