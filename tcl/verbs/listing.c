#include "tcl/verbs/listing.h"

enum {
    FLUSH_SIZE = 64 << 10
};

Routing routing_of_options(const Request *request) {
    const OptionList *options = &request->words.options;
    return (Routing){.printer = has_option(options, 'P'), .no_pause = has_option(options, 'N')};
}

bool listing_open(Listing *listing, const Request *request, Error *error) {
    Routing routing = routing_of_options(request);
    *listing = (Listing){.request = request};
    bool ok = request_route(request, routing, &listing->size, error);
    listing->size.paged = listing->size.paged && (routing.printer || !routing.no_pause);
    return ok;
}

static bool print_line(Listing *listing, Slice line, Error *error) {
    bool is_full = listing->size.paged && listing->lines >= listing->size.depth;
    if (listing->lines > 0 && (is_full || listing->owes_eject)) {
        if (!request_flush(listing->request, &listing->pending, error) ||
            !request_turn_page(listing->request, error)) {
            return false;
        }
        listing->lines = 0;
    }
    listing->owes_eject = false;
    listing->lines++;
    buffer_append(&listing->pending, line);
    return listing->pending.length < FLUSH_SIZE ||
           (request_flush(listing->request, &listing->pending, error) &&
            watch_check(&listing->request->watch, error));
}

bool listing_print(Listing *listing, Error *error) {
    bool ok = buffer_check(&listing->text, error);
    for (Slice text = buffer_slice(&listing->text); ok && text.length > 0;) {
        Slice line = slice_take(text, slice_find(text, '\n') + 1);
        ok = print_line(listing, line, error);
        text = slice_drop(text, line.length);
    }
    buffer_reset(&listing->text);
    return ok;
}

bool listing_close(Listing *listing, bool ok, Error *error) {
    ok = ok && request_flush(listing->request, &listing->pending, error);
    buffer_release(&listing->text);
    buffer_release(&listing->pending);
    return ok;
}
