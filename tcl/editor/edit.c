#include "tcl/editor/edit.h"

#include "base/stream.h"
#include "dict/update.h"
#include "storage/parts.h"
#include "tcl/editor/notation.h"

#include <errno.h>
#include <stdlib.h>
#include <unistd.h>

static bool read_stored(const Edit *edit, File *file, Slice *body, bool *found, Error *error) {
    const Scope *scope = &edit->request->scope;
    return file_open(scope->transaction, edit->file, scope->arena, file, error) &&
           section_read(scope->transaction, file->items, edit->id, body, found, error);
}

static bool join_parts(Edit *edit, const Parts *parts, Error *error) {
    if (parts->label.size > ITEM_SIZE_LIMIT) {
        return FAIL(error, "the list '%.*s' is over %zu MiB, which is too long to edit",
                    SLICE_ARGS(edit->id), ITEM_SIZE_LIMIT >> 20);
    }
    for (size_t number = 0; number < parts->label.count; number++) {
        Slice text;
        if (!watch_check(&edit->request->watch, error) ||
            !parts_read(parts, number, &text, error)) {
            return false;
        }
        buffer_append(&edit->body, text);
    }
    edit->body.length -= edit->body.length > 0; /* the mark after the last entry */
    return true;
}

static bool read_item(Edit *edit, Error *error) {
    File file;
    Slice body;
    if (!read_stored(edit, &file, &body, &edit->exists, error)) {
        return false;
    }
    buffer_append(&edit->stored, body);
    Parts parts = {edit->request->scope.transaction, file.items, edit->id, {0}};
    if (parts_read_label(body, &parts.label)) {
        return join_parts(edit, &parts, error);
    }
    buffer_append(&edit->body, body);
    return true;
}

bool edit_read(Edit *edit, Error *error) {
    bool ok = request_begin(edit->request, TRANSACTION_READ, error) && read_item(edit, error);
    return request_end(edit->request, ok, error) && buffer_check(&edit->stored, error) &&
           buffer_check(&edit->body, error);
}

/* Begins a transaction, which the caller ends even if this fails. */
static Update *begin_change(const Edit *edit, Error *error) {
    File file;
    Slice body;
    bool found = false;
    if (!request_begin(edit->request, TRANSACTION_WRITE, error) ||
        !read_stored(edit, &file, &body, &found, error)) {
        return NULL;
    }
    if (found != edit->exists || !slice_equal(body, buffer_slice(&edit->stored))) {
        error_set(error, 0, "'%.*s' changed while it was being edited, and is left as it is",
                  SLICE_ARGS(edit->id));
        return NULL;
    }
    return update_begin(&edit->request->scope, &file, error);
}

void edit_keep_text(const Edit *edit, Error *error) {
    Buffer path = {0};
    Error second;
    if (edit->request->read_only) {
        return;
    }
    if (edit_write_text(edit, &path, &second)) {
        error_hint(error, "your text is kept in %s", path.data);
    } else {
        error_hint(error, "your text could not be kept: %s", second.text);
    }
    buffer_release(&path);
}

bool edit_file(Edit *edit, Error *error) {
    if (!buffer_check(&edit->body, error)) {
        return false;
    }
    Item item = {edit->id, buffer_slice(&edit->body)};
    Update *update = begin_change(edit, error);
    if (!request_end(edit->request, update && update_write(update, item, error), error)) {
        return false;
    }
    edit->exists = true;
    buffer_reset(&edit->stored);
    buffer_append(&edit->stored, item.body);
    return buffer_check(&edit->stored, error) &&
           request_say(edit->request, 221, error, "'%.*s' FILED.", SLICE_ARGS(edit->id));
}

static bool compile_stored(const Edit *edit, Error *error) {
    static const char first_letters[] =
        "ADIPQSVX"; /* of definitions, phrases, pointers and PROCs */
    File file;
    Slice body;
    bool found = false;
    if (!read_stored(edit, &file, &body, &found, error)) {
        return false;
    }
    Slice code = slice_trim(slice_field(body, ATTRIBUTE_MARK, 1));
    if (found &&
        (code.length == 0 || !slice_has(slice_of(first_letters), ascii_upper(*code.data)))) {
        return FAIL(error, "'%.*s' defines nothing, as its first line is not A, S, D, I or PH",
                    SLICE_ARGS(edit->id));
    }
    Dictionary *dictionary = dictionary_open(&edit->request->scope, file.items, error);
    const Definition *definition = NULL;
    return dictionary && dictionary_find(dictionary, edit->id, &definition, error);
}

bool edit_check_definition(const Edit *edit, Error *error) {
    if (edit->file.level != LEVEL_DICT) {
        return true;
    }
    bool ok = request_begin(edit->request, TRANSACTION_READ, error) && compile_stored(edit, error);
    if (!ok && error_is_of_input(error)) {
        request_warn(edit->request, 0, "%s\n  %s", error->text,
                     *error->hint ? error->hint : "HELP DICTIONARY shows what each line holds");
        ok = true;
    }
    return request_end(edit->request, ok, error);
}

bool edit_delete(Edit *edit, Error *error) {
    bool found = false;
    Update *update = begin_change(edit, error);
    return request_end(edit->request, update && update_delete(update, edit->id, &found, error),
                       error) &&
           request_say(edit->request, 222, error, "'%.*s' DELETED.", SLICE_ARGS(edit->id));
}

bool edit_exit(const Edit *edit, Error *error) {
    return request_say(edit->request, 220, error, "'%.*s' EXITED", SLICE_ARGS(edit->id));
}

static bool write_new_file(char *pattern, Slice text, Error *error) {
    int descriptor = mkstemp(pattern);
    if (descriptor < 0) {
        return error_system(error, errno, "make a file in", tempfile_folder());
    }
    int code = write_fully(descriptor, text);
    code = close(descriptor) == 0 || code != 0 ? code : errno;
    if (code != 0) {
        (void)unlink(pattern);
    }
    return code == 0 || error_system(error, code, "write to", pattern);
}

bool edit_write_text(const Edit *edit, Buffer *path, Error *error) {
    Buffer text = {0};
    notation_write(&text, buffer_slice(&edit->body));
    buffer_printf(path, "%s/pickaxe-edit-XXXXXX%c", tempfile_folder(), '\0');
    bool ok = buffer_check(&text, error) && buffer_check(path, error) &&
              write_new_file(path->data, buffer_slice(&text), error);
    buffer_release(&text);
    return ok;
}

void edit_release(Edit *edit) {
    buffer_release(&edit->stored);
    buffer_release(&edit->body);
}
