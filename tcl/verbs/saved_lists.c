/* SAVE-LIST, GET-LIST, and the set operations LIST-UNION, LIST-INTER and LIST-DIFF. */
#include "tcl/verbs/saved_lists.h"

#include "access/thread/thread.h"
#include "access/thread/verbs.h"
#include "dict/update.h"
#include "selectlist/saved.h"
#include "selectlist/sets.h"
#include "tcl/verbs.h"
#include "tcl/verbs/item_list.h"

#include <inttypes.h>

/* A list's file, and its name there. */
typedef struct ListName {
    FileName file;
    Slice name;
} ListName;

bool verb_announce_saved(const Request *request, Slice name, uint64_t size, Error *error) {
    return request_say(request, 243, error, "[243] '%.*s' LIST SAVED.  %" PRIu64 " FRAME(S) USED.",
                       SLICE_ARGS(name), size / FRAME_SIZE + 1);
}

/* name [#n]. The workfile's number is 0 if there is none. */
static bool read_name(const Request *request, Slice *name, size_t *workfile, Error *error) {
    if (request->words.count == 0) {
        return FAIL_NUMBERED(error, 203, "%.*s needs the name of a list",
                             SLICE_ARGS(request->verb));
    }
    request_check_options(request, "F");
    *name = request->words.words[0].text;
    *workfile = 0;
    Slice next = request->words.count > 1 ? request->words.words[1].source : SLICE("");
    bool is_numbered = slice_starts_with(next, SLICE("#"));
    return (!is_numbered || workfile_read_word(next, workfile, error)) &&
           verb_expect_end(request, 1 + is_numbered, error);
}

static bool locate(const Request *request, ListName name, File *file, SavedList *saved,
                   Error *error) {
    if (!file_open(request->scope.transaction, name.file, request->scope.arena, file, error)) {
        return false;
    }
    *saved = (SavedList){request->scope.transaction, file->items, name.name, &request->watch};
    return true;
}

static bool save_instalment(const Request *request, ListName name, ListDraft *draft, Error *error) {
    File file;
    SavedList saved;
    if (!locate(request, name, &file, &saved, error) || !saved_list_store(&saved, draft, error)) {
        return false;
    }
    if (!draft->is_complete) {
        return true;
    }
    Update *update = update_begin(&request->scope, &file, error);
    return update && update_write(update, (Item){name.name, buffer_slice(&draft->body)}, error);
}

/* If this fails too, the parts go when the name is next written or deleted. */
static void discard_draft(Request *request, ListName name) {
    Error ignored;
    File file;
    SavedList saved;
    Watch watch = request->watch;
    request->watch = (Watch){0}; /* the failure may have been Ctrl-C */
    bool ok = request_begin(request, TRANSACTION_WRITE, &ignored) &&
              locate(request, name, &file, &saved, &ignored) &&
              parts_tidy(saved.transaction, saved.section, saved.name, &ignored);
    ok = request_end(request, ok, &ignored);
    (void)ok;
    request->watch = watch;
}

static bool save(Request *request, ListName name, const SelectList *list, Error *error) {
    ListDraft draft = {.list = list, .instalment = PARTS_INSTALMENT};
    bool ok = true;
    while (ok && !draft.is_complete) {
        ok = request_begin(request, TRANSACTION_WRITE, error) &&
             save_instalment(request, name, &draft, error);
        ok = request_end(request, ok, error);
    }
    if (!ok && draft.stored.count > 0) {
        discard_draft(request, name);
    }
    buffer_release(&draft.body);
    return ok && verb_announce_saved(request, name.name, spool_size(&list->text), error);
}

static bool save_workfile(Request *request, ListName name, size_t number, Error *error) {
    SelectList list = list_within(request->sort_memory);
    bool ok = workfile_find(request, number, error) &&
              item_list_ask_file(request, &name.file, error) &&
              workfile_flatten(request->workfiles, number, &list, error) &&
              save(request, name, &list, error);
    list_release(&list);
    return ok;
}

/* With no list active, the current workfile is meant, if anything has been put in it. */
bool verb_save_list(Request *request, Error *error) {
    const Workfiles *workfiles = request->workfiles;
    ListName name = {0};
    size_t number = 0;
    if (!read_name(request, &name.name, &number, error)) {
        return false;
    }
    if (number == 0 && !request->active && workfiles->current > 0 &&
        workfiles->files[workfiles->current - 1].is_filled) {
        number = workfiles->current;
    }
    if (number > 0) {
        return save_workfile(request, name, number, error);
    }
    if (!request->active) {
        error_set(error, 240, "there is no active list to save");
        error_hint(error, "SAVE-LIST comes straight after SELECT, SSELECT or GET-LIST");
        return false;
    }
    return item_list_ask_file(request, &name.file, error) &&
           save(request, name, request->active, error);
}

static bool load(const Request *request, ListName name, SelectList *list, Error *error) {
    File file;
    SavedList saved;
    bool found = false;
    return locate(request, name, &file, &saved, error) &&
           saved_list_load(&saved, list, &found, error) &&
           (found || refuse_missing(name.name, error));
}

bool verb_get_list(Request *request, Error *error) {
    ListName name;
    size_t number = 0;
    bool ok = read_name(request, &name.name, &number, error) &&
              item_list_ask_file(request, &name.file, error) &&
              request_begin(request, TRANSACTION_READ, error) &&
              load(request, name, &request->selected, error);
    return request_end(request, ok, error) && workfile_restore(request, number, error) &&
           request_offer_list(request, error);
}

static bool load_plain(const Request *request, ListName name, SelectList *list, Error *error) {
    bool is_workfile = false;
    return load(request, name, list, error) && list_is_workfile(list, &is_workfile, error) &&
           (!is_workfile || FAIL(error, "'%.*s' is a saved workfile, and not a list of item-ids",
                                 SLICE_ARGS(name.name)));
}

static bool combine(Request *request, SetOperator kind, Error *error) {
    const Words *words = &request->words;
    FileName file;
    Slice names[2];
    request_check_options(request, "F");
    if (!verb_expect_end(request, 3, error) ||
        !verb_word_or_ask(request, 0, "FIRST LIST:", &names[0], error) ||
        !verb_word_or_ask(request, 1, "SECOND LIST:", &names[1], error) ||
        !item_list_ask_file(request, &file, error)) {
        return false;
    }
    SelectList first = list_within(request->sort_memory);
    SelectList second = list_within(request->sort_memory);
    SetOperation operation = {kind, &first, &second, request->sort_memory, &request->watch};
    bool ok = request_begin(request, TRANSACTION_READ, error) &&
              load_plain(request, (ListName){file, names[0]}, &first, error) &&
              load_plain(request, (ListName){file, names[1]}, &second, error);
    ok = request_end(request, ok, error) && list_combine(&operation, &request->selected, error);
    list_release(&first);
    list_release(&second);
    return ok && (words->count < 3 ? request_offer_list(request, error)
                                   : save(request, (ListName){file, words->words[2].text},
                                          &request->selected, error));
}

bool verb_list_union(Request *request, Error *error) {
    return combine(request, SET_UNION, error);
}

bool verb_list_inter(Request *request, Error *error) {
    return combine(request, SET_INTERSECTION, error);
}

bool verb_list_diff(Request *request, Error *error) {
    return combine(request, SET_DIFFERENCE, error);
}
