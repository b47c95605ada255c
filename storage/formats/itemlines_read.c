#include "storage/formats/itemlines.h"

#include "base/parallel.h"
#include "base/record.h"
#include "base/stream.h"
#include "storage/formats/encoding.h"
#include "storage/formats/line_parser.h"

#define BLOCK_SIZE ((size_t)256 << 10)
#define LINE_LIMIT (ITEM_SIZE_LIMIT * 6 + BLOCK_SIZE) /* every byte written as \uXXXX */
#define UTF8_BYTE_ORDER_MARK SLICE("\xEF\xBB\xBF")

typedef struct Reading {
    FILE *stream;
    Buffer unfinished; /* the start of the line that the last batch stopped in */
    uint64_t next_line;
    const Watch *watch;
    ItemVisitor *visit;
    void *context;
    uint64_t visited;
} Reading;

static bool check_encoding(Slice start, Error *error) {
    if (slice_has(slice_take(start, 2), '\0')) {
        error_set(error, 0, "the text is UTF-16 or UTF-32, and item lines are UTF-8");
        error_hint(error, "ENCODING \"UTF-16\" reads it");
        return table_at_line(1, error);
    }
    return true;
}

/* Reads until the input holds a whole line, and gives the length of its whole lines. */
static bool read_lines(Reading *reading, Buffer *input, size_t *whole, Error *error) {
    for (;;) {
        size_t start = input->length;
        if (!stream_read(reading->stream, BLOCK_SIZE, reading->watch, input, error)) {
            return false;
        }
        *whole = input->length;
        if (feof(reading->stream)) {
            return true;
        }
        while (*whole > start && input->data[*whole - 1] != '\n') {
            --*whole;
        }
        if (*whole > start) {
            return true;
        }
        if (input->length > LINE_LIMIT) {
            error_set(error, 0, "the item is larger than the limit of %zu MiB",
                      ITEM_SIZE_LIMIT >> 20);
            return table_at_line(reading->next_line, error);
        }
    }
}

static bool claim_lines(void *context, Batch *batch, bool *claimed, Error *error) {
    Reading *reading = context;
    size_t whole = 0;
    buffer_append(&batch->input, buffer_slice(&reading->unfinished));
    buffer_reset(&reading->unfinished);
    if (!read_lines(reading, &batch->input, &whole, error)) {
        return false;
    }
    buffer_append(&reading->unfinished, slice_drop(buffer_slice(&batch->input), whole));
    batch->input.length = whole;
    batch->start = reading->next_line;
    reading->next_line += slice_count(buffer_slice(&batch->input), '\n');
    *claimed = whole > 0;
    return buffer_check(&reading->unfinished, error) &&
           (batch->number > 0 || check_encoding(buffer_slice(&batch->input), error));
}

/* Files that were joined end to end may have a byte-order mark on any line. */
static Slice trim_line(Slice line) {
    if (slice_starts_with(line, UTF8_BYTE_ORDER_MARK)) {
        line = slice_drop(line, UTF8_BYTE_ORDER_MARK.length);
    }
    while (line.length > 0 && line.data[line.length - 1] == '\r') {
        line.length--;
    }
    return slice_trim(line);
}

static bool refuse_line(Slice line, uint64_t number, Error *error) {
    if (slice_has(line, '\r')) {
        error_hint(error, "a carriage return alone does not end a line; save with LF or CRLF");
    }
    return table_at_line(number, error);
}

static bool parse_lines(void *context, size_t worker, Batch *batch, Error *error) {
    (void)context;
    (void)worker;
    LineParser *parser = line_parser_create(error);
    bool ok = parser != NULL;
    Fields lines = fields_of(buffer_slice(&batch->input), '\n');
    Slice line;
    for (uint64_t number = batch->start; ok && fields_next(&lines, &line); number++) {
        Item item;
        line = trim_line(line);
        if (line.length == 0) {
            continue;
        }
        ok = line_parser_read(parser, line, &item, error) || refuse_line(line, number, error);
        if (ok) {
            record_put(&batch->output, &number, sizeof number);
            record_put_field(&batch->output, item.id);
            record_put_field(&batch->output, item.body);
        }
    }
    line_parser_destroy(parser);
    return ok;
}

static bool visit_items(void *context, const Batch *batch, Error *error) {
    Reading *reading = context;
    for (Slice records = buffer_slice(&batch->output); records.length > 0; reading->visited++) {
        uint64_t line = 0;
        Item item;
        record_take(&records, &line, sizeof line);
        item.id = record_take_field(&records);
        item.body = record_take_field(&records);
        if (!reading->visit(reading->context, item, error)) {
            return table_at_line(line, error);
        }
    }
    return watch_progress(reading->watch, "importing", reading->visited, 0, error);
}

/* Both its byte-order marks start with a byte that UTF-8 does not have. */
static bool is_utf16(FILE *stream) {
    int first = ungetc(getc(stream), stream);
    return first == 0xFE || first == 0xFF;
}

bool itemlines_read(FILE *stream, size_t threads, const Watch *watch, ItemVisitor *visit,
                    void *context, Error *error) {
    Decoded text = {.stream = stream};
    bool ok = !is_utf16(stream) || decoded_open(&text, stream, SLICE(""), watch, error);
    Reading reading = {
        .stream = text.stream, .next_line = 1, .watch = watch, .visit = visit, .context = context};
    /* One thread stores the items, and a few keep it busy. */
    Job job = {&reading, size_min(threads, 4), claim_lines, parse_lines, .deliver = visit_items};
    ok = ok && parallel_run(&job, error);
    buffer_release(&reading.unfinished);
    decoded_close(&text);
    return ok;
}

typedef struct Mending {
    Encoding *encoding;
    ItemVisitor *visit;
    void *context;
} Mending;

static bool mend_item(void *context, Item item, Error *error) {
    const Mending *mending = context;
    return encoding_mend_item(mending->encoding, &item, error) &&
           mending->visit(mending->context, item, error);
}

bool itemlines_import(const Origin *origin, ItemVisitor *visit, void *context, Error *error) {
    if (origin->encoding.length == 0) {
        return itemlines_read(origin->stream, origin->threads, origin->watch, visit, context,
                              error);
    }
    Mending mending = {encoding_open(origin->encoding, error), visit, context};
    Decoded text = {0};
    bool ok =
        mending.encoding &&
        decoded_open(&text, origin->stream, origin->encoding, origin->watch, error) &&
        itemlines_read(text.stream, origin->threads, origin->watch, mend_item, &mending, error);
    decoded_close(&text);
    encoding_close(mending.encoding);
    return ok;
}
