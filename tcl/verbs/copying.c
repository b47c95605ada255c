#include "tcl/verbs/copying.h"

#include "dict/update.h"
#include "selectlist/sets.h"
#include "storage/parts.h"

#include <inttypes.h>

#define STAGE_ANNEX SLICE("copy stage")

typedef struct Transfer {
    Copying *copying;
    const Request *request;
    Transaction *transaction;
    Words new_ids;
    size_t position;  /* of the next entry in the item-list, from 0 */
    size_t allowance; /* bytes of parts that this transaction may still take */
    File target;
    Update *update;
    Section *stage; /* within one file: the items that get new ids, as they were */
    Buffer body;    /* what is read lies in the store, and would die at the write */
} Transfer;

/* The closing parenthesis is optional, and may stand after the file's name or after the ids. */
static bool strip_parentheses(Arena *arena, Slice *destination, Error *error) {
    Slice inside = slice_drop(*destination, 1);
    Slice bare = inside;
    for (const char *quote = "'\"\\"; *quote; quote++) {
        bare = slice_take(bare, slice_find(bare, *quote));
    }
    size_t closing = slice_has(bare, ')') ? slice_find(bare, ')')
                                          : inside.length - slice_ends_with(inside, SLICE(")"));
    Buffer text = {0};
    buffer_append(&text, slice_take(inside, closing));
    buffer_append_byte(&text, ' ');
    buffer_append(&text, slice_drop(inside, closing + 1));
    return arena_adopt(arena, &text, destination, error);
}

static bool read_destination(Transfer *transfer, Slice destination, Error *error) {
    const Request *request = transfer->request;
    const ItemList *list = transfer->copying->list;
    Words *words = &transfer->new_ids;
    bool names_file = slice_starts_with(destination, SLICE("("));
    size_t next = 0;
    transfer->target = list->file;
    if ((names_file && !strip_parentheses(request->scope.arena, &destination, error)) ||
        !words_divide(destination, request->scope.arena, words, error) ||
        (names_file && !request_open_file(request, words, &next, &transfer->target, error))) {
        return false;
    }
    words->words += next;
    words->count -= next;
    if (words->options.source.data) {
        return FAIL(error, "options go in the sentence, not in the answer to TO:");
    }
    uint64_t count = item_list_entries(list)->count;
    return count == 0 || words->count <= count ||
           FAIL(error, "there are more new ids (%zu) than items to copy (%" PRIu64 ")",
                words->count, count);
}

static Slice take_target_id(Transfer *transfer, ListEntry entry) {
    size_t position = transfer->position++;
    return position < transfer->new_ids.count ? transfer->new_ids.words[position].text
                                              : entry.value;
}

/* Long lists are copied ahead of their items, and count for nothing until those are written. */
static bool send_parts(void *context, ListEntry entry, Error *error) {
    Transfer *transfer = context;
    Parts parts = {transfer->transaction, transfer->copying->list->file.items, entry.value, {0}};
    Slice id = take_target_id(transfer, entry);
    Slice body;
    bool found = false;
    if (!section_read(transfer->transaction, parts.section, parts.id, &body, &found, error)) {
        return false;
    }
    return !parts_read_label(body, &parts.label) ||
           (item_check((Item){.id = id}, error) &&
            parts_copy(&parts, transfer->target.items, id, &transfer->allowance, error));
}

static bool tidy_parts(void *context, ListEntry entry, Error *error) {
    Transfer *transfer = context;
    return parts_tidy(transfer->transaction, transfer->target.items,
                      take_target_id(transfer, entry), error);
}

static bool walk(Transfer *transfer, EntryVisitor *visit, Error *error) {
    transfer->position = 0;
    return item_list_walk(transfer->copying->list, visit, transfer, error);
}

static bool hold_body(Transfer *transfer, Item *item, Error *error) {
    buffer_reset(&transfer->body);
    buffer_append(&transfer->body, item->body);
    item->body = buffer_slice(&transfer->body);
    return buffer_check(&transfer->body, error);
}

