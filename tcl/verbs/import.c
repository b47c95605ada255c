/*
 * IMPORT {DICT} file "path" {ID column} {ENCODING "name"} {DECIMAL "mark"} {(M,O}: all of the
 * items, or none.
 */
#include "access/import/import.h"
#include "base/path.h"
#include "dict/update.h"
#include "storage/catalogue.h"
#include "storage/formats/encoding.h"
#include "storage/formats/format.h"
#include "tcl/verbs.h"
#include "tcl/verbs/create_file.h"

#include <errno.h>
#include <inttypes.h>
#include <unistd.h>

typedef enum Clause {
    CLAUSE_ENCODING,
    CLAUSE_ID, /* from here on, they are for tables alone */
    CLAUSE_DECIMAL,
    CLAUSE_COUNT
} Clause;

static const struct {
    const char *word;
    const char *example;
} clauses[CLAUSE_COUNT] = {
    [CLAUSE_ENCODING] = {"ENCODING", "\"CP850\""},
    [CLAUSE_ID] = {"ID", "\"Order No\""},
    [CLAUSE_DECIMAL] = {"DECIMAL", "\",\""},
};

typedef struct Importing {
    Request *request;
    FileName name;
    Slice path; /* a NUL follows it */
    const Format *format;
    Word values[CLAUSE_COUNT]; /* zeroed where the sentence has no such clause */

    Decoded input; /* standard input, or a copy of what was typed there */

    File file;
    Update *update;
    uint64_t count;
    Buffer report; /* lines to say once the items are safe */
} Importing;

static bool store_item(void *context, Item item, Error *error) {
    Importing *importing = context;
    bool existed = false;
    if (!(has_option(&importing->request->words.options, 'O')
              ? update_write(importing->update, item, error)
              : update_add(importing->update, item, &existed, error))) {
        return false;
    }
    if (existed) {
        error_set(error, 415, "'%.*s' EXISTS ON FILE.", SLICE_ARGS(item.id));
        error_hint(error, "the option (O overwrites; nothing was imported");
    }
    importing->count++;
    return !existed;
}

static bool read_table(Importing *importing, const Origin *origin, Error *error) {
    const Request *request = importing->request;
    Slice point = importing->values[CLAUSE_DECIMAL].text;
    ImportOrder order = {.request = request,
                         .file = &importing->file,
                         .id_column = importing->values[CLAUSE_ID].text,
                         .point = (char)(point.length > 0 ? point.data[0] : 0),
                         .gathers = has_option(&request->words.options, 'M'),
                         .store = store_item,
                         .context = importing,
                         .report = &importing->report};
    Decoded text;
    Table table = {.text = &text, .watch = origin->watch, .arena = request->scope.arena};
    bool ok = decoded_open(&text, origin->stream, origin->encoding, origin->watch, error);
    if (ok && text.guessed) {
        request_warn(request, 0,
                     "the text is not UTF-8, and was read as WINDOWS-1252; "
                     "ENCODING \"name\" reads it as another");
    }
    ok = ok && importing->format->open_table(&table, error) && import_table(&order, &table, error);
    decoded_close(&text);
    return ok;
}

static bool read_path(Importing *importing, Error *error) {
    const Format *format = importing->format;
    bool is_standard = format_is_standard(format, importing->path);
    Origin origin = {.path = importing->path.data,
                     .encoding = importing->values[CLAUSE_ENCODING].text,
                     .threads = importing->request->threads,
                     .watch = &importing->request->watch};
    if (!is_standard && !account_check_outside(origin.path, error)) {
        return false;
    }
    if (!format->is_folder) {
        origin.stream = is_standard ? importing->input.stream : fopen(origin.path, "re");
        if (!origin.stream) {
            return error_system(error, errno, "read", origin.path);
        }
    }
    bool ok = format->open_table ? read_table(importing, &origin, error)
                                 : format->read_items(&origin, store_item, importing, error);
    if (!ok) {
        error_prefix(error, "%s", is_standard ? "standard input" : origin.path);
    }
    if (origin.stream && !is_standard) {
        (void)fclose(origin.stream);
    }
    return ok;
}

/* clause: (ENCODING | ID | DECIMAL) value */
static bool parse_clause(Importing *importing, size_t index, Error *error) {
    const Words *words = &importing->request->words;
    Word word = words->words[index];
    Clause clause = 0;
    while (clause < CLAUSE_COUNT &&
           !slice_equal_any_case(word.source, slice_of(clauses[clause].word))) {
        clause++;
    }
    if (clause == CLAUSE_COUNT) {
        return verb_expect_end(importing->request, index, error);
    }
    if (importing->values[clause].source.data) {
        return FAIL_AT(error, word.source, "a sentence may have only one %s", clauses[clause].word);
    }
    if (clause >= CLAUSE_ID && !importing->format->open_table) {
        return FAIL_AT(error, word.source, "%s is for CSV and JSON, which have columns",
                       clauses[clause].word);
    }
    if (index + 1 == words->count) {
        return FAIL_AT(error, word.source, "%s needs a value, as in %s %s", clauses[clause].word,
                       clauses[clause].word, clauses[clause].example);
    }
    importing->values[clause] = words->words[index + 1];
    return true;
}

