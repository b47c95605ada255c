/* COPY, CT and COPY-LIST. Copies to a file are the work of copying.c. */
#include "access/report/display.h"
#include "selectlist/saved.h"
#include "tcl/verbs.h"
#include "tcl/verbs/copying.h"
#include "tcl/verbs/listing.h"
#include "tcl/verbs/saved_lists.h"

#include <inttypes.h>

typedef struct Showing {
    ItemList *list;
    Listing listing;
    Display display;
    bool shows_ids;
    bool page_each;
    uint64_t limit;
    uint64_t items;
    uint64_t lines; /* of the current item */
} Showing;

static bool show_attributes(Showing *showing, Slice text, Error *error) {
    while (text.length > 0) {
        size_t end = slice_find(text, ATTRIBUTE_MARK);
        display_attribute(&showing->listing.text, showing->display, ++showing->lines,
                          slice_take(text, end));
        if (!listing_print(&showing->listing, error)) {
            return false;
        }
        text = slice_drop(text, end + 1);
    }
    return true;
}

static bool show_body(Showing *showing, Item item, Error *error) {
    const ItemList *list = showing->list;
    Parts parts = {list->request->scope.transaction, list->file.items, item.id, {0}};
    showing->lines = 0;
    if (!parts_read_label(item.body, &parts.label)) {
        /* A mark at the very end has an empty attribute after it. */
        return show_attributes(showing, item.body, error) &&
               (!slice_ends_with(item.body, SLICE("\xFE")) ||
                show_attributes(showing, SLICE("\xFE"), error));
    }
    for (size_t number = 0; number < parts.label.count; number++) {
        Slice text;
        if (!parts_read(&parts, number, &text, error) || !show_attributes(showing, text, error)) {
            return false;
        }
    }
    return true;
}

static bool show_item(void *context, ListEntry entry, Error *error) {
    Showing *showing = context;
    Item item = {.id = entry.value};
    bool found = false;
    if (showing->items < showing->limit &&
        !item_list_fetch(showing->list, item.id, &item.body, &found, error)) {
        return false;
    }
    if (!found) {
        return true;
    }
    Buffer *text = &showing->listing.text;
    showing->listing.owes_eject = showing->page_each;
    buffer_append_repeated(text, '\n', showing->items++ > 0 && !showing->page_each);
    if (showing->shows_ids) {
        buffer_append(text, item.id);
        buffer_append_byte(text, '\n');
    }
    return listing_print(&showing->listing, error) && show_body(showing, item, error);
}

static bool show(ItemList *list, bool are_lists, Error *error) {
    Request *request = list->request;
    const OptionList *options = &request->words.options;
    if (has_option(options, 'D')) {
        return FAIL_AT(error, options->source, "the option D needs a copy to a file");
    }
    bool is_one_list = are_lists && list->origin == ITEMS_TYPED && list->own.count == 1;
    Showing showing = {.list = list,
                       .display = {has_option(options, 'S'), has_option(options, 'X')},
                       .shows_ids = !is_one_list && !has_option(options, 'I'),
                       .page_each = !are_lists && has_option(options, 'F'),
                       .limit = options->has_number ? options->number : UINT64_MAX};
    bool ok = item_list_begin(list, TRANSACTION_READ, error) &&
              listing_open(&showing.listing, request, error) &&
              item_list_walk(list, show_item, &showing, error);
    return request_end(request, listing_close(&showing.listing, ok, error), error);
}

/* The destination is empty for the terminal or the printer. */
static bool ask_destination(const Request *request, Slice *destination, Error *error) {
    const OptionList *options = &request->words.options;
    *destination = SLICE("");
    return has_option(options, 'T') || has_option(options, 'P') ||
           request_ask(request, "TO:", destination, error);
}

static bool announce_item(const Request *request, Copied copied, Error *error) {
    if (slice_equal(copied.source, copied.target)) {
        return request_say(request, 0, error, "%" PRIu64 " %.*s", copied.number,
                           SLICE_ARGS(copied.source));
    }
    return request_say(request, 0, error, "%" PRIu64 " %.*s TO %.*s", copied.number,
                       SLICE_ARGS(copied.source), SLICE_ARGS(copied.target));
}

static bool copy_items(ItemList *list, Slice destination, Error *error) {
    const Request *request = list->request;
    const OptionList *options = &request->words.options;
    Copying copying = {.list = list,
                       .overwrites = has_option(options, 'O'),
                       .only_replaces = has_option(options, 'N'),
                       .deletes = has_option(options, 'D'),
                       .quiet = has_option(options, 'S')};
    if (copying.only_replaces && !copying.overwrites) {
        return FAIL_AT(error, options->source,
                       "the option N copies only over items, so it needs O");
    }
    /* The manual's example lists no ids after a select list. */
    bool lists_ids = list->origin != ITEMS_ACTIVE && !copying.quiet && !has_option(options, 'I');
    request_check_options(request, "DINOS#");
    bool ok = copying_run(&copying, destination, error) &&
              (!lists_ids || copying_review(&copying, announce_item, error)) &&
              request_say(request, 805, error, "%" PRIu64 " ITEMS COPIED.", copying.sources.count);
    copying_release(&copying);
    return ok;
}

static bool show_items(ItemList *list, Error *error) {
    request_check_options(list->request, "DFINPSTX#");
    return show(list, false, error);
}

bool verb_copy(Request *request, Error *error) {
    ItemList list;
    Slice destination;
    bool ok =
        item_list_read(&list, request, error) && ask_destination(request, &destination, error) &&
        (destination.length > 0 ? copy_items(&list, destination, error) : show_items(&list, error));
    return item_list_finish(&list, ok, error);
}

bool verb_ct(Request *request, Error *error) {
    ItemList list;
    bool ok = item_list_read(&list, request, error) && show_items(&list, error);
    return item_list_finish(&list, ok, error);
}

static bool announce_list(const Request *request, Copied copied, Error *error) {
    return verb_announce_saved(request, copied.target, copied.size, error);
}

static bool copy_lists(ItemList *list, Slice destination, Error *error) {
    const OptionList *options = &list->request->words.options;
    Copying copying = {
        .list = list, .overwrites = has_option(options, 'O'), .deletes = has_option(options, 'D')};
    bool ok =
        copying_run(&copying, destination, error) && copying_review(&copying, announce_list, error);
    copying_release(&copying);
    return ok;
}

bool verb_copy_list(Request *request, Error *error) {
    ItemList list;
    Slice destination;
    request_check_options(request, "DFINOPSTX#");
    bool ok =
        item_list_read_saved(&list, request, error) &&
        ask_destination(request, &destination, error) &&
        (destination.length > 0 ? copy_lists(&list, destination, error) : show(&list, true, error));
    return item_list_finish(&list, ok, error);
}
