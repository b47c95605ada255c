/* Defining workfiles, reading and writing their entries by hand, and restoring saved ones. */
#include "access/thread/thread.h"
#include "access/thread/verbs.h"

#include <inttypes.h>

#define RECORD_LIMIT (SIZE_MAX / 16)

enum {
    PRINT_SIZE = 64 << 10
};

static bool measure_thread(Request *request, Slice text, size_t *length, Error *error) {
    const Thread *thread = request_begin(request, TRANSACTION_READ, error)
                               ? thread_compile(request, text, error)
                               : NULL;
    *length = thread ? thread->members.count : 0;
    return request_end(request, thread != NULL, error);
}

static bool define(Request *request, size_t number, Slice text, Error *error) {
    size_t length = 0;
    return measure_thread(request, text, &length, error) &&
           watch_check_finally(&request->watch, error) &&
           workfiles_define(request->workfiles, number, slice_trim(text), length,
                            request->sort_memory, error);
}

/* WORKFILE IS #n [';' thread] */
bool verb_workfile(Request *request, Error *error) {
    Statement statement = {request->rest};
    size_t number = 0;
    if (!statement_expect(&statement, "IS", error) ||
        !workfile_read_number(&statement, &number, error)) {
        return false;
    }
    if (!statement_at_end(&statement)) {
        return statement_expect(&statement, ";", error) &&
               define(request, number, statement.rest, error);
    }
    if (!workfile_find(request, number, error)) {
        error_prefix(error, "cannot reactivate");
        return false;
    }
    request->workfiles->current = number;
    return true;
}

bool verb_join(Request *request, Error *error) {
    Buffer text = {0};
    buffer_append(&text, SLICE("JOIN"));
    buffer_append(&text, request->rest);
    bool ok = buffer_check(&text, error) &&
              define(request, size_max(request->workfiles->current, 1), buffer_slice(&text), error);
    if (!ok && error->place.data) { /* from the copy back to the sentence */
        size_t offset = (uintptr_t)error->place.data - (uintptr_t)text.data - strlen("JOIN");
        error->place = slice_take(slice_drop(request->rest, offset), error->place.length);
    }
    buffer_release(&text);
    return ok;
}

/* WFLEN '(' ['#'] n ')' */
bool verb_wflen(Request *request, Error *error) {
    Statement statement = {request->rest};
    size_t number = 0;
    bool bracketed = statement_accept(&statement, "(");
    (void)statement_accept(&statement, "#");
    if (((bracketed || !statement_at_end(&statement)) &&
         !statement_number(&statement, "a workfile's number", 1, WORKFILE_COUNT, &number, error)) ||
        (bracketed && !statement_expect(&statement, ")", error)) ||
        !statement_expect_end(&statement, error)) {
        return false;
    }
    const Workfile *workfile = workfile_find(request, number, error);
    return workfile && request_say(request, 0, error, "%" PRIu64, workfile->entries.count);
}

static bool refuse_end(const Workfile *workfile, uint64_t record, Error *error) {
    return FAIL(error, "end of file: the workfile has %" PRIu64 " entries, and no entry %" PRIu64,
                workfile->entries.count, record);
}

/* place: '#' n [',' record] */
static Workfile *parse_place(const Request *request, Statement *statement, WorkfilePointer *pointer,
                             Error *error) {
    size_t number = 0;
    Workfile *workfile = workfile_read_number(statement, &number, error)
                             ? workfile_find(request, number, error)
                             : NULL;
    if (!workfile) {
        return NULL;
    }
    size_t record = (size_t)workfile->pointer.index + 1;
    bool ok = (!statement_accept(statement, ",") ||
               statement_number(statement, "a record number", 1, RECORD_LIMIT, &record, error)) &&
              (record - 1 <= workfile->entries.count || refuse_end(workfile, record, error)) &&
              workfile_seek(workfile, record - 1, pointer, error);
    return ok ? workfile : NULL;
}

/* An entry to a line, with a blank between each two ids. */
static bool show(const Request *request, Buffer *text, Error *error) {
    for (size_t i = 0; i < text->length; i++) {
        char byte = text->data[i];
        text->data[i] = (char)(byte == SUBVALUE_MARK ? ' ' : byte == ATTRIBUTE_MARK ? '\n' : byte);
    }
    return buffer_check(text, error) && request_print(request, buffer_slice(text), error);
}

/* READ place */
bool verb_read(Request *request, Error *error) {
    Statement statement = {request->rest};
    WorkfilePointer pointer;
    Workfile *workfile = parse_place(request, &statement, &pointer, error);
    if (!workfile || !statement_expect_end(&statement, error)) {
        return false;
    }
    Buffer entry = {0};
    bool ok = (pointer.index < workfile->entries.count ||
               refuse_end(workfile, pointer.index + 1, error)) &&
              workfile_read(workfile, &pointer, &entry, error);
    buffer_append_byte(&entry, ATTRIBUTE_MARK);
    ok = ok && watch_insist(&request->watch, error) && show(request, &entry, error);
    workfile->pointer = ok ? pointer : workfile->pointer;
    buffer_release(&entry);
    return ok;
}

