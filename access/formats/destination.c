#include "access/formats/destination.h"

#include "base/path.h"

enum {
    FLUSH_SIZE = 256 << 10
};

bool destination_open(Destination *destination, const Request *request, Slice path, Error *error) {
    const Console *console = &request->console;
    *destination = (Destination){.console = *console, .watch = request->watch};
    if (!path.data) {
        PageSize size;
        return console->route(console->context, (Routing){.data = true}, &size, error);
    }
    if (request->read_only) {
        return FAIL_AT(error, path, "with --read-only, no file may be written");
    }
    return path_keep(request->scope.arena, &path, error) &&
           hostfile_create(&destination->file, path.data, error);
}

static bool flush(Destination *destination, Error *error) {
    const Console *console = &destination->console;
    Slice text = buffer_slice(&destination->pending);
    bool ok = buffer_check(&destination->pending, error) &&
              (destination->file.path ? hostfile_write(&destination->file, text, error)
                                      : console->print(console->context, text, error));
    buffer_reset(&destination->pending);
    return ok;
}

bool destination_write(Destination *destination, Slice bytes, Error *error) {
    buffer_append(&destination->pending, bytes);
    return destination->pending.length < FLUSH_SIZE || flush(destination, error);
}

bool destination_commit(Destination *destination, Error *error) {
    return flush(destination, error) &&
           (!destination->file.path ||
            hostfile_commit(&destination->file, &destination->watch, error));
}

void destination_release(Destination *destination) {
    hostfile_release(&destination->file);
    buffer_release(&destination->pending);
}

static bool route(void *context, Routing routing, PageSize *page, Error *error) {
    const Console *console = &((Destination *)context)->console;
    routing.file = true;
    return console->route(console->context, routing, page, error);
}

static bool print(void *context, Slice text, Error *error) {
    return destination_write(context, text, error);
}

static bool turn_page(void *context, Error *error) {
    return destination_write(context, SLICE("\f"), error);
}

static bool say(void *context, int number, Slice text, Error *error) {
    const Console *console = &((Destination *)context)->console;
    return console->say(console->context, number, text, error);
}

static void warn(void *context, int number, Slice text) {
    const Console *console = &((Destination *)context)->console;
    console->warn(console->context, number, text);
}

Console destination_console(Destination *destination) {
    return (Console){destination, route, print, turn_page, say, warn, NULL};
}
