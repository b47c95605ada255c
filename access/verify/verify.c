#include "access/verbs.h"
#include "access/verify/checking.h"
#include "storage/audit.h"

#include <inttypes.h>
#include <stdarg.h>
#include <stdio.h>

enum {
    FAULTS_TOLD = 100,
    FINDING_SIZE = 2048
};

static void tell(const Checking *checking, const char *kind, const char *format, va_list arguments)
    PRINTF_LIKE(3, 0);

static void tell(const Checking *checking, const char *kind, const char *format,
                 va_list arguments) {
    char text[FINDING_SIZE];
    (void)vsnprintf(text, sizeof text, format, arguments);
    request_warn(checking->request, 0, "%s %.*s: %s", kind, SLICE_ARGS(checking->file.name), text);
}

void checking_fault(Checking *checking, const char *format, ...) {
    if (checking->faults++ < FAULTS_TOLD) {
        va_list arguments;
        va_start(arguments, format);
        tell(checking, "fault in", format, arguments);
        va_end(arguments);
    }
}

void checking_note(const Checking *checking, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    tell(checking, "note on", format, arguments);
    va_end(arguments);
}

bool checking_blame(Checking *checking, const Error *error) {
    if (!error_is_of_input(error)) {
        return false;
    }
    checking_fault(checking, "%s", error->text);
    return true;
}

/* "MD,A" is DICT A, "MD,A,A" is A, and "MD,A,B" is A,B. */
static bool name_section(Slice path, Arena *arena, File *file, Error *error) {
    Slice name = slice_field(path, ',', 2);
    Slice data = slice_field(path, ',', 3);
    Buffer text = {0};
    buffer_append(&text, name.length > 0 && data.length == 0 ? SLICE("DICT ") : SLICE(""));
    buffer_append(&text, name.length > 0 ? name : path);
    if (data.length > 0 && !slice_equal(data, name)) {
        buffer_printf(&text, ",%.*s", SLICE_ARGS(data));
    }
    *file = (File){.is_dictionary = data.length == 0};
    return arena_adopt(arena, &text, &file->name, error);
}

/* Opens the section that ought to point to this one, as the file's dictionary. */
static bool check_reachable(Checking *checking, Slice path, Error *error) {
    Transaction *transaction = checking->request->scope.transaction;
    File *file = &checking->file;
    size_t depth = slice_count(path, ',');
    if (depth == 0) {
        file->dictionary = file->items;
        return true;
    }
    Slice id = slice_field(path, ',', depth + 1);
    bool found = false;
    if (!section_open(transaction, slice_take(path, path.length - id.length - 1), &file->dictionary,
                      error) ||
        (file->dictionary &&
         !section_read(transaction, file->dictionary, id, &file->pointer, &found, error))) {
        return false;
    }
    if (!found || !is_d_pointer(file->pointer)) {
        checking_fault(checking, "no D pointer leads to it");
    }
    checking->files += depth == 1;
    return true;
}

static bool check_section(Checking *checking, Slice whole_path, Error *error) {
    const Scope *scope = &checking->request->scope;
    Slice path = slice_field(whole_path, ANNEX_MARK, 1);
    File *file = &checking->file;
    if (!slice_equal(slice_field(path, ',', 1), MASTER_DICTIONARY_PATH)) {
        return true; /* it is no file, but the account's own notes */
    }
    if (!name_section(path, scope->arena, file, error) ||
        !section_open(scope->transaction, path, &file->items, error)) {
        return false;
    }
    if (!file->items) {
        checking_fault(checking, "it is gone, and has left its '%.*s' behind",
                       SLICE_ARGS(slice_drop(whole_path, path.length + 1)));
    }
    return !file->items || path.length < whole_path.length ||
           (check_reachable(checking, path, error) && check_items(checking, error) &&
            (!file->dictionary || check_indexes(checking, error)));
}

static bool visit_section(void *context, Item entry, Error *error) {
    Checking *checking = context;
    const Scope *scope = &checking->request->scope;
    const Section *latest = sections_latest(scope->transaction);
    bool ok = check_section(checking, entry.id, error);
    sections_close_after(scope->transaction, latest);
    arena_reset(scope->arena);
    return ok;
}

static bool check_account(Checking *checking, Error *error) {
    Request *request = checking->request;
    Arena *sentence_arena = request->scope.arena;
    Arena arena = {0};
    request->scope.arena = &arena;
    bool ok = audit_pages(request->scope.transaction, &request->watch, error) &&
              sections_scan(request->scope.transaction, visit_section, checking, error);
    request->scope.arena = sentence_arena;
    arena_release(&arena);
    return ok;
}

bool verb_verify(Request *request, Error *error) {
    if (request->words.count > 0) {
        return FAIL_AT(error, request->words.words[0].source,
                       "VERIFY checks the whole account, and takes no words");
    }
    Checking checking = {.request = request};
    request_check_options(request, "");
    bool ok = request_begin(request, TRANSACTION_READ, error) && check_account(&checking, error);
    if (!request_end(request, ok, error)) {
        return false;
    }
    if (checking.faults > 0) {
        return FAIL(error, "the account has %" PRIu64 " %s", checking.faults,
                    checking.faults == 1 ? "fault" : "faults");
    }
    return request_say(request, 0, error,
                       "%" PRIu64 " FILES, %" PRIu64 " ITEMS AND %" PRIu64
                       " INDEXES VERIFIED. NO FAULTS.",
                       checking.files, checking.items, checking.indexes);
}
