/*
 * ACCOUNT-RESTORE name {"volume"...} {ENCODING "name"} {(O)}: one account of a save, in one
 * transaction. With no volume named, it searches the attached tape from its position on.
 */
#include "base/text.h"
#include "dict/restore.h"
#include "tcl/verbs.h"
#include "tcl/verbs/tape.h"

#include <inttypes.h>

enum {
    SAMPLE_SIZE = 64,
    NAMES_LIMIT = 400,   /* bytes, in a hint */
    PROGRESS_STEP = 4096 /* records */
};

typedef struct Restoring {
    Request *request;
    Slice name;
    Tape volumes; /* detached if the sentence names none */
    TapeReader reader;
    Restore restore;
    Buffer others; /* the names of the accounts that were passed over */
    bool is_done;
} Restoring;

static void warn(void *context, const char *text) {
    request_warn(context, 0, "%s", text);
}

/* Leaves the volumes as the words after the first. */
static bool take_encoding(Restoring *restoring, Error *error) {
    Words *words = &restoring->request->words;
    for (Word *word = words->words + 1, *end = words->words + words->count; word < end; word++) {
        const Keyword *keyword = NULL;
        if (!request_keyword(restoring->request, *word, &keyword, error)) {
            return false;
        }
        bool is_keyword = keyword && keyword->kind == KEYWORD_ENCODING;
        if (is_keyword && word + 1 == end) {
            return FAIL_AT(error, word->source, "a name in quotes must follow ENCODING");
        }
        if (is_keyword) {
            Word name = word[1];
            memmove(word, word + 2, (size_t)(end - word - 2) * sizeof *word);
            words->count -= 2;
            restoring->restore.encoding = encoding_open(name.text, error);
            return restoring->restore.encoding || error_at(error, name.source);
        }
    }
    return true;
}

static bool open_tape(Restoring *restoring, Error *error) {
    Request *request = restoring->request;
    const Words *words = &request->words;
    if (words->count == 0) {
        error_set(error, 0, "ACCOUNT-RESTORE needs the name of an account");
        error_hint(error, "for example ACCOUNT-RESTORE SALES \"save.img\"; T-LIST shows the names");
        return false;
    }
    restoring->name = words->words[0].text;
    if (!take_encoding(restoring, error)) {
        return false;
    }
    Tape *tape = words->count > 1 ? &restoring->volumes : request->tape;
    return verb_attach_volumes(request, words->words + 1, words->count - 1, tape, error) &&
           tape_reader_open(&restoring->reader, tape, &request->watch, error) &&
           tape_reader_seek(&restoring->reader, tape->position, error);
}

static bool take_record(Restoring *restoring, SaveRecord *record, Error *error) {
    Restore *restore = &restoring->restore;
    if (restore->master) {
        restoring->is_done = save_ends_account(record);
        return restoring->is_done || restore_add(restore, record, error);
    }
    if (record->kind != SAVE_POINTER || record->level != SAVE_ACCOUNT) {
        return true;
    }
    if (!encoding_convert_item(restore->encoding, &record->item, error)) {
        return false;
    }
    if (slice_equal_any_case(record->item.id, restoring->name)) {
        return restore_begin(restore, record, error);
    }
    if (restoring->others.length < NAMES_LIMIT) {
        buffer_append(&restoring->others, restoring->others.length > 0 ? SLICE(", ") : SLICE(""));
        text_append_printable(&restoring->others, record->item.id);
    }
    return true;
}

static bool read_save(Restoring *restoring, Error *error) {
    SaveReader save = {.tape = &restoring->reader};
    SaveRecord record = {0};
    bool ok = true;
    for (uint64_t count = 1; ok && !restoring->is_done && record.kind != SAVE_END_OF_FILE;
         count++) {
        ok = save_read(&save, &record, error) &&
             (take_record(restoring, &record, error) || tape_reader_fail(save.tape, error)) &&
             (count % PROGRESS_STEP != 0 ||
              watch_progress(&restoring->request->watch, "restoring", count, 0, error));
    }
    save_reader_release(&save);
    return ok;
}

static bool refuse_name(const Restoring *restoring, Error *error) {
    error_set(error, 0, "the account '%.*s' is not on the tape", SLICE_ARGS(restoring->name));
    if (restoring->others.length > 0) {
        error_hint(error, "it holds %.*s", SLICE_ARGS(buffer_slice(&restoring->others)));
    } else {
        error_hint(error, "no account was found; T-LIST shows what an attached tape holds");
    }
    return error_at(error, restoring->name);
}

static bool search_tape(Restoring *restoring, Error *error) {
    TapeReader *reader = &restoring->reader;
    while (!restoring->is_done) {
        bool found = false;
        Slice start;
        if (!tape_reader_next_file(reader, &found, error)) {
            return false;
        }
        if (!found) {
            return refuse_name(restoring, error);
        }
        if (!tape_reader_check_start(reader, error) ||
            !tape_reader_peek(reader, SAMPLE_SIZE, &start, error) ||
            (save_starts(start) && !read_save(restoring, error))) {
            return false;
        }
    }
    return tape_reader_verify(reader, error);
}

static bool summarise(const Request *request, const Restore *restore, Error *error) {
    const RestoreCounts *counts = &restore->counts;
    const struct {
        uint64_t count;
        const char *text;
    } lines[] = {
        {counts->files, "FILES"},
        {counts->data_items, "DATA ITEMS"},
        {counts->dictionary_items, "DICTIONARY ITEMS"},
        {counts->procs, "PROCS"},
        {counts->q_pointers, "Q POINTERS"},
        {counts->other_master_items, "OTHER MD ITEMS"},
        {counts->words, "VERBS AND KEYWORDS SKIPPED"},
        {counts->binary, "BINARY ITEMS SKIPPED"},
        {counts->nameless, "ITEMS WITH A NULL ITEM-ID SKIPPED"},
        {counts->existing, "ITEMS EXIST ON FILE; THE OPTION (O OVERWRITES THEM"},
    };
    bool ok =
        request_say(request, 0, error, "ACCOUNT '%.*s' RESTORED.", SLICE_ARGS(restore->account));
    for (size_t i = 0; ok && i < COUNT_OF(lines); i++) {
        ok = lines[i].count == 0 ||
             request_say(request, 0, error, "%8" PRIu64 " %s", lines[i].count, lines[i].text);
    }
    return ok;
}

bool verb_account_restore(Request *request, Error *error) {
    Restoring restoring = {.request = request,
                           .restore = {.scope = &request->scope,
                                       .overwrites = has_option(&request->words.options, 'O'),
                                       .context = request,
                                       .warn = warn}};
    request_check_options(request, "#O");
    bool ok = request_begin(request, TRANSACTION_WRITE, error) && open_tape(&restoring, error) &&
              search_tape(&restoring, error);
    ok = request_end(request, ok, error) && summarise(request, &restoring.restore, error);
    tape_reader_close(&restoring.reader);
    tape_detach(&restoring.volumes);
    encoding_close(restoring.restore.encoding);
    restore_release(&restoring.restore);
    buffer_release(&restoring.others);
    return ok;
}
