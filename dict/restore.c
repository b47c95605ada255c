#include "dict/restore.h"

#include "dict/keyword.h"
#include "dict/vocabulary.h"
#include "storage/catalogue.h"

#include <inttypes.h>
#include <stdarg.h>
#include <stdio.h>

#define RENAMING_SUFFIX SLICE(".FILE")

enum {
    MODULO_LIMIT = 999999999,
    NUMBER_ROOM = 6, /* for what tells two files of one name apart */
    WARNING_SIZE = 3 * SLICE_QUOTE_LIMIT
};

struct RestoredFile {
    RestoredFile *next;
    const RestoredFile *parent; /* NULL for the MD */
    Slice name;                 /* of its pointer there */
    uint32_t number;
    SaveLevel level;
    bool holds_binary; /* it may hold pointers to object code and lists */
    Slice saved_name;
    File file;
    Update *update;
};

PRINTF_LIKE(2, 3) static void warn(const Restore *restore, const char *format, ...) {
    char text[WARNING_SIZE];
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    restore->warn(restore->context, text);
}

static bool add_file(Restore *restore, const SaveRecord *record, FileName name, Error *error) {
    const Scope *scope = restore->scope;
    RestoredFile *added = ARENA_NEW(scope->arena, RestoredFile, 1, error);
    if (!added) {
        return false;
    }
    *added = (RestoredFile){.next = restore->files,
                            .number = record->file,
                            .level = record->level,
                            .holds_binary = record->level != SAVE_DATA ||
                                            slice_has(item_attribute(record->item, 1), 'C'),
                            .saved_name = record->item.id};
    restore->files = restore->current = added;
    return arena_keep(scope->arena, &added->saved_name, error) &&
           file_open(scope->transaction, name, scope->arena, &added->file, error) &&
           (added->update = update_begin(scope, &added->file, error));
}

/* Whether the name, as typed or in capitals, is a verb or a keyword here. */
static bool is_word(const Restore *restore, Slice name, bool *is, Error *error) {
    const Scope *scope = restore->scope;
    Item item;
    bool ok = file_look_up(scope->transaction, restore->master->file.items, name, scope->arena,
                           &item, is, error);
    *is = ok && *is && (vocabulary_verb(item.body).length > 0 || keyword_of(item.body));
    return ok;
}

static bool is_live(const Restore *restore, const RestoredFile *parent, Slice id, bool *live,
                    Error *error) {
    Section *section = NULL;
    bool ok = parent->level == SAVE_DATA ||
              file_follow(restore->scope->transaction, parent->file.items, id, &section, error);
    *live = section != NULL;
    return ok;
}

static bool claim_name(const Restore *restore, Slice name, Error *error) {
    bool gave_way = false;
    bool ok = vocabulary_give_way(restore->scope->transaction, name, &gave_way, error);
    if (ok && gave_way) {
        warn(restore, GAVE_WAY_NOTE, SLICE_ARGS(name));
    }
    return ok;
}

/* Whether this restore has given the name to a file that was saved under another. */
static bool is_given_away(const Restore *restore, const RestoredFile *parent, Slice name,
                          Slice saved) {
    for (const RestoredFile *file = restore->files; file; file = file->next) {
        if (file->parent == parent && slice_equal(file->name, name)) {
            return !slice_equal(file->saved_name, saved);
        }
    }
    return false;
}

static void tell_apart(const Restore *restore, const RestoredFile *parent, Slice saved,
                       Buffer *name) {
    size_t stem = size_min(name->length, FILE_NAME_LIMIT - NUMBER_ROOM);
    for (size_t number = 2;
         !name->failed && is_given_away(restore, parent, buffer_slice(name), saved); number++) {
        name->length = stem;
        buffer_printf(name, ".%zu", number);
    }
}

/* Gives the name that a file has here. It lies in the arena. */
static bool choose_name(Restore *restore, const RestoredFile *parent, Slice saved, Slice *name,
                        Error *error) {
    const Scope *scope = restore->scope;
    Buffer *text = &restore->name;
    buffer_reset(text);
    catalogue_append_fit_name(text, slice_take(saved, FILE_NAME_LIMIT - RENAMING_SUFFIX.length));
    Slice body;
    bool is_taken = false;
    bool is_reserved = false;
    if ((parent == restore->master && !claim_name(restore, buffer_slice(text), error)) ||
        !section_read(scope->transaction, parent->file.items, buffer_slice(text), &body, &is_taken,
                      error) ||
        (parent == restore->master && !is_word(restore, buffer_slice(text), &is_reserved, error))) {
        return false;
    }
    bool is_renamed =
        is_reserved || (is_taken && !is_d_pointer(body)) || !slice_equal(buffer_slice(text), saved);
    buffer_append(text, is_renamed ? RENAMING_SUFFIX : SLICE(""));
    if (is_renamed || is_taken) {
        tell_apart(restore, parent, saved, text);
    }
    *name = buffer_slice(text);
    return buffer_check(text, error) && arena_keep(scope->arena, name, error);
}