static bool show_entries(const Request *request, const Workfile *workfile, uint64_t offset,
                         Error *error) {
    Buffer block = {0};
    bool ok = true;
    while (ok && offset < spool_size(&workfile->entries.text)) {
        ok = list_read_block(&workfile->entries, &offset, PRINT_SIZE, &block, error) &&
             show(request, &block, error);
    }
    buffer_release(&block);
    return ok;
}

/* entry: id {',' id}, one for each member and each on file */
static bool parse_entry(Statement *statement, const Members *members, Buffer *text, Error *error) {
    Item items[MEMBER_LIMIT];
    size_t count = 0;
    do {
        Slice id;
        if (!statement_name(statement, "an item-id", &id, error)) {
            return false;
        }
        if (count < members->count) { /* the others are only counted, for the error */
            items[count].id = id;
        }
        count++;
    } while (statement_accept(statement, ","));
    if (!statement_expect_end(statement, error)) {
        return false;
    }
    if (count != members->count) {
        return FAIL_NUMBERED(error, ERROR_PARTIAL_ENTRY,
                             "an entry has an item-id for each file of the thread: %zu, not %zu",
                             members->count, count);
    }
    for (size_t i = 0; i < count; i++) {
        const File *file = &members->members[i].file;
        bool found = false;
        if (!section_read(members->scope->transaction, file->items, items[i].id, &items[i].body,
                          &found, error)) {
            return false;
        }
        if (!found) {
            return FAIL_AT(error, items[i].id, "'%.*s' is not on file %.*s",
                           SLICE_ARGS(items[i].id), SLICE_ARGS(file->name));
        }
    }
    workfile_encode(text, items, count);
    return buffer_check(text, error);
}

/* PRINT place [';' (entry | 'END')] */
bool verb_print(Request *request, Error *error) {
    Statement statement = {request->rest};
    WorkfilePointer pointer;
    Workfile *workfile = parse_place(request, &statement, &pointer, error);
    if (!workfile) {
        return false;
    }
    if (statement_at_end(&statement)) {
        return show_entries(request, workfile, slice_has(request->rest, ',') ? pointer.offset : 0,
                            error);
    }
    if (!statement_expect(&statement, ";", error)) {
        return false;
    }
    if (statement_accept(&statement, "END")) {
        return statement_expect_end(&statement, error) &&
               workfile_cut(workfile, pointer, &request->watch, error);
    }
    Buffer text = {0};
    const Thread *thread = request_begin(request, TRANSACTION_READ, error)
                               ? workfile_thread(request, workfile, error)
                               : NULL;
    bool ok = thread && parse_entry(&statement, &thread->members, &text, error);
    ok = request_end(request, ok, error) &&
         workfile_write(workfile, pointer, buffer_slice(&text), &request->watch, error);
    buffer_release(&text);
    return ok;
}

/* Gives the number 0 for a list that is no workfile. The thread lies in the reader. */
static bool read_heading(ListReader *reader, size_t *number, Slice *thread, Error *error) {
    ListEntry first;
    bool found = false;
    bool ok = list_reader_next(reader, &first, &found, error);
    if (!ok || !found || !workfile_read_heading(first.value, number, thread)) {
        *number = 0;
    }
    return ok;
}

bool list_is_workfile(const SelectList *list, bool *is, Error *error) {
    ListReader reader = {.list = list};
    size_t number = 0;
    Slice thread;
    bool ok = read_heading(&reader, &number, &thread, error);
    *is = number > 0;
    list_reader_release(&reader);
    return ok;
}

static bool restore(Request *request, size_t number, Slice thread, Error *error) {
    SelectList entries = list_within(request->sort_memory);
    SelectList firsts = list_within(request->sort_memory);
    size_t length = 0;
    bool ok =
        measure_thread(request, thread, &length, error) &&
        workfile_unflatten(&request->selected, length, &entries, &firsts, error) &&
        watch_check_finally(&request->watch, error) &&
        workfiles_define(request->workfiles, number, thread, length, request->sort_memory, error);
    if (ok) {
        workfile_fill(&request->workfiles->files[number - 1], &entries);
    } else {
        error_prefix(error, "the saved workfile");
        error->place = (Slice){0};
    }
    list_release(&entries);
    list_release(&request->selected);
    request->selected = firsts;
    request->selected_origin = ORIGIN_WORKFILE;
    return ok;
}

static bool is_current_thread(const Workfiles *workfiles, Slice thread) {
    return workfiles->current > 0 &&
           slice_equal(buffer_slice(&workfiles->files[workfiles->current - 1].thread), thread);
}

bool workfile_restore(Request *request, size_t number, Error *error) {
    ListReader reader = {.list = &request->selected};
    size_t own = 0;
    Slice thread;
    bool ok = read_heading(&reader, &own, &thread, error);
    if (ok && own > 0) {
        own = is_current_thread(request->workfiles, thread) ? request->workfiles->current : own;
        ok = restore(request, number > 0 ? number : own, thread, error);
    } else if (ok && number > 0) {
        ok = FAIL(error, "this is an ordinary list, and not a saved workfile");
    }
    list_reader_release(&reader);
    return ok;
}
