/* FIND, MULTIFIND, QFIND and SORT BY: the pipeline from a join into the current workfile. */
#include "access/pipeline.h"
#include "access/thread/explain.h"
#include "access/thread/qfind.h"
#include "access/thread/verbs.h"

#include <inttypes.h>

enum {
    SORT_KEY_LIMIT = 66,
    CACHE_MEMORY = 12 << 20 /* at most, with the buffers of the batches */
};

typedef struct Finding {
    Request *request;
    Workfile *workfile;
    Thread *thread;
    Statement statement;
    JoinOrder order;
    SortKey keys[SORT_KEY_LIMIT];
    size_t key_count;
    SelectList firsts;  /* QFIND's */
    SelectList entries; /* the workfile's, to be */
    Buffer last;        /* the entry that was added last */
} Finding;

/* Reads the statement, and says what is to be joined. */
typedef bool Preparation(Finding *finding, Error *error);

static bool encode_entry(const void *context, Row *row, Buffer *record, Error *error) {
    (void)error;
    workfile_encode(record, row_evaluation(row)->members,
                    ((const Finding *)context)->workfile->length);
    return true;
}

static bool accept_entries(void *context, Slice text, Error *error) {
    return list_add_text(&((Finding *)context)->entries, text, error);
}

/* A join gives an entry once for each value that links it. Sorted, those lie side by side. */
static bool accept_new_entry(void *context, Slice entry, Error *error) {
    Finding *finding = context;
    if (slice_equal(entry, buffer_slice(&finding->last))) {
        return true;
    }
    buffer_reset(&finding->last);
    buffer_append(&finding->last, entry);
    return buffer_check(&finding->last, error) && list_add_text(&finding->entries, entry, error);
}

static bool run_join(Finding *finding, Error *error) {
    Request request = *finding->request;
    Join join;
    if (!join_plan(finding->order, &join, error)) {
        return false;
    }
    if (request.explained_sink) {
        return join_explain(&request, &join, error) &&
               FAIL_NUMBERED(error, ERROR_ABANDONED, "explained");
    }
    bool ok = join_build(&request, &join, error);
    if (ok) {
        /* The tables, the new entries and the items that are cached take their shares first. */
        request.sort_memory -= join.memory + finding->entries.text.memory_limit +
                               size_min(request.sort_memory / 3, CACHE_MEMORY);
        Execution execution = {&request, join_query(&join), .sorted = !join.has_entries};
        execution.query.keys = finding->keys;
        execution.query.key_count = finding->key_count;
        Sink sink = {.context = finding,
                     .encode = encode_entry,
                     .accept = join.has_entries ? accept_entries : accept_new_entry,
                     .joins = join.has_entries};
        ok = pipeline_run(&execution, &sink, error);
        list_release(&execution.missing);
    }
    join_release(&join);
    return ok;
}

static bool fill(Request *request, Preparation *prepare, Error *error) {
    Finding finding = {.request = request,
                       .workfile = workfile_find(request, 0, error),
                       .statement = {request->rest},
                       .firsts = list_within(request->sort_memory),
                       .entries = list_within(request->sort_memory)};
    if (finding.workfile && request_begin(request, TRANSACTION_READ, error)) {
        finding.order.thread = finding.thread = workfile_thread(request, finding.workfile, error);
    }
    bool ok = finding.thread && prepare(&finding, error) && run_join(&finding, error);
    ok = request_end(request, ok, error) && watch_check_finally(&request->watch, error);
    if (ok) {
        workfile_fill(finding.workfile, &finding.entries);
    }
    list_release(&finding.firsts);
    list_release(&finding.entries);
    buffer_release(&finding.last);
    return ok;
}

static bool fill_and_count(Request *request, Preparation *prepare, Error *error) {
    const Workfiles *workfiles = request->workfiles;
    if (!fill(request, prepare, error)) {
        return false;
    }
    uint64_t count = workfiles->files[workfiles->current - 1].entries.count;
    return request_say(request, count > 0 ? 404 : 401, error, "%" PRIu64 " ENTRIES QUALIFIED",
                       count);
}

static void take_entries_if_filled(Finding *finding) {
    finding->order.entries = finding->workfile->is_filled ? &finding->workfile->entries : NULL;
}

/* condition: 'ALL' | expression */
static bool parse_condition(Finding *finding, Error *error) {
    Statement *statement = &finding->statement;
    if (statement_at_end(statement)) {
        return statement_expected(statement, "ALL or a condition", error);
    }
    if (!slice_equal_any_case(statement->rest, SLICE("ALL"))) {
        finding->order.condition = statement->rest;
    }
    return true;
}

static bool prepare_find(Finding *finding, Error *error) {
    take_entries_if_filled(finding);
    return parse_condition(finding, error);
}

bool verb_find_entries(Request *request, Error *error) {
    return fill_and_count(request, prepare_find, error);
}

bool verb_multifind(Request *request, Error *error) {
    return fill_and_count(request, parse_condition, error);
}

/* test [';' condition] */
static bool prepare_qfind(Finding *finding, Error *error) {
    const SelectList *old = &finding->workfile->entries;
    Statement *statement = &finding->statement;
    finding->order.firsts = &finding->firsts;
    return qfind_select(finding->request, finding->thread, statement, &finding->firsts, error) &&
           (statement_accept(statement, ";") ? parse_condition(finding, error)
                                             : statement_expect_end(statement, error)) &&
           list_add_part(&finding->entries, old, 0, spool_size(&old->text), error);
}

bool verb_qfind(Request *request, Error *error) {
    return fill_and_count(request, prepare_qfind, error);
}

/* key: name ['ASC' | 'DES']. The name is empty if there is none. */
static Slice parse_key(Statement *statement, bool *descending) {
    Slice name = statement_take_word(statement);
    *descending = !statement_accept(statement, "ASC") &&
                  (statement_accept(statement, "DES") || statement_accept(statement, "DESC"));
    return name;
}

/* Of an ACCESS sentence that starts with BY, an attribute and then the file must follow. */
bool is_sort_by(Slice rest) {
    Statement statement = {rest};
    bool descending = false;
    return statement_accept(&statement, "BY") && parse_key(&statement, &descending).length > 0 &&
           (statement_at_end(&statement) || statement_accept(&statement, ","));
}

/* 'BY' key {',' key} */
static bool prepare_sort(Finding *finding, Error *error) {
    Statement *statement = &finding->statement;
    take_entries_if_filled(finding);
    (void)statement_accept(statement, "BY");
    do {
        if (finding->key_count == SORT_KEY_LIMIT) {
            return FAIL(error, "a sort may have %d keys at most", SORT_KEY_LIMIT);
        }
        SortKey *key = &finding->keys[finding->key_count++];
        Slice name = parse_key(statement, &key->descending);
        if (!(name.length > 0
                  ? thread_find(&finding->thread->members, name, &key->definition, error)
                  : statement_expected(statement, "an attribute name", error))) {
            return false;
        }
        if (key->definition->uses & USES_ITEM_COUNTER) {
            return FAIL_AT(error, name, "SORT BY cannot use the item counter");
        }
    } while (statement_accept(statement, ","));
    return statement_expect_end(statement, error);
}

bool verb_sort_by(Request *request, Error *error) {
    return fill(request, prepare_sort, error);
}
