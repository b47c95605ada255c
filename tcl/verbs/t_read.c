/* T-READ {(n,X)}: shows the label and the blocks of the tape's next file, and moves past it. */
#include "base/text.h"
#include "storage/tape/reader.h"
#include "tcl/verbs.h"
#include "tcl/verbs/listing.h"

#include <inttypes.h>

enum {
    TEXT_LINE_SIZE = 50, /* bytes of the block */
    HEXADECIMAL_LINE_SIZE = 16
};

static void append_shown(Buffer *out, Slice bytes) {
    static const char marks[] = "[\\]^_"; /* from the buffer mark up */
    for (size_t i = 0; i < bytes.length; i++) {
        unsigned char byte = (unsigned char)bytes.data[i];
        if (byte >= (unsigned char)BUFFER_MARK) {
            buffer_append_byte(out, marks[byte - (unsigned char)BUFFER_MARK]);
        } else {
            buffer_append_byte(out, (char)(byte >= ' ' && byte <= '~' ? byte : '.'));
        }
    }
}

static void append_block(Buffer *out, uint64_t number, Slice block, bool hexadecimal) {
    size_t size = hexadecimal ? HEXADECIMAL_LINE_SIZE : TEXT_LINE_SIZE;
    buffer_printf(out, "RECORD = %" PRIu64 "\n\n", number);
    for (size_t start = 0; start < block.length; start += size) {
        Slice line = slice_take(slice_drop(block, start), size);
        buffer_printf(out, "%5zu ", start + 1);
        for (size_t i = 0; hexadecimal && i < line.length; i++) {
            buffer_printf(out, "%02X ", (unsigned char)line.data[i]);
        }
        buffer_append_repeated(out, ' ', hexadecimal ? 3 * (size - line.length) + 1 : 0);
        append_shown(out, line);
        while (slice_ends_with(buffer_slice(out), SLICE(" "))) {
            out->length--;
        }
        buffer_append_byte(out, '\n');
    }
    buffer_append_byte(out, '\n');
}

static bool show_file(const Request *request, TapeReader *reader, Buffer *out, Error *error) {
    const OptionList *options = &request->words.options;
    if (reader->label.length > 0) {
        text_append_printable(out, label_line(&reader->label));
        buffer_append(out, SLICE("\n\n"));
    }
    for (bool found = true; found;) {
        Slice block;
        if (!request_flush(request, out, error)) {
            return false;
        }
        if (options->has_number && reader->block_count == options->number) {
            break;
        }
        if (!tape_reader_next_block(reader, &block, &found, error)) {
            return false;
        }
        if (found) {
            append_block(out, reader->block_count, block, has_option(options, 'X'));
        }
    }
    return tape_reader_end_file(reader, error);
}

bool verb_t_read(Request *request, Error *error) {
    TapeReader reader = {0};
    Buffer out = {0};
    request_check_options(request, "#NPX");
    request->tape->reached = request->tape->position + 1;
    bool ok = verb_expect_end(request, 0, error) &&
              request_route(request, routing_of_options(request), NULL, error) &&
              tape_reader_open(&reader, request->tape, &request->watch, error) &&
              tape_reader_seek(&reader, request->tape->reached, error) &&
              show_file(request, &reader, &out, error) && tape_reader_verify(&reader, error) &&
              request_say(request, 94, error, "[94] END OF FILE");
    tape_reader_close(&reader);
    buffer_release(&out);
    return ok;
}