static Allocation allocation_of(Item pointer) {
    Allocation allocation = {1, 1};
    (void)slice_to_count(item_attribute(pointer, POINTER_MODULO), MODULO_LIMIT, &allocation.modulo);
    (void)slice_to_count(item_attribute(pointer, POINTER_SEPARATION), MODULO_LIMIT,
                         &allocation.separation);
    return (Allocation){size_max(allocation.modulo, 1), size_max(allocation.separation, 1)};
}

/* The pointer here keeps what says where the file is, and takes what says how it reads. */
static bool merge_pointer(Restore *restore, const RestoredFile *parent, Item own, Item saved,
                          Error *error) {
    Buffer *body = &restore->body;
    buffer_reset(body);
    size_t count = size_max(item_attribute_count(own), POINTER_WIDTH);
    for (size_t number = 1; number <= count; number++) {
        bool is_saved = number == POINTER_CODE
                            ? is_d_pointer(saved.body)
                            : number > POINTER_SEPARATION && number <= POINTER_WIDTH;
        Slice attribute = is_saved ? item_attribute(saved, number) : SLICE("");
        buffer_append_repeated(body, ATTRIBUTE_MARK, number > 1);
        buffer_append(body, attribute.length > 0 ? attribute : item_attribute(own, number));
    }
    return buffer_check(body, error) &&
           update_write(parent->update, (Item){own.id, buffer_slice(body)}, error);
}

/* The file's name, whole: a data section's has its dictionary's before it. */
static bool name_in_full(Restore *restore, const RestoredFile *parent, Slice name, FileName *full,
                         Error *error) {
    Buffer *text = &restore->name;
    buffer_reset(text);
    if (parent != restore->master) {
        buffer_append(text, parent->file.name);
        buffer_append_byte(text, ',');
    }
    buffer_append(text, name);
    *full = (FileName){parent == restore->master ? LEVEL_DICT : LEVEL_DATA, buffer_slice(text)};
    return buffer_check(text, error) && arena_keep(restore->scope->arena, &full->name, error);
}

static bool add_pointer(Restore *restore, const SaveRecord *record, Error *error) {
    const RestoredFile *parent = record->level == SAVE_DATA ? restore->dictionary : restore->master;
    if (!parent || record->item.id.length == 0) {
        return FAIL(error, "the save is damaged: a file has no name, or no dictionary");
    }
    /* A dictionary's own data section is renamed with it. */
    bool is_own = record->level == SAVE_DATA && slice_equal(record->item.id, parent->saved_name);
    Slice name = parent->file.name;
    FileName full;
    bool existed = false;
    const Allocation allocations[2] = {allocation_of(record->item)};
    if ((!is_own && !choose_name(restore, parent, record->item.id, &name, error)) ||
        !name_in_full(restore, parent, name, &full, error) ||
        !is_live(restore, parent, name, &existed, error) ||
        (!existed && !catalogue_create(restore->scope->transaction, full, allocations, error)) ||
        !add_file(restore, record, full, error)) {
        return false;
    }
    restore->files->parent = parent;
    restore->files->name = name;
    if (!is_own && !slice_equal(name, record->item.id)) {
        warn(restore, "the file '%.*s' is restored as '%.*s', since its name is not free",
             SLICE_ARGS(record->item.id), SLICE_ARGS(full.name));
    }
    restore->dictionary = record->level == SAVE_DATA ? restore->dictionary : restore->files;
    restore->counts.files += !is_own;
    Item own = {name, restore->files->file.pointer};
    return (existed && !restore->overwrites && !catalogue_is_pristine(own.body)) ||
           merge_pointer(restore, parent, own, record->item, error);
}