static bool check_values(const Importing *importing, Error *error) {
    Word point = importing->values[CLAUSE_DECIMAL];
    if (point.source.data && !slice_equal(point.text, SLICE(".")) &&
        !slice_equal(point.text, SLICE(","))) {
        return FAIL_AT(error, point.source, "the decimal mark is \".\" or \",\"");
    }
    Word name = importing->values[CLAUSE_ENCODING];
    Encoding *encoding = name.source.data ? encoding_open(name.text, error) : NULL;
    bool is_known = !name.source.data || encoding;
    encoding_close(encoding);
    return is_known || error_at(error, name.source);
}

static bool refuse_form(Error *error) {
    error_set(error, 0, "IMPORT needs a file's name, and then a path in quotes");
    error_hint(error, "for example IMPORT ORDERS \"orders.csv\"");
    return false;
}

static bool is_workbook(Slice path) {
    static const char *const endings[] = {".xlsx", ".xlsm", ".xls", ".ods"};
    for (size_t i = 0; i < COUNT_OF(endings); i++) {
        if (slice_ends_with_any_case(path, slice_of(endings[i]))) {
            return true;
        }
    }
    return false;
}

static bool refuse_path(const Words *words, size_t index, Error *error) {
    Word path = words->words[index];
    if (is_workbook(path.text)) {
        error_set(error, 0, "a workbook cannot be imported as it is");
        error_hint(error, "save the sheet as CSV (in Excel: Save As, CSV UTF-8), and import that");
    } else if (path.kind == WORD_BARE && index + 1 < words->count) {
        (void)refuse_form(error); /* a path with a blank in it, or FROM */
    } else {
        (void)format_refuse_path(DIRECTION_IN, SLICE(""), error);
    }
    return error_at(error, path.source);
}

static bool parse(Importing *importing, Error *error) {
    const Request *request = importing->request;
    const Words *words = &request->words;
    size_t next = 0;
    if (!request_file_name(request, words, &next, &importing->name, error)) {
        return false;
    }
    if (next == words->count) {
        return refuse_form(error);
    }
    importing->path = words->words[next].text;
    if (!path_keep(request->scope.arena, &importing->path, error)) {
        return false;
    }
    importing->format = format_of_path(importing->path, DIRECTION_IN);
    if (!importing->format) {
        return refuse_path(words, next, error);
    }
    request_check_options(request, importing->format->open_table ? "MO" : "O");
    bool ok = true;
    for (next++; ok && next < words->count; next += 2) {
        ok = parse_clause(importing, next, error);
    }
    return ok && check_values(importing, error);
}

/* A table brings its own dictionary, so its file need not exist. */
static bool open_file(Importing *importing, Error *error) {
    static const Allocation allocations[2] = {{1, 1}, {1, 1}};
    const Scope *scope = &importing->request->scope;
    FileName name = importing->name;
    bool exists = true;
    if (importing->format->open_table && name.level == LEVEL_UNSAID && !slice_has(name.name, ',') &&
        !file_is_named(scope->transaction, name.name, scope->arena, &exists, error)) {
        return false;
    }
    if (!exists) {
        buffer_printf(&importing->report, "[417] FILE '%.*s' CREATED.\n", SLICE_ARGS(name.name));
    }
    if ((!exists && !verb_make_file(importing->request, name, allocations, error)) ||
        !file_open(scope->transaction, name, scope->arena, &importing->file, error)) {
        return error_at(error, name.name);
    }
    importing->update = update_begin(scope, &importing->file, error);
    return importing->update != NULL;
}

/* No writer may wait for a person, so the transaction starts again once they have typed it all. */
static bool await_typing(Importing *importing, Error *error) {
    Request *request = importing->request;
    if (!format_is_standard(importing->format, importing->path)) {
        return true;
    }
    if (!request->standard_input) {
        return FAIL(error, "there is no standard input to import from; name a file");
    }
    if (!isatty(fileno(request->standard_input))) {
        return true;
    }
    buffer_reset(&importing->report);
    bool is_undone = !request_end(request, false, error);
    return is_undone && decoded_gather(&importing->input, &request->watch, error) &&
           request_begin(request, TRANSACTION_WRITE, error) && open_file(importing, error);
}

bool verb_import(Request *request, Error *error) {
    Importing importing = {.request = request, .input.stream = request->standard_input};
    bool ok = request_begin(request, TRANSACTION_WRITE, error) && parse(&importing, error) &&
              open_file(&importing, error) && await_typing(&importing, error) &&
              read_path(&importing, error);
    buffer_printf(&importing.report, "%" PRIu64 " ITEMS IMPORTED.", importing.count);
    ok = request_end(request, ok && buffer_check(&importing.report, error), error) &&
         request_say_text(request, 803, buffer_slice(&importing.report), error);
    buffer_release(&importing.report);
    decoded_close(&importing.input);
    return ok;
}
