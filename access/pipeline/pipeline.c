#include "access/pipeline.h"

#include "access/pipeline/selector.h"
#include "access/pipeline/sieve.h"
#include "access/pipeline/source.h"
#include "access/thread/join.h"
#include "access/thread/joiner.h"
#include "base/record.h"
#include "selectlist/sorter.h"

#include <stdlib.h>

typedef struct Pipeline Pipeline;

typedef struct Worker {
    _Alignas(CACHE_LINE) Pipeline *pipeline;
    size_t number;
    Row row;
    Selector selector;
    Sieve sieve;
    Joiner *joiner; /* NULL without a join */
    Batch *batch;
    Buffer key;
    Buffer record;
    uint64_t row_count;
} Worker;

struct Pipeline {
    const Request *request;
    const Query *query;
    const Sink *sink;
    SelectList *missing;
    Source source;
    Worker *workers;
    size_t worker_count;
    Sorter *sorter; /* NULL if the source's order is kept */
    bool keys_need_id;
    uint64_t row_limit;
    bool limit_reached;
};

static void append_id(const Definition *definition, Slice id, Buffer *key) {
    collate_append_key(key, definition->justification, false, id);
    if (definition->justification == JUSTIFY_RIGHT) {
        collate_append_key(key, JUSTIFY_LEFT, false, id); /* 007 equals 7, but is another item */
    }
}

/* Ties go by item-id and then by position. A scan gives that order, which a stable sort keeps. */
static void append_tie_break(const Query *query, Row *row, Buffer *key) {
    append_id(query->id, row_item(row).id, key);
    for (size_t i = 1; query->join && i < query->join->step_count; i++) {
        append_id(query->join->thread->members.members[i].id, row_evaluation(row)->members[i].id,
                  key);
    }
    for (int shift = 24; shift >= 0; shift -= 8) {
        buffer_append_byte(key, (char)(row->position >> shift));
    }
}

/* An item from a tape cannot be read again, so it goes along. */
static void encode_reference(const Worker *worker, Buffer *record) {
    const Row *row = &worker->row;
    record_put(record, &row->position, sizeof row->position);
    record_put(record, &row->level, sizeof row->level);
    if (worker->joiner) {
        joiner_encode(worker->joiner, record);
        return;
    }
    record_put_field(record, row_item(row).id);
    buffer_append(record, worker->pipeline->source.tape ? row_item(row).body : SLICE(""));
}

static bool sort_row(Worker *worker, Error *error) {
    const Pipeline *pipeline = worker->pipeline;
    const Sink *sink = pipeline->sink;
    buffer_reset(&worker->key);
    buffer_reset(&worker->record);
    if (!selector_append_keys(pipeline->query, &worker->row, &worker->key, error)) {
        return false;
    }
    if (pipeline->keys_need_id) {
        append_tie_break(pipeline->query, &worker->row, &worker->key);
    }
    if (pipeline->query->counts_items) {
        encode_reference(worker, &worker->record);
    } else if (!sink->encode(sink->context, &worker->row, &worker->record, error)) {
        return false;
    }
    SortRecord record = {buffer_slice(&worker->key), buffer_slice(&worker->record),
                         (uint32_t)worker->batch->number};
    return buffer_check(&worker->key, error) && buffer_check(&worker->record, error) &&
           sorter_add(pipeline->sorter, worker->number, record, error);
}

static bool pass_row(Worker *worker, Error *error) {
    const Sink *sink = worker->pipeline->sink;
    if (!sink->accept) {
        return !sink->encode || sink->encode(sink->context, &worker->row, NULL, error);
    }
    Buffer *output = &worker->batch->output;
    if (sink->joins) {
        return sink->encode(sink->context, &worker->row, output, error);
    }
    size_t start = record_open_field(output);
    bool ok = sink->encode(sink->context, &worker->row, output, error);
    record_close_field(output, start);
    return ok;
}

/* Past the limit it returns false with no error, to stop the source. */
static bool emit_row(void *context, Error *error) {
    Worker *worker = context;
    Pipeline *pipeline = worker->pipeline;
    if (!(pipeline->sorter ? sort_row(worker, error) : pass_row(worker, error))) {
        return false;
    }
    row_evaluation(&worker->row)->item_counter = ++worker->row_count + 1;
    if (worker->row_count == pipeline->row_limit) {
        pipeline->limit_reached = true;
        return false;
    }
    return true;
}

static bool emit_rows(void *context, const Item *items, size_t count, Error *error) {
    Worker *worker = context;
    const Sink *sink = worker->pipeline->sink;
    worker->row_count += count;
    return !sink->encode || sink->encode_many(sink->context, &worker->row, items, count, error);
}

