/* T-LIST: a line for each file of the tape, or for each account in it. The tape does not move. */
#include "base/text.h"
#include "storage/tape/dump.h"
#include "storage/tape/save.h"
#include "tcl/verbs.h"
#include "tcl/verbs/listing.h"

#include <inttypes.h>

#define HEADING "FILE CONTENT. ...ITEMS WRITTEN............. NAME\n\n"

enum {
    SAMPLE_SIZE = 1024
};

typedef struct Contents {
    const Request *request;
    TapeReader reader;
    Buffer text; /* an item, or an account's name */
    Buffer line;
} Contents;

static bool print_line(Contents *contents, const char *content, uint64_t count, Slice name,
                       Error *error) {
    const Label *label = &contents->reader.label;
    Buffer *line = &contents->line;
    buffer_printf(line, "%4zu %-8s %8" PRIu64 " %8.*s %11.*s ", contents->reader.file, content,
                  count, SLICE_ARGS(label_time(label)), SLICE_ARGS(label_date(label)));
    text_append_printable(line, name);
    buffer_append_byte(line, '\n');
    return request_flush(contents->request, line, error);
}

static bool list_dump(Contents *contents, Error *error) {
    uint64_t count = 0;
    for (bool found = true; found; count += found) {
        Item item;
        if (!dump_read_item(&contents->reader, &contents->text, &item, &found, error)) {
            return false;
        }
    }
    return print_line(contents, "T-DUMP", count, label_text(&contents->reader.label), error);
}

static bool list_accounts(Contents *contents, SaveReader *save, Error *error) {
    Buffer *name = &contents->text;
    uint64_t count = 0;
    buffer_reset(name);
    for (SaveRecord record = {0}; record.kind != SAVE_END_OF_FILE;) {
        if (!save_read(save, &record, error)) {
            return false;
        }
        if (!save_ends_account(&record)) {
            count += record.kind != SAVE_POINTER;
            continue;
        }
        if (name->length > 0 &&
            !print_line(contents, "ACCOUNT", count, buffer_slice(name), error)) {
            return false;
        }
        count = 0;
        buffer_reset(name);
        buffer_append(name, record.level == SAVE_ACCOUNT ? record.item.id : SLICE(""));
    }
    return buffer_check(name, error);
}

static bool list_file(Contents *contents, Error *error) {
    TapeReader *reader = &contents->reader;
    Slice start;
    if (!tape_reader_check_start(reader, error) ||
        !tape_reader_peek(reader, SAMPLE_SIZE, &start, error)) {
        return false;
    }
    if (save_starts(start)) {
        SaveReader save = {.tape = reader};
        bool ok = list_accounts(contents, &save, error);
        save_reader_release(&save);
        return ok;
    }
    if (dump_starts(start)) {
        return list_dump(contents, error);
    }
    for (bool found = true; found;) {
        if (!tape_reader_next_block(reader, &start, &found, error)) {
            return false;
        }
    }
    return print_line(contents, "RECORDS", reader->block_count, label_text(&reader->label), error);
}

static bool list_files(Contents *contents, Error *error) {
    TapeReader *reader = &contents->reader;
    for (bool found = true; found;) {
        if (!tape_reader_next_file(reader, &found, error) ||
            (found && reader->file == 1 &&
             !request_print(contents->request, SLICE(HEADING), error)) ||
            (found && !list_file(contents, error))) {
            return false;
        }
    }
    if (reader->file == 0) {
        return request_say(contents->request, 0, error, "THE TAPE IS BLANK.");
    }
    return tape_reader_verify(reader, error) &&
           request_print(contents->request, SLICE("\n"), error) &&
           request_say(contents->request, 0, error, "%zu FILES ON A %s%s IMAGE; THE NEXT IS %zu.",
                       reader->file, reader->volume.image.compressed ? "COMPRESSED " : "",
                       reader->volume.container->name, reader->tape->position + 1);
}

bool verb_t_list(Request *request, Error *error) {
    Contents contents = {.request = request};
    request_check_options(request, "NP");
    bool ok = verb_expect_end(request, 0, error) &&
              request_route(request, routing_of_options(request), NULL, error) &&
              tape_reader_open(&contents.reader, request->tape, &request->watch, error) &&
              list_files(&contents, error);
    tape_reader_close(&contents.reader);
    buffer_release(&contents.text);
    buffer_release(&contents.line);
    return ok;
}
