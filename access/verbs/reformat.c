/*
 * REFORMAT and SREFORMAT. Every new item is made and spooled before the first is written, so a file
 * can be reformatted onto itself, or onto one that it translates from.
 */
#include "access/report/column.h"
#include "access/verbs/backlog.h"
#include "access/verbs/transfer.h"
#include "base/record.h"
#include "dict/update.h"

#include <inttypes.h>

typedef struct Reformatting {
    Words destination; /* none means the source file */
    const Query *query;
    bool to_tape;
    Backlog backlog;
    Update *update;
    uint64_t written;
    uint64_t nameless;
} Reformatting;

static bool ask_for_file(void *context, Request *request, Error *error) {
    Reformatting *reformatting = context;
    Slice answer;
    if (!request_ask(request, "FILE NAME:", &answer, error)) {
        return false;
    }
    reformatting->to_tape = slice_equal_any_case(answer, SLICE("TAPE"));
    return words_divide(answer, request->scope.arena, &reformatting->destination, error);
}

/* Null attributes at the end are left off. */
static void encode_item(const Slice *texts, size_t count, Buffer *record) {
    while (count > 1 && texts[count - 1].length == 0) {
        count--;
    }
    record_put_field(record, texts[0]);
    size_t start = record_open_field(record);
    for (size_t i = 1; i < count; i++) {
        buffer_append_repeated(record, ATTRIBUTE_MARK, i > 1);
        buffer_append(record, texts[i]);
    }
    record_close_field(record, start);
}

/* Each value of the first column names an item, which gets the other columns' values beside it. */
static bool encode_items(const void *context, Row *row, Buffer *record, Error *error) {
    const Query *query = ((const Reformatting *)context)->query;
    size_t count = query->column_count;
    Slice *texts = ARENA_NEW(&row_evaluation(row)->scratch, Slice, count, error);
    Fields *values = ARENA_NEW(&row_evaluation(row)->scratch, Fields, count, error);
    if (!texts || !values) {
        return false;
    }
    for (size_t i = 0; i < count; i++) {
        if (!column_text(&query->columns[i], row, &texts[i], error)) {
            return false;
        }
        /* A column with no separator keeps its text for every item. */
        bool varies = slice_has(texts[0], VALUE_MARK) &&
                      (slice_has(texts[i], VALUE_MARK) ||
                       query->columns[i].definition->structure != STRUCTURE_NONE);
        values[i] = varies ? fields_of(texts[i], VALUE_MARK) : (Fields){.done = true};
    }
    do {
        for (size_t i = 0; i < count; i++) {
            if (values[i].separator) {
                (void)fields_next(&values[i], &texts[i]);
            }
        }
        encode_item(texts, count, record);
    } while (!values[0].done);
    return true;
}

static bool accept_items(void *context, Slice record, Error *error) {
    return backlog_add(&((Reformatting *)context)->backlog, record, error);
}

static bool write_item(void *context, Item item, Error *error) {
    Reformatting *reformatting = context;
    ++*(item.id.length > 0 ? &reformatting->written : &reformatting->nameless);
    return item.id.length == 0 || update_write(reformatting->update, item, error);
}

static bool open_destination(const Reformatting *reformatting, const Execution *execution,
                             File *file, Error *error) {
    const Words *words = &reformatting->destination;
    size_t next = 0;
    *file = execution->query.file;
    if (words->options.source.data) {
        return FAIL(error, "the answer is a file's name, with no parenthesis");
    }
    return words->count == 0 ||
           (request_open_file(execution->request, words, &next, file, error) &&
            (next == words->count || FAIL(error, "the answer is one file's name, and no more")));
}

static bool reformat_items(void *context, Execution *execution, Error *error) {
    Reformatting *reformatting = context;
    reformatting->query = &execution->query;
    const Request *request = execution->request;
    if (execution->query.column_count == 0) {
        return FAIL(error, "name the attribute that is to be the item-id, and then the others");
    }
    if (reformatting->to_tape) {
        return reformat_to_tape(execution, error);
    }
    if (query_has(&execution->query, KEYWORD_HEADING)) {
        request_warn(request, 0, "only a tape has a place for the header");
    }
    File file;
    Sink sink = {.context = reformatting, .encode = encode_items, .accept = accept_items};
    return open_destination(reformatting, execution, &file, error) &&
           pipeline_run(execution, &sink, error) &&
           (reformatting->update = update_begin(&request->scope, &file, error)) &&
           backlog_visit(&reformatting->backlog, &request->watch, write_item, reformatting, error);
}

static bool reformat(Request *request, bool sorted, Error *error) {
    Reformatting reformatting = {.backlog.blocks.memory_limit = request->sort_memory / 8};
    Action action = {.parts = PART_SORT_KEYS | PART_COLUMNS | PART_DEFAULT_COLUMNS |
                              PART_TAPE_LABEL | PART_LISTED_IDS,
                     .options = "CHI",
                     .sorted = sorted,
                     .mode = TRANSACTION_WRITE,
                     .ask = ask_for_file,
                     .run = reformat_items};
    bool ok = execute(request, action, &reformatting, error);
    backlog_release(&reformatting.backlog);
    if (reformatting.to_tape) {
        return ok;
    }
    if (ok && reformatting.nameless > 0) {
        request_warn(request, 0,
                     "%" PRIu64 " rows were left out, since their item-id would be null",
                     reformatting.nameless);
    }
    return ok && (reformatting.written > 0
                      ? request_say(request, 805, error, "%" PRIu64 " ITEMS REFORMATTED.",
                                    reformatting.written)
                      : request_say_none(request, error));
}

bool verb_reformat(Request *request, Error *error) {
    return reformat(request, false, error);
}

bool verb_sreformat(Request *request, Error *error) {
    return reformat(request, true, error);
}
