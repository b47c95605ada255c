/*
 * REFORMAT to tape: a block for each line that a listing would have. Each column has as many bytes
 * as its width, with none between them. A segment mark follows the last, and nulls fill the block.
 */
#include "access/report/column.h"
#include "access/report/flow.h"
#include "access/verbs/transfer.h"
#include "base/record.h"
#include "base/text.h"

#include <inttypes.h>

typedef struct Recording {
    const Query *query;
    Transfer transfer;
    uint64_t cut_count; /* of lines that lost more than blanks to the block's size */
} Recording;

static void append_field(const Definition *definition, Slice *text, Buffer *line) {
    size_t width = definition->width;
    Slice part = text_fit_bytes(*text, width);
    part = part.length > 0 ? part : slice_take(*text, width);
    *text = width > 0 ? slice_drop(*text, part.length) : SLICE("");
    size_t before = definition->justification == JUSTIFY_RIGHT ? width - part.length : 0;
    buffer_append_repeated(line, ' ', before);
    buffer_append(line, part);
    buffer_append_repeated(line, ' ', width - part.length - before);
}

/* Returns whether any subvalue has more to fold. */
static bool append_line(const Query *query, Flow *flows, Buffer *record) {
    size_t start = record_open_field(record);
    bool has_more = false;
    for (size_t i = 0; i < query->column_count; i++) {
        append_field(query->columns[i].definition, &flows[i].text, record);
        has_more = has_more || flows[i].text.length > 0;
    }
    record_close_field(record, start);
    return has_more;
}

/* A record is fields: the item-id, and then the lines. */
static bool encode_lines(const void *context, Row *row, Buffer *record, Error *error) {
    const Query *query = ((const Recording *)context)->query;
    Flow *flows = ARENA_NEW(&row_evaluation(row)->scratch, Flow, query->column_count, error);
    if (!flows) {
        return false;
    }
    for (size_t i = 0; i < query->column_count; i++) {
        Slice text;
        if (!column_text(&query->columns[i], row, &text, error)) {
            return false;
        }
        flow_init(&flows[i], text);
    }
    record_put_field(record, row_item(row).id);
    while (append_line(query, flows, record) || flows_advance(flows, query->column_count)) {
    }
    return buffer_check(record, error);
}

static bool accept_lines(void *context, Slice record, Error *error) {
    Recording *recording = context;
    TapeWriter *writer = recording->transfer.writer;
    size_t size = tape_writer_block_size(writer);
    bool ok = transfer_count(&recording->transfer, record_take_field(&record), error);
    while (ok && record.length > 0) {
        Slice line = record_take_field(&record);
        recording->cut_count += slice_trim(slice_drop(line, size)).length > 0;
        ok = tape_writer_write(writer, slice_take(line, size), error) &&
             (line.length >= size || tape_writer_write(writer, SLICE("\xFF"), error)) &&
             tape_writer_fill(writer, '\0', error);
    }
    return ok;
}

bool reformat_to_tape(Execution *execution, Error *error) {
    Recording recording = {.query = &execution->query};
    Transfer *transfer = &recording.transfer;
    Sink sink = {.context = &recording, .encode = encode_lines, .accept = accept_lines};
    bool ok = transfer_begin_dump(transfer, execution, error) &&
              pipeline_run(execution, &sink, error) &&
              tape_writer_commit(transfer->writer, error) &&
              transfer_announce(transfer, 802, "DUMPED", error);
    if (ok && recording.cut_count > 0) {
        request_warn(execution->request, 0, "records cut to the block size of %zu: %" PRIu64,
                     tape_writer_block_size(transfer->writer), recording.cut_count);
    }
    transfer_release(transfer);
    return ok;
}