static bool stage_item(void *context, ListEntry entry, Error *error) {
    Transfer *transfer = context;
    const Section *source = transfer->copying->list->file.items;
    Item item = {.id = entry.value};
    bool found = false;
    return section_read(transfer->transaction, source, item.id, &item.body, &found, error) &&
           (!found || (hold_body(transfer, &item, error) &&
                       section_write(transfer->transaction, transfer->stage, item, error)));
}

static bool stage_items(Transfer *transfer, Error *error) {
    const ItemList *list = transfer->copying->list;
    if (transfer->target.items != list->file.items) {
        return true;
    }
    return section_annex(transfer->transaction, list->file.items, STAGE_ANNEX, ANNEX_CREATE,
                         &transfer->stage, error) &&
           entries_walk(transfer->request, item_list_entries(list), transfer->new_ids.count,
                        stage_item, transfer, error);
}

/* Whether the options let the item take the id. If not, says why. */
static bool admit(const Transfer *transfer, Item source, Slice id, bool *admitted, Error *error) {
    const Copying *copying = transfer->copying;
    Slice old;
    bool exists = false;
    if (!section_read(transfer->transaction, transfer->target.items, id, &old, &exists, error)) {
        return false;
    }
    bool is_pointer = copying->list->file.is_dictionary && is_d_pointer(source.body);
    *admitted = !is_pointer && (exists ? copying->overwrites : !copying->only_replaces);
    if (*admitted || copying->quiet) {
        return true;
    }
    if (is_pointer) {
        request_warn(transfer->request, 418, "[418] FILE DEFINITION ITEM '%.*s' WAS NOT COPIED.",
                     SLICE_ARGS(source.id));
    } else if (exists) {
        request_warn(transfer->request, 415, "[415] '%.*s' EXISTS ON FILE.", SLICE_ARGS(id));
    }
    return true;
}

static bool note_copy(Copying *copying, Item source, Slice id, Error *error) {
    PartsLabel label;
    size_t bytes = parts_read_label(source.body, &label)
                       ? label.size
                       : source.body.length + (source.body.length > 0);
    Buffer size = {0};
    buffer_append_number(&size, bytes, 1);
    bool ok = buffer_check(&size, error) &&
              list_add(&copying->sources, (ListEntry){source.id, 0}, error) &&
              list_add(&copying->targets, (ListEntry){id, 0}, error) &&
              list_add(&copying->sizes, (ListEntry){buffer_slice(&size), 0}, error);
    buffer_release(&size);
    return ok;
}

static bool copy_item(void *context, ListEntry entry, Error *error) {
    Transfer *transfer = context;
    Copying *copying = transfer->copying;
    const OptionList *options = &transfer->request->words.options;
    if (options->has_number && copying->sources.count >= options->number) {
        return true;
    }
    bool renames = transfer->position < transfer->new_ids.count;
    Slice id = take_target_id(transfer, entry);
    const Section *from = renames && transfer->stage ? transfer->stage : copying->list->file.items;
    Item source = {.id = entry.value};
    bool found = false;
    bool admitted = false;
    if (!section_read(transfer->transaction, from, source.id, &source.body, &found, error)) {
        return false;
    }
    if (!found) {
        return (copying->quiet && copying->list->origin != ITEMS_TYPED) ||
               item_list_note_missing(copying->list, source.id, error);
    }
    return admit(transfer, source, id, &admitted, error) &&
           (!admitted || (hold_body(transfer, &source, error) &&
                          update_copy(transfer->update, copying->list->file.items, source.id,
                                      (Item){id, source.body}, error) &&
                          note_copy(copying, source, id, error)));
}

static bool delete_source(void *context, ListEntry entry, Error *error) {
    bool found = false;
    return update_delete(context, entry.value, &found, error);
}

static bool delete_sources(const Transfer *transfer, Error *error) {
    const Request *request = transfer->request;
    const Copying *copying = transfer->copying;
    /* Within one file, a source that is also a target now holds a copy, and stays. */
    SelectList spare = list_within(request->sort_memory);
    SetOperation difference = {SET_DIFFERENCE, &copying->sources, &copying->targets,
                               request->sort_memory, &request->watch};
    Update *update = update_begin(&request->scope, &copying->list->file, error);
    bool ok = update && (!transfer->stage || list_combine(&difference, &spare, error)) &&
              entries_walk(request, transfer->stage ? &spare : &copying->sources, UINT64_MAX,
                           delete_source, update, error);
    list_release(&spare);
    return ok;
}

