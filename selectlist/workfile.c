#include "selectlist/workfile.h"

#define HEADING_START "WORKFILE IS #"

enum {
    USUAL_ENTRY_SIZE = 256
};

static void release(Workfile *workfile) {
    buffer_release(&workfile->thread);
    list_release(&workfile->entries);
}

void workfiles_release(Workfiles *workfiles) {
    for (size_t i = 0; i < WORKFILE_COUNT; i++) {
        release(&workfiles->files[i]);
    }
}

bool workfiles_define(Workfiles *workfiles, size_t number, Slice thread, size_t length,
                      size_t sort_memory, Error *error) {
    Workfile fresh = {.length = length, .entries = list_within(sort_memory)};
    buffer_append(&fresh.thread, thread);
    if (!buffer_check(&fresh.thread, error)) {
        return false;
    }
    release(&workfiles->files[number - 1]);
    workfiles->files[number - 1] = fresh;
    workfiles->current = number;
    return true;
}

static SelectList list_like(const SelectList *list) {
    return (SelectList){.text.memory_limit = list->text.memory_limit};
}

void workfile_fill(Workfile *workfile, SelectList *entries) {
    list_release(&workfile->entries);
    workfile->entries = *entries;
    workfile->is_filled = true;
    workfile->pointer = (WorkfilePointer){0};
    *entries = list_like(entries);
}

void workfile_encode(Buffer *text, const Item *items, size_t count) {
    for (size_t i = 0; i < count; i++) {
        buffer_append(text, items[i].id);
        buffer_append_byte(text, i + 1 < count ? SUBVALUE_MARK : ATTRIBUTE_MARK);
    }
}

bool workfile_seek(const Workfile *workfile, uint64_t index, WorkfilePointer *pointer,
                   Error *error) {
    *pointer = workfile->pointer.index <= index ? workfile->pointer : (WorkfilePointer){0};
    Buffer block = {0};
    bool ok = true;
    while (ok && pointer->index < index) {
        uint64_t offset = pointer->offset;
        ok = list_read_block(&workfile->entries, &offset, LIST_BLOCK_SIZE, &block, error);
        Slice text = buffer_slice(&block);
        for (Slice entry; ok && pointer->index < index && workfile_take_entry(&text, &entry);) {
            pointer->index++;
            pointer->offset += entry.length + 1;
        }
    }
    buffer_release(&block);
    return ok;
}

bool workfile_read(const Workfile *workfile, WorkfilePointer *pointer, Buffer *entry,
                   Error *error) {
    uint64_t offset = pointer->offset;
    if (!list_read_block(&workfile->entries, &offset, USUAL_ENTRY_SIZE, entry, error)) {
        return false;
    }
    entry->length = slice_find(buffer_slice(entry), ATTRIBUTE_MARK);
    *pointer = (WorkfilePointer){pointer->index + 1, pointer->offset + entry->length + 1};
    return true;
}

/* Replaces the text from the pointer up to `end`, and leaves the pointer where it is. */
static bool splice(Workfile *workfile, WorkfilePointer pointer, uint64_t end, Slice text,
                   const Watch *watch, Error *error) {
    const SelectList *old = &workfile->entries;
    SelectList entries = list_like(old);
    bool ok = list_add_part(&entries, old, 0, pointer.offset, error) &&
              list_add_text(&entries, text, error) &&
              list_add_part(&entries, old, end, spool_size(&old->text), error) &&
              watch_check_finally(watch, error);
    if (ok) {
        workfile_fill(workfile, &entries);
        workfile->pointer = pointer;
    }
    list_release(&entries);
    return ok;
}

bool workfile_write(Workfile *workfile, WorkfilePointer pointer, Slice text, const Watch *watch,
                    Error *error) {
    WorkfilePointer after = pointer;
    Buffer old = {0};
    bool ok =
        pointer.index == workfile->entries.count
            ? watch_check_finally(watch, error) && list_add_text(&workfile->entries, text, error)
            : workfile_read(workfile, &after, &old, error) &&
                  splice(workfile, pointer, after.offset, text, watch, error);
    buffer_release(&old);
    if (ok) {
        workfile->is_filled = true;
        workfile->pointer = (WorkfilePointer){pointer.index + 1, pointer.offset + text.length};
    }
    return ok;
}

bool workfile_cut(Workfile *workfile, WorkfilePointer pointer, const Watch *watch, Error *error) {
    return splice(workfile, pointer, spool_size(&workfile->entries.text), SLICE(""), watch, error);
}

bool workfile_flatten(const Workfiles *workfiles, size_t number, SelectList *list, Error *error) {
    const Workfile *workfile = &workfiles->files[number - 1];
    Buffer block = {0};
    buffer_printf(&block, HEADING_START "%zu;", number);
    buffer_append(&block, buffer_slice(&workfile->thread));
    bool ok =
        buffer_check(&block, error) && list_add(list, (ListEntry){buffer_slice(&block), 0}, error);
    for (uint64_t offset = 0; ok && offset < spool_size(&workfile->entries.text);) {
        ok = list_read_block(&workfile->entries, &offset, LIST_BLOCK_SIZE, &block, error);
        for (size_t i = 0; i < block.length; i++) {
            block.data[i] = (char)(block.data[i] == SUBVALUE_MARK ? ATTRIBUTE_MARK : block.data[i]);
        }
        ok = ok && list_add_text(list, buffer_slice(&block), error);
    }
    buffer_release(&block);
    return ok;
}

bool workfile_read_heading(Slice text, size_t *number, Slice *thread) {
    Slice rest = slice_drop(text, SLICE(HEADING_START).length);
    size_t end = slice_find(rest, ';');
    *thread = slice_drop(rest, end + 1);
    return slice_starts_with(text, SLICE(HEADING_START)) && thread->length > 0 &&
           slice_to_count(slice_take(rest, end), WORKFILE_COUNT, number) && *number > 0;
}

bool workfile_unflatten(const SelectList *list, size_t length, SelectList *entries,
                        SelectList *firsts, Error *error) {
    if ((list->count - 1) % length != 0) {
        return FAIL(error, "its last entry lacks an item-id for some file of the thread");
    }
    ListReader reader = {.list = list};
    ListEntry id;
    bool found = false;
    bool ok = list_reader_next(&reader, &id, &found, error);
    for (uint64_t i = 0; ok && i + 1 < list->count; i++) {
        Slice mark = {(const char[]){(i + 1) % length ? SUBVALUE_MARK : ATTRIBUTE_MARK}, 1};
        ok = list_reader_next(&reader, &id, &found, error) &&
             list_add_text(entries, id.value, error) && list_add_text(entries, mark, error) &&
             (i % length != 0 || list_add(firsts, id, error));
    }
    list_reader_release(&reader);
    return ok;
}
