/* Item lines. Whatever is read must be written as a line that reads back the same. */
#include "storage/formats/itemlines.h"
#include "storage/formats/line_parser.h"
#include "tests/fuzz/target.h"

static bool check_round_trip(void *context, Item item, Error *error) {
    (void)context;
    Buffer line = {0};
    itemlines_write(&line, item);
    LineParser *parser = line_parser_create(error);
    Item again = {0};
    demand(parser && line_parser_read(parser, (Slice){line.data, line.length - 1}, &again, error),
           "a line that was written can be read");
    demand(slice_equal(item.id, again.id) && slice_equal(item.body, again.body),
           "an item line loses nothing");
    line_parser_destroy(parser);
    buffer_release(&line);
    return true;
}

static bool read_one_line(Slice line, Error *error) {
    LineParser *parser = line_parser_create(error);
    Item item;
    bool ok = parser && line_parser_read(parser, line, &item, error) &&
              check_round_trip(NULL, item, error);
    line_parser_destroy(parser);
    return ok;
}

bool fuzz_itemlines(Sandbox *sandbox, Slice input) {
    (void)sandbox;
    Error error;
    /* Only for speed: the large blocks of a stream are slow under a sanitizer. */
    if (slice_starts_with(input, SLICE("[")) && !slice_has(input, '\n')) {
        return read_one_line(input, &error);
    }
    FILE *stream = sandbox_stream(input);
    bool ok = itemlines_read(stream, 1, &(Watch){0}, check_round_trip, NULL, &error);
    (void)fclose(stream);
    return ok;
}