static bool transfer_items(Transfer *transfer, Error *error) {
    transfer->update = update_begin(&transfer->request->scope, &transfer->target, error);
    return transfer->update && stage_items(transfer, error) && walk(transfer, copy_item, error) &&
           (!transfer->copying->deletes || delete_sources(transfer, error)) &&
           (!transfer->stage || section_drop(transfer->transaction, transfer->stage, error));
}

static bool begin_transfer(Transfer *transfer, Copying *copying, Slice destination, Error *error) {
    const Request *request = copying->list->request;
    *transfer = (Transfer){.copying = copying, .request = request, .allowance = PARTS_INSTALMENT};
    if (!item_list_begin(copying->list, TRANSACTION_WRITE, error)) {
        return false;
    }
    transfer->transaction = request->scope.transaction;
    return read_destination(transfer, destination, error);
}

/* One transaction: an instalment of parts or, once none are left to send, the copy itself. */
static bool take_turn(Copying *copying, Slice destination, bool *is_done, Error *error) {
    Transfer transfer;
    Section *parts = NULL;
    bool ok = begin_transfer(&transfer, copying, destination, error) &&
              parts_annex(transfer.transaction, copying->list->file.items, &parts, error) &&
              (!parts || walk(&transfer, send_parts, error));
    *is_done = transfer.allowance > 0;
    if (ok && *is_done) {
        ok = transfer_items(&transfer, error) && (!parts || walk(&transfer, tidy_parts, error));
    }
    buffer_release(&transfer.body);
    return request_end(copying->list->request, ok, error);
}

/* If this fails too, the parts go when their ids are next written or deleted. */
static void recall_parts(Copying *copying, Slice destination) {
    Request *request = copying->list->request;
    Watch watch = request->watch;
    Transfer transfer;
    Error ignored;
    request->watch = (Watch){0}; /* the failure may have been Ctrl-C */
    bool ok = begin_transfer(&transfer, copying, destination, &ignored) &&
              walk(&transfer, tidy_parts, &ignored);
    ok = request_end(request, ok, &ignored);
    (void)ok;
    request->watch = watch;
}

bool copying_run(Copying *copying, Slice destination, Error *error) {
    copying->sources = copying->targets = copying->sizes =
        list_within(copying->list->request->sort_memory);
    bool is_done = false;
    for (size_t turn = 0; !is_done; turn++) {
        if (!take_turn(copying, destination, &is_done, error)) {
            if (turn > 0) {
                recall_parts(copying, destination);
            }
            return false;
        }
    }
    return true;
}

typedef struct Review {
    const Request *request;
    CopiedVisitor *visit;
    ListReader targets;
    ListReader sizes;
    uint64_t count;
} Review;

static bool review_item(void *context, ListEntry source, Error *error) {
    Review *review = context;
    ListEntry target;
    ListEntry size;
    bool found = false;
    if (!list_reader_next(&review->targets, &target, &found, error) ||
        !list_reader_next(&review->sizes, &size, &found, error)) {
        return false;
    }
    Copied copied = {++review->count, source.value, target.value, 0};
    (void)slice_to_count(size.value, SIZE_MAX / 16, &copied.size);
    return review->visit(review->request, copied, error);
}

bool copying_review(const Copying *copying, CopiedVisitor *visit, Error *error) {
    Review review = {.request = copying->list->request,
                     .visit = visit,
                     .targets.list = &copying->targets,
                     .sizes.list = &copying->sizes};
    bool ok =
        entries_walk(review.request, &copying->sources, UINT64_MAX, review_item, &review, error);
    list_reader_release(&review.targets);
    list_reader_release(&review.sizes);
    return request_excuse(review.request, ok, error);
}

void copying_release(Copying *copying) {
    list_release(&copying->sources);
    list_release(&copying->targets);
    list_release(&copying->sizes);
}
