/* DELETE and DELETE-LIST. */
#include "dict/update.h"
#include "tcl/verbs.h"
#include "tcl/verbs/item_list.h"

typedef struct Deleting {
    ItemList *list;
    Update *update;
    SelectList deleted; /* to be announced once it is true */
} Deleting;

static bool delete_item(void *context, ListEntry entry, Error *error) {
    Deleting *deleting = context;
    ItemList *list = deleting->list;
    Section *target = NULL;
    if (list->origin != ITEMS_TYPED && list->file.is_dictionary &&
        !file_follow(list->request->scope.transaction, list->file.items, entry.value, &target,
                     error)) {
        return false;
    }
    if (target) {
        request_warn(list->request, 402, "[402] ITEM '%.*s' IS A D FILE POINTER",
                     SLICE_ARGS(entry.value));
        return true;
    }
    bool found = false;
    return update_delete(deleting->update, entry.value, &found, error) &&
           (found ? list_add(&deleting->deleted, entry, error)
                  : item_list_note_missing(list, entry.value, error));
}

static bool delete_items(ItemList *list, EntryVisitor *announce, Error *error) {
    Request *request = list->request;
    Deleting deleting = {.list = list, .deleted = list_within(request->sort_memory)};
    bool ok = item_list_begin(list, TRANSACTION_WRITE, error);
    deleting.update = ok ? update_begin(&request->scope, &list->file, error) : NULL;
    ok = deleting.update && item_list_walk(list, delete_item, &deleting, error);
    ok = request_end(request, ok, error);
    if (ok && !has_option(&request->words.options, 'I')) {
        ok = entries_walk(request, &deleting.deleted, UINT64_MAX, announce, request, error);
        ok = request_excuse(request, ok, error);
    }
    list_release(&deleting.deleted);
    return ok;
}

static bool announce_item(void *request, ListEntry entry, Error *error) {
    return request_say(request, 222, error, "'%.*s' DELETED.", SLICE_ARGS(entry.value));
}

static bool announce_list(void *request, ListEntry entry, Error *error) {
    return request_say(request, 245, error, "[245] LIST '%.*s' DELETED.", SLICE_ARGS(entry.value));
}

bool verb_delete(Request *request, Error *error) {
    ItemList list;
    request_check_options(request, "I");
    bool ok = item_list_read(&list, request, error) && delete_items(&list, announce_item, error);
    return item_list_finish(&list, ok, error);
}

bool verb_delete_list(Request *request, Error *error) {
    ItemList list;
    request_check_options(request, "FI");
    bool ok =
        item_list_read_saved(&list, request, error) && delete_items(&list, announce_list, error);
    return item_list_finish(&list, ok, error);
}
