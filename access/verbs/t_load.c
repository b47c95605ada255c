/* T-LOAD: the selected items of the tape's next file, all read before any is stored. */
#include "access/verbs/backlog.h"
#include "access/verbs/transfer.h"
#include "base/record.h"
#include "dict/update.h"

typedef struct Loading {
    Backlog backlog;
    Update *update;
    bool overwrites;
    Transfer transfer;
} Loading;

static bool encode_item(const void *context, Row *row, Buffer *record, Error *error) {
    (void)context;
    record_put_field(record, row_item(row).id);
    record_put_field(record, row_item(row).body);
    return buffer_check(record, error);
}

static bool accept_item(void *context, Slice record, Error *error) {
    return backlog_add(&((Loading *)context)->backlog, record, error);
}

static bool store_item(void *context, Item item, Error *error) {
    Loading *loading = context;
    Transfer *transfer = &loading->transfer;
    bool existed = false;
    if (!(loading->overwrites ? update_write(loading->update, item, error)
                              : update_add(loading->update, item, &existed, error))) {
        return false;
    }
    if (!existed) {
        return transfer_count(transfer, item.id, error);
    }
    return request_flush(transfer->request, &transfer->lines, error) &&
           request_say(transfer->request, 223, error, "'%.*s' EXISTS ON FILE.",
                       SLICE_ARGS(item.id));
}

static bool load_items(void *context, Execution *execution, Error *error) {
    Loading *loading = context;
    const Request *request = execution->request;
    Sink sink = {.context = loading, .encode = encode_item, .accept = accept_item};
    loading->update = update_begin(&request->scope, &execution->query.file, error);
    return loading->update && transfer_begin(&loading->transfer, execution, error) &&
           pipeline_run(execution, &sink, error) &&
           backlog_visit(&loading->backlog, &request->watch, store_item, loading, error);
}

bool verb_t_load(Request *request, Error *error) {
    Loading loading = {.backlog.blocks.memory_limit = request->sort_memory / 8,
                       .overwrites = has_option(&request->words.options, 'O')};
    Action action = {.parts = PART_FROM_TAPE | PART_LISTED_IDS | PART_PRINTING,
                     .options = "IO",
                     .mode = TRANSACTION_WRITE,
                     .run = load_items};
    bool ok = execute(request, action, &loading, error) &&
              transfer_announce(&loading.transfer, 803, "LOADED", error);
    backlog_release(&loading.backlog);
    transfer_release(&loading.transfer);
    return ok;
}
