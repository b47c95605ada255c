#include "tcl/verbs/item_list.h"

#include "selectlist/saved.h"

enum {
    PROGRESS_STEP = 4096 /* entries between two reports */
};

static bool read_ids(ItemList *list, size_t next, Error *error) {
    const Request *request = list->request;
    const Words *words = &request->words;
    if (next == words->count) {
        list->origin = ITEMS_ACTIVE;
        if (!request->active) {
            error_set(error, 203, "ITEM NAME?");
            error_hint(error, "give names, or * for all, or select a list first");
        }
        return request->active != NULL;
    }
    for (size_t i = next; i < words->count; i++) {
        Word word = words->words[i];
        if (slice_equal(word.source, SLICE("*"))) {
            list->origin = ITEMS_ALL;
            return words->count == next + 1 ||
                   FAIL_AT(error, word.source, "* means all, and stands alone; '*' is an item-id");
        }
        if (!item_check((Item){.id = word.text}, error) ||
            !list_add(&list->own, (ListEntry){word.text, 0}, error)) {
            return error_at(error, word.source);
        }
    }
    return true;
}

static bool open_file(ItemList *list, Error *error) {
    const Scope *scope = &list->request->scope;
    return file_open(scope->transaction, list->name, scope->arena, &list->file, error);
}

bool item_list_read(ItemList *list, Request *request, Error *error) {
    *list = (ItemList){.request = request, .own = list_within(request->sort_memory)};
    size_t next = 0;
    /* The file is opened now too, so that a wrong name is told before any question. */
    bool ok = request_begin(request, TRANSACTION_READ, error) &&
              request_file_name(request, &request->words, &next, &list->name, error) &&
              (open_file(list, error) || error_at(error, list->name.name));
    return request_end(request, ok, error) && read_ids(list, next, error);
}

bool item_list_ask_file(Request *request, FileName *name, Error *error) {
    *name = (FileName){LEVEL_UNSAID, SAVED_LISTS_FILE};
    if (!has_option(&request->words.options, 'F')) {
        return true;
    }
    Slice answer;
    Words words;
    size_t next = 0;
    bool ok = request_ask(request, "FILE NAME:", &answer, error) &&
              words_divide(answer, request->scope.arena, &words, error) &&
              request_begin(request, TRANSACTION_READ, error) &&
              request_file_name(request, &words, &next, name, error) &&
              ((next == words.count && !words.options.source.data) ||
               FAIL(error, "'%.*s' is more than a file name", SLICE_ARGS(answer)));
    return request_end(request, ok, error);
}

bool item_list_read_saved(ItemList *list, Request *request, Error *error) {
    *list = (ItemList){.request = request, .own = list_within(request->sort_memory)};
    return read_ids(list, 0, error) && item_list_ask_file(request, &list->name, error);
}

static bool add_id(void *context, Item item, Error *error) {
    ItemList *list = context;
    return watch_check(&list->request->watch, error) &&
           list_add(&list->own, (ListEntry){item.id, 0}, error);
}

bool item_list_begin(ItemList *list, TransactionMode mode, Error *error) {
    if (list->origin == ITEMS_ALL) {
        list_release(&list->own);
    }
    return request_begin(list->request, mode, error) && open_file(list, error) &&
           (list->origin != ITEMS_ALL ||
            section_scan(list->request->scope.transaction, list->file.items, (IdRange){0}, add_id,
                         list, error));
}

const SelectList *item_list_entries(const ItemList *list) {
    return list->origin == ITEMS_ACTIVE ? list->request->active : &list->own;
}

bool entries_walk(const Request *request, const SelectList *entries, uint64_t limit,
                  EntryVisitor *visit, void *context, Error *error) {
    const Watch *watch = &request->watch;
    ListReader reader = {.list = entries};
    bool ok = true;
    bool found = true;
    for (uint64_t done = 0; ok && found && done < limit; done++) {
        ListEntry entry;
        ok = ((done + 1) % PROGRESS_STEP
                  ? watch_check(watch, error)
                  : watch_progress(watch, "reading the list", done, entries->count, error)) &&
             list_reader_next(&reader, &entry, &found, error) &&
             (!found || visit(context, entry, error));
    }
    list_reader_release(&reader);
    return ok;
}

bool item_list_walk(const ItemList *list, EntryVisitor *visit, void *context, Error *error) {
    return entries_walk(list->request, item_list_entries(list), UINT64_MAX, visit, context, error);
}

bool item_list_fetch(ItemList *list, Slice id, Slice *body, bool *found, Error *error) {
    return section_read(list->request->scope.transaction, list->file.items, id, body, found,
                        error) &&
           (*found || item_list_note_missing(list, id, error));
}

/* The last one is held back, to be the verb's error. */
bool item_list_note_missing(ItemList *list, Slice id, Error *error) {
    if (list->origin != ITEMS_TYPED) {
        request_warn_missing(list->request, id);
        return true;
    }
    if (list->missing.length > 0) {
        request_warn(list->request, 202, "[202] '%.*s' NOT ON FILE.", SLICE_ARGS(list->missing));
    }
    list->missing = id;
    return arena_keep(list->request->scope.arena, &list->missing, error);
}

bool item_list_finish(ItemList *list, bool ok, Error *error) {
    list_release(&list->own);
    return ok && (list->missing.length == 0 || refuse_missing(list->missing, error));
}
