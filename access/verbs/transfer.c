#include "access/verbs/transfer.h"

#include "base/text.h"
#include "storage/tape/label.h"

#include <inttypes.h>

enum {
    FLUSH_SIZE = 16 << 10
};

/* The listing does not pause: to stop at a page would be to give up the transfer. */
bool transfer_begin(Transfer *transfer, const Execution *execution, Error *error) {
    transfer->request = execution->request;
    transfer->lists_ids = !query_has(&execution->query, KEYWORD_ID_SUPP);
    Routing routing = {.printer = query_has(&execution->query, KEYWORD_LPTR), .no_pause = true};
    return request_route(execution->request, routing, NULL, error);
}

static Slice compose_label(const Execution *execution, Buffer *text) {
    const Query *query = &execution->query;
    buffer_append(text, query->file.is_dictionary ? SLICE("DICT ") : SLICE(""));
    text_append_printable(text, query->file.name);
    if (query->heading.length > 0) {
        buffer_append_byte(text, ' ');
        text_append_printable(text, query->heading);
    }
    Slice label = text_fit_bytes(buffer_slice(text), LABEL_TEXT_SIZE);
    if (label.length < text->length) {
        request_warn(execution->request, 0, "the label has room only for '%.*s'",
                     SLICE_ARGS(label));
    }
    return label;
}

bool transfer_begin_dump(Transfer *transfer, const Execution *execution, Error *error) {
    const Request *request = execution->request;
    const Query *query = &execution->query;
    if (!request_may_write_files(request, error)) {
        return false;
    }
    bool has_label = !query_has(query, KEYWORD_HDR_SUPP) && !query_has(query, KEYWORD_COL_HDR_SUPP);
    if (!has_label && query_has(query, KEYWORD_HEADING)) {
        request_warn(request, 0, "with no label, there is no place for the header");
    }
    Buffer text = {0};
    Slice label = has_label ? compose_label(execution, &text) : (Slice){0};
    if (buffer_check(&text, error)) {
        transfer->writer =
            tape_writer_create(request->tape, label, request->scope.now, &request->watch, error);
    }
    buffer_release(&text);
    return transfer->writer && transfer_begin(transfer, execution, error);
}

bool transfer_count(Transfer *transfer, Slice id, Error *error) {
    transfer->count++;
    if (transfer->lists_ids) {
        buffer_printf(&transfer->lines, "%2" PRIu64 " ", transfer->count);
        buffer_append(&transfer->lines, id);
        buffer_append_byte(&transfer->lines, '\n');
    }
    return transfer->lines.length < FLUSH_SIZE ||
           request_flush(transfer->request, &transfer->lines, error);
}

bool transfer_announce(Transfer *transfer, int number, const char *done, Error *error) {
    buffer_append_repeated(&transfer->lines, '\n', transfer->lists_ids && transfer->count > 0);
    const Request *request = transfer->request;
    return request_excuse(request, request_flush(request, &transfer->lines, error), error) &&
           request_say(request, number, error, "%" PRIu64 " ITEMS %s.", transfer->count, done);
}

void transfer_release(Transfer *transfer) {
    tape_writer_destroy(transfer->writer);
    buffer_release(&transfer->lines);
}