static bool sift_row(void *context, Error *error) {
    Worker *worker = context;
    bool passes = false;
    if (!sieve_test(&worker->sieve, worker->pipeline->query, &worker->row, &passes, error) ||
        (passes && !emit_row(worker, error))) {
        return false;
    }
    if (worker->sieve.is_full) {
        worker->pipeline->limit_reached = true;
    }
    return !worker->sieve.is_full;
}

static bool take_items(void *context, const Item *items, size_t count, size_t position,
                       Error *error) {
    const Worker *worker = context;
    return watch_check(worker->selector.watch, error) &&
           selector_take(&worker->selector, items, count, position, error);
}

static bool claim_batch(void *context, Batch *batch, bool *claimed, Error *error) {
    Pipeline *pipeline = context;
    *claimed = false;
    return watch_check(&pipeline->request->watch, error) &&
           (pipeline->limit_reached || source_claim(&pipeline->source, batch, claimed, error));
}

static bool work_on_batch(void *context, size_t number, Batch *batch, Error *error) {
    Pipeline *pipeline = context;
    Worker *worker = &pipeline->workers[number];
    SourceReader reader = {worker->row.evaluator.transaction, worker, take_items};
    worker->batch = batch;
    return (worker->joiner ? joiner_read(worker->joiner, &pipeline->source, batch, error)
                           : source_read(&pipeline->source, batch, &reader, error)) ||
           pipeline->limit_reached;
}

static bool deliver_batch(void *context, const Batch *batch, Error *error) {
    const Pipeline *pipeline = context;
    const Sink *sink = pipeline->sink;
    Drain drain = {sink->context, sink->accept, sink->joins};
    size_t total = pipeline->source.batch_count;
    return drain_payloads(&drain, buffer_slice(&batch->output), error) &&
           list_add_text(pipeline->missing, buffer_slice(&batch->notes), error) &&
           watch_progress(&pipeline->request->watch, "selecting", batch->number,
                          total == UNKNOWN_BATCH_COUNT ? 0 : total, error);
}

static bool return_to_item(const Pipeline *pipeline, Row *row, Slice reference, Error *error) {
    Item item = {.body = reference};
    item.id = record_take_field(&item.body);
    if (pipeline->source.tape) {
        row_set_item(row, item);
        return true;
    }
    bool found = false;
    bool stayed = false;
    return section_read(row->evaluator.transaction, pipeline->query->file.items, item.id,
                        &item.body, &found, error) &&
           row_return_to(row, item, &stayed, error);
}

/* Turns a reference that has been sorted into the sink's record, and hands that on. */
static bool accept_in_turn(void *context, Slice reference, Error *error) {
    const Pipeline *pipeline = context;
    const Sink *sink = pipeline->sink;
    Worker *worker = &pipeline->workers[0];
    Row *row = &worker->row;
    record_take(&reference, &row->position, sizeof row->position);
    record_take(&reference, &row->level, sizeof row->level);
    buffer_reset(&worker->key);
    buffer_append(&worker->key, reference);
    if (!buffer_check(&worker->key, error)) {
        return false;
    }
    row_evaluation(row)->item_counter++;
    reference = buffer_slice(&worker->key);
    if (!(worker->joiner ? joiner_return_to(worker->joiner, reference, error)
                         : return_to_item(pipeline, row, reference, error))) {
        return false;
    }
    buffer_reset(&worker->record);
    return sink->encode(sink->context, row, &worker->record, error) &&
           buffer_check(&worker->record, error) &&
           sink->accept(sink->context, buffer_slice(&worker->record), error);
}

static bool drain_sorter(Pipeline *pipeline, Error *error) {
    const Sink *sink = pipeline->sink;
    Drain drain = {sink->context, sink->accept, sink->joins};
    if (pipeline->query->counts_items) {
        drain = (Drain){pipeline, accept_in_turn, false};
        row_evaluation(&pipeline->workers[0].row)->item_counter = 0;
    }
    return watch_progress(&pipeline->request->watch, "sorting", 0, 0, error) &&
           sorter_finish(pipeline->sorter, error) && sorter_drain(pipeline->sorter, &drain, error);
}

static void *allocate_lines(size_t size, Error *error) {
    size = (size / CACHE_LINE + 1) * CACHE_LINE;
    void *memory = aligned_alloc(CACHE_LINE, size);
    if (!memory) {
        (void)error_no_memory(error);
        return NULL;
    }
    return memset(memory, 0, size);
}