static bool store(Restore *restore, const RestoredFile *file, Item item, uint64_t *count,
                  Error *error) {
    bool existed = false;
    if (!is_live(restore, file, item.id, &existed, error)) {
        return false;
    }
    if (existed && is_d_pointer(item.body)) {
        return true; /* it came as a record of its own too */
    }
    if (!existed && !(restore->overwrites ? update_write(file->update, item, error)
                                          : update_add(file->update, item, &existed, error))) {
        return false;
    }
    ++*(existed ? &restore->counts.existing : count);
    return true;
}

/* A Q pointer to the saved account becomes one to this account, whatever that is called. */
static bool store_q_pointer(Restore *restore, Item item, Error *error) {
    Slice account = item_attribute(item, POINTER_ACCOUNT);
    if (slice_equal_any_case(slice_trim(account), restore->account)) {
        size_t start = (size_t)(account.data - item.body.data);
        buffer_reset(&restore->body);
        buffer_append(&restore->body, slice_take(item.body, start));
        buffer_append(&restore->body, slice_drop(item.body, start + account.length));
        item.body = buffer_slice(&restore->body);
    }
    return buffer_check(&restore->body, error) &&
           store(restore, restore->master, item, &restore->counts.q_pointers, error);
}

static bool is_proc(Item item) {
    return slice_starts_with(item.body, SLICE("PQ"));
}

/* Whether it was a verb or a keyword on the old system. */
static bool is_old_word(Item item) {
    Slice code = item_attribute(item, 1);
    char letter = ascii_upper((char)(code.length > 0 ? code.data[0] : ' '));
    bool is_verb = (letter == 'P' || letter == 'V') && code.length <= 2 && !is_proc(item);
    return is_verb || (letter == 'C' && code.length <= 4);
}

static bool add_master_item(Restore *restore, Item item, Error *error) {
    RestoreCounts *counts = &restore->counts;
    bool is_reserved = false;
    bool is_users = is_q_pointer(item.body) || is_proc(item);
    if ((is_users && !claim_name(restore, item.id, error)) ||
        !is_word(restore, item.id, &is_reserved, error)) {
        return false;
    }
    if (is_old_word(item) && (is_reserved || !keyword_of(item.body))) {
        counts->words++;
        return true;
    }
    if (is_reserved) {
        warn(restore, "the MD item '%.*s' is left out, since that is a verb or keyword here",
             SLICE_ARGS(item.id));
        return true;
    }
    if (is_d_pointer(item.body) || slice_equal_any_case(item.id, MASTER_DICTIONARY_PATH) ||
        slice_equal(item.id, SLICE("M/DICT"))) {
        return true;
    }
    if (is_q_pointer(item.body)) {
        return store_q_pointer(restore, item, error);
    }
    return store(restore, restore->master, item,
                 is_proc(item) ? &counts->procs : &counts->other_master_items, error);
}

static bool add_item(Restore *restore, SaveRecord *record, Error *error) {
    RestoredFile *file = restore->current;
    if (file->number != record->file) {
        for (file = restore->files; file && file->number != record->file;) {
            file = file->next;
        }
    }
    if (!file) {
        return FAIL(error, "the save is damaged: item '%.*s' is of the unknown file %" PRIX32,
                    SLICE_ARGS(record->item.id), record->file);
    }
    restore->current = file;
    RestoreCounts *counts = &restore->counts;
    if (record->item.id.length == 0) {
        counts->nameless++;
        return true;
    }
    if (file->holds_binary && save_is_binary_pointer(record->item)) {
        counts->binary++;
        return true;
    }
    if (!encoding_convert_item(restore->encoding, &record->item, error)) {
        return false;
    }
    if (file == restore->master) {
        return add_master_item(restore, record->item, error);
    }
    return store(restore, file, record->item,
                 file->level == SAVE_DATA ? &counts->data_items : &counts->dictionary_items, error);
}

bool restore_begin(Restore *restore, const SaveRecord *record, Error *error) {
    if (!add_file(restore, record, (FileName){LEVEL_UNSAID, MASTER_DICTIONARY_PATH}, error)) {
        return false;
    }
    restore->master = restore->files;
    restore->account = restore->master->saved_name;
    return true;
}

bool restore_add(Restore *restore, SaveRecord *record, Error *error) {
    if (record->kind == SAVE_POINTER) {
        return encoding_convert_item(restore->encoding, &record->item, error) &&
               add_pointer(restore, record, error);
    }
    restore->counts.binary += record->kind == SAVE_BINARY_ITEM;
    return record->kind == SAVE_BINARY_ITEM || add_item(restore, record, error);
}

void restore_release(Restore *restore) {
    buffer_release(&restore->name);
    buffer_release(&restore->body);
}
