/*
 * EXPORT: the selected items, as item lines, as a directory file, or as a table of every attribute.
 * The path is the first word in quotes.
 */
#include "access/formats/destination.h"
#include "access/formats/write.h"
#include "access/verbs/execute.h"
#include "base/path.h"
#include "storage/catalogue.h"
#include "storage/formats/directory.h"
#include "storage/parts.h"

#include <inttypes.h>

typedef struct Exporting {
    Slice path;           /* a NUL follows it; its data is NULL for standard output */
    const Format *format; /* NULL for a table */
    const DataFormat *table;
    const Execution *execution;
    DirectoryWriter folder;
    Destination destination;
    uint64_t count;
} Exporting;

/* A NUL follows the path. A folder is a directory file, whatever its name ends in. */
static bool find_format(Exporting *exporting, Slice path, bool *is_standard, Error *error) {
    exporting->format = format_of_path(path, DIRECTION_OUT);
    if (exporting->format) {
        *is_standard = format_is_standard(exporting->format, path);
        return true;
    }
    exporting->table = data_format_of_path(path);
    if (!exporting->table) {
        return data_format_refuse_export(error);
    }
    *is_standard = data_format_is_standard(exporting->table, path);
    return true;
}

static bool take_path(Request *request, Exporting *exporting, Error *error) {
    Words *words = &request->words;
    size_t index = 0;
    while (index < words->count && words->words[index].kind == WORD_BARE) {
        index++;
    }
    if (index == words->count) {
        error_set(error, 0, "EXPORT needs a path in quotes");
        error_hint(error,
                   "for example EXPORT ORDERS \"orders.items\", or \"-\" for standard output");
        return false;
    }
    Word word = words->words[index];
    memmove(&words->words[index], &words->words[index + 1], (--words->count - index) * sizeof word);
    Slice path = word.text;
    bool is_standard = false;
    if (!path_keep(request->scope.arena, &path, error) ||
        !find_format(exporting, path, &is_standard, error)) {
        return error_at(error, word.source);
    }
    exporting->path = is_standard ? (Slice){0} : path;
    return is_standard || request_may_write_files(request, error) || error_at(error, word.source);
}

/* A pointer that CREATE-FILE will make again is no part of a dictionary's content. */
static bool encode_item(const void *context, Row *row, Buffer *record, Error *error) {
    const Exporting *exporting = context;
    const Query *query = &exporting->execution->query;
    Item item = row_item(row);
    PartsLabel label;
    if (parts_read_label(item.body, &label)) {
        error_set(error, 0,
                  "the list '%.*s' is kept in parts, and is too long to export as one item",
                  SLICE_ARGS(item.id));
        error_hint(error, "leave it out; COPY-LIST with the options (T,S) prints its entries");
        return false;
    }
    if (!query->file.is_dictionary || query->id_count > 0 || !catalogue_is_pristine(item.body)) {
        exporting->format->write_item(record, item);
    }
    return buffer_check(record, error);
}

static bool accept_item(void *context, Slice line, Error *error) {
    Exporting *exporting = context;
    exporting->count += line.length > 0;
    return destination_write(&exporting->destination, line, error);
}

static bool export_items(void *context, Execution *execution, Error *error) {
    Exporting *exporting = context;
    exporting->execution = execution;
    Sink sink = {.context = exporting, .encode = encode_item, .accept = accept_item};
    return destination_open(&exporting->destination, execution->request, exporting->path, error) &&
           pipeline_run(execution, &sink, error) &&
           destination_commit(&exporting->destination, error);
}

static bool export_table(void *context, Execution *execution, Error *error) {
    Exporting *exporting = context;
    bool ok =
        destination_open(&exporting->destination, execution->request, exporting->path, error) &&
        write_file(execution, exporting->table, &exporting->destination, error) &&
        destination_commit(&exporting->destination, error);
    exporting->count = execution->row_count;
    return ok;
}

static bool accept_file(void *context, Slice record, Error *error) {
    Exporting *exporting = context;
    exporting->count += record.length > 0;
    return watch_check(&exporting->execution->request->watch, error) &&
           (record.length == 0 || directory_write(&exporting->folder, record, error));
}

static bool export_folder(void *context, Execution *execution, Error *error) {
    Exporting *exporting = context;
    exporting->execution = execution;
    Sink sink = {.context = exporting, .encode = encode_item, .accept = accept_file};
    return directory_create(&exporting->folder, exporting->path.data, error) &&
           pipeline_run(execution, &sink, error) &&
           watch_check_finally(&execution->request->watch, error) &&
           directory_commit(&exporting->folder, error);
}

bool verb_export(Request *request, Error *error) {
    Exporting exporting = {0};
    if (!take_path(request, &exporting, error)) {
        return false;
    }
    Action action = {.parts = PART_SORT_KEYS | PART_COLUMNS, .run = export_table};
    if (exporting.format) {
        action = (Action){.parts = PART_SORT_KEYS,
                          .run = exporting.format->is_folder ? export_folder : export_items};
    }
    bool ok = execute(request, action, &exporting, error) &&
              request_say(request, 802, error, "%" PRIu64 " ITEMS EXPORTED.", exporting.count);
    if (request->errand && watch_is_raised(&request->watch)) {
        directory_release_later(&exporting.folder, request->errand);
    } else {
        directory_release(&exporting.folder);
    }
    destination_release(&exporting.destination);
    return ok;
}