static Selector selector_of(const Pipeline *pipeline, Worker *worker, bool in_turn) {
    const Query *query = pipeline->query;
    const Sink *sink = pipeline->sink;
    bool takes_many = !sink->accept && (!sink->encode || sink->encode_many) && !in_turn &&
                      !query->explodes && !sieve_is_needed(query);
    return (Selector){.query = query,
                      .criterion_count = pipeline->source.plan.exact ? 0 : query->criterion_count,
                      .watch = &pipeline->request->watch,
                      .row = &worker->row,
                      .context = worker,
                      .emit = sieve_is_needed(query) ? sift_row : emit_row,
                      .emit_many = takes_many ? emit_rows : NULL};
}

static bool hire_workers(Pipeline *pipeline, Error *error) {
    const Request *request = pipeline->request;
    Transaction *readers[PARALLEL_WORKER_LIMIT];
    bool in_turn = pipeline->query->counts_items || pipeline->row_limit != UINT64_MAX ||
                   sieve_counts_items(pipeline->query);
    bool is_light = pipeline->source.omits_bodies; /* too little work to pay for a thread */
    size_t count = in_turn || is_light
                       ? 1
                       : size_min(request->threads, size_max(pipeline->source.batch_count, 1));
    if (!transaction_lend(request->scope.transaction, readers, &count, error) ||
        !(pipeline->workers = allocate_lines(count * sizeof(Worker), error))) {
        return false;
    }
    pipeline->worker_count = count;
    for (size_t i = 0; i < count; i++) {
        Worker *worker = &pipeline->workers[i];
        worker->pipeline = pipeline;
        worker->number = i;
        worker->selector = selector_of(pipeline, worker, in_turn);
        if (!row_init(&worker->row, pipeline->query->dictionary, readers[i], count, error) ||
            !(worker->row.state = allocate_lines(pipeline->sink->state_size, error)) ||
            (pipeline->query->join &&
             !(worker->joiner = joiner_create(&worker->selector, error)))) {
            return false;
        }
        row_evaluation(&worker->row)->item_counter = 1;
    }
    return true;
}

static bool prepare_sorter(Pipeline *pipeline, bool by_id, Error *error) {
    const Query *query = pipeline->query;
    pipeline->keys_need_id = !source_is_sorted_by_id(&pipeline->source);
    if (!pipeline->sink->accept || (query->key_count == 0 && !(by_id && pipeline->keys_need_id))) {
        return true;
    }
    pipeline->sorter = sorter_create(pipeline->request->sort_memory, pipeline->worker_count,
                                     &pipeline->request->watch, error);
    return pipeline->sorter != NULL;
}

static bool flow(Pipeline *pipeline, uint64_t *row_count, Error *error) {
    const Sink *sink = pipeline->sink;
    Job job = {pipeline,      pipeline->worker_count, claim_batch,
               work_on_batch, deliver_batch,          .skips_empty = true};
    if (!parallel_run(&job, error) || !source_finish(&pipeline->source, pipeline->missing, error)) {
        return false;
    }
    for (size_t i = 0; i < pipeline->worker_count; i++) {
        *row_count += pipeline->workers[i].row_count;
        if (sink->gather && !sink->gather(sink->context, pipeline->workers[i].row.state, error)) {
            return false;
        }
    }
    return !pipeline->sorter || drain_sorter(pipeline, error);
}

static void dismantle(Pipeline *pipeline) {
    for (size_t i = 0; i < pipeline->worker_count; i++) {
        Worker *worker = &pipeline->workers[i];
        if (worker->row.state && pipeline->sink->release) {
            pipeline->sink->release(worker->row.state);
        }
        free(worker->row.state);
        joiner_destroy(worker->joiner);
        row_finish(&worker->row);
        buffer_release(&worker->key);
        buffer_release(&worker->record);
    }
    free(pipeline->workers);
    sorter_destroy(pipeline->sorter);
    source_release(&pipeline->source);
}

bool pipeline_run(Execution *execution, const Sink *sink, Error *error) {
    const OptionList *options = &execution->request->words.options;
    Pipeline pipeline = {.request = execution->request,
                         .query = &execution->query,
                         .sink = sink,
                         .missing = &execution->missing,
                         .row_limit = options->has_number ? options->number : UINT64_MAX,
                         .limit_reached = options->has_number && options->number == 0};
    execution->row_count = 0;
    list_release(&execution->missing);
    bool ok = source_choose(&pipeline.source, pipeline.request, pipeline.query, error) &&
              source_open(&pipeline.source, pipeline.request, sink->needs_only_ids, error) &&
              hire_workers(&pipeline, error) &&
              prepare_sorter(&pipeline, execution->sorted, error) &&
              flow(&pipeline, &execution->row_count, error) &&
              watch_check(&pipeline.request->watch, error) && /* it may have cut a test short */
              (!pipeline.query->starved || !atomic_load(pipeline.query->starved) ||
               error_no_memory(error));
    dismantle(&pipeline);
    return ok;
}
