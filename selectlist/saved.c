#include "selectlist/saved.h"

enum {
    /* Small parts fit the gaps that deleted ones leave, in the store and in the heap. */
    PARTS_PER_INSTALMENT = 32
};

static bool store_whole(ListDraft *draft, Error *error) {
    Buffer *body = &draft->body;
    draft->is_complete = true;
    if (!spool_read(&draft->list->text, 0, draft->instalment, body, error)) {
        return false;
    }
    body->length -= body->length > 0; /* an item has no mark after its last attribute */
    return true;
}

static bool store_parts(const SavedList *saved, const Parts *parts, ListDraft *draft,
                        Error *error) {
    PartsLabel *stored = &draft->stored;
    uint64_t size = spool_size(&draft->list->text);
    uint64_t offset = stored->size;
    for (size_t i = 0; i < PARTS_PER_INSTALMENT && offset < size; i++) {
        if (!list_read_block(draft->list, &offset, draft->instalment / PARTS_PER_INSTALMENT + 1,
                             &draft->body, error) ||
            !parts_write(parts, stored->count++, buffer_slice(&draft->body), error) ||
            !watch_progress(saved->watch, "saving the list", offset, size, error)) {
            return false;
        }
    }
    stored->size = (size_t)offset;
    draft->is_complete = offset == size;
    buffer_reset(&draft->body);
    parts_write_label(&draft->body, *stored);
    return buffer_check(&draft->body, error);
}

bool saved_list_store(const SavedList *saved, ListDraft *draft, Error *error) {
    if (!item_check((Item){.id = saved->name}, error)) {
        return false;
    }
    if (spool_size(&draft->list->text) <= draft->instalment) {
        return store_whole(draft, error);
    }
    PartsLabel *stored = &draft->stored;
    stored->entries = (size_t)draft->list->count;
    if (stored->count == 0 &&
        !parts_new_generation(saved->transaction, &stored->generation, error)) {
        return false;
    }
    Parts parts = {saved->transaction, saved->section, saved->name, *stored};
    Slice first;
    /* Pruning takes all of a draft's parts or none, so the first speaks for the rest. */
    if (stored->count > 0 && !parts_read(&parts, 0, &first, error)) {
        return FAIL(error, "someone else changed '%.*s' while it was being saved",
                    SLICE_ARGS(saved->name));
    }
    return store_parts(saved, &parts, draft, error);
}

bool saved_list_load(const SavedList *saved, SelectList *list, bool *found, Error *error) {
    Parts parts = {.transaction = saved->transaction, .section = saved->section, .id = saved->name};
    Slice text;
    if (!section_read(saved->transaction, saved->section, saved->name, &text, found, error)) {
        return false;
    }
    if (!parts_read_label(text, &parts.label)) {
        return list_add_item(list, text, error);
    }
    for (size_t number = 0; number < parts.label.count; number++) {
        if (!parts_read(&parts, number, &text, error) || !list_add_text(list, text, error) ||
            !watch_progress(saved->watch, "reading the list", number, parts.label.count, error)) {
            return false;
        }
    }
    return true;
}
