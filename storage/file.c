#include "storage/file.h"

#include "base/spelling.h"
#include "base/text.h"
#include "storage/supplement.h"

enum {
    SYNONYM_LIMIT = 32 /* Q pointers followed in a row */
};

typedef struct Search {
    Transaction *transaction;
    Arena *arena;
    Section *master;
} Search;

static Slice pointer_code(Slice body) {
    return slice_trim(slice_field(body, ATTRIBUTE_MARK, POINTER_CODE));
}

bool is_d_pointer(Slice body) {
    static const char *const codes[] = {"D", "DC", "DX", "DY", "DCX", "DCY"};
    for (size_t i = 0; i < COUNT_OF(codes); i++) {
        if (slice_equal(pointer_code(body), slice_of(codes[i]))) {
            return true;
        }
    }
    return false;
}

bool is_q_pointer(Slice body) {
    return slice_equal_any_case(pointer_code(body), SLICE("Q"));
}

bool file_open_master(Transaction *transaction, Section **master, Error *error) {
    return section_open(transaction, MASTER_DICTIONARY_PATH, master, error) &&
           (*master || FAIL(error, "the account has no master dictionary"));
}

static bool read_supplemented(Transaction *transaction, const Section *section, Item *item,
                              bool *found, Error *error) {
    if (!section_read(transaction, section, item->id, &item->body, found, error)) {
        return false;
    }
    *found = *found || (slice_equal(section_path(section), MASTER_DICTIONARY_PATH) &&
                        supplement_find(transaction_account(transaction), item->id, &item->body));
    return true;
}

bool file_look_up(Transaction *transaction, const Section *section, Slice name, Arena *arena,
                  Item *item, bool *found, Error *error) {
    Buffer upper = {0};
    item->id = name;
    bool ok = read_supplemented(transaction, section, item, found, error);
    if (ok && !*found) {
        text_append_upper(&upper, name);
        item->id = buffer_slice(&upper);
        ok = buffer_check(&upper, error) &&
             read_supplemented(transaction, section, item, found, error);
    }
    if (ok && *found) {
        ok = arena_keep(arena, &item->id, error) && arena_keep(arena, &item->body, error);
    } else {
        item->id = name;
    }
    buffer_release(&upper);
    return ok;
}

bool file_is_named(Transaction *transaction, Slice name, Arena *arena, bool *named, Error *error) {
    Section *master = NULL;
    Item item;
    if (!file_open_master(transaction, &master, error) ||
        !file_look_up(transaction, master, slice_field(name, ',', 1), arena, &item, named, error)) {
        return false;
    }
    *named = *named && (is_d_pointer(item.body) || is_q_pointer(item.body));
    return true;
}

bool file_follow(Transaction *transaction, const Section *section, Slice id, Section **target,
                 Error *error) {
    *target = NULL;
    if (slice_count(section_path(section), ',') > 1 || slice_has(id, ',') || has_marks(id)) {
        return true;
    }
    Buffer path = {0};
    buffer_append(&path, section_path(section));
    buffer_append_byte(&path, ',');
    buffer_append(&path, id);
    bool ok =
        buffer_check(&path, error) && section_open(transaction, buffer_slice(&path), target, error);
    buffer_release(&path);
    return ok;
}

static bool consider_pointer(void *context, Item item, Error *error) {
    (void)error;
    if (is_d_pointer(item.body) || is_q_pointer(item.body)) {
        spelling_consider(context, item.id);
    }
    return true;
}

/* Adds a hint to the error that is set. Returns false. */
static bool suggest_pointer(const Search *search, const Section *section, Slice name,
                            Error *error) {
    Spelling spelling = spelling_of(name);
    if (section_scan(search->transaction, section, (IdRange){0}, consider_pointer, &spelling,
                     error)) {
        spelling_suggest(&spelling, error);
    }
    return false;
}

/* Turns a file that is open at its dictionary to a data section: `data_name`, or else `own`. */
static bool descend(const Search *search, Slice own, Slice data_name, File *file, Error *error) {
    Item pointer;
    bool found = false;
    Section *data = NULL;
    Slice wanted = data_name.length > 0 ? data_name : own;
    if (!file_look_up(search->transaction, file->items, wanted, search->arena, &pointer, &found,
                      error) ||
        (found && !file_follow(search->transaction, file->items, pointer.id, &data, error))) {
        return false;
    }
    if (!data && data_name.length > 0) {
        error_set(error, 201, "'%.*s,%.*s' IS NOT A FILE NAME", SLICE_ARGS(own),
                  SLICE_ARGS(data_name));
        return suggest_pointer(search, file->items, data_name, error);
    }
    if (!data) {
        error_set(error, 13, "THE FILE '%.*s' HAS NO DATA SECTION", SLICE_ARGS(own));
        error_hint(error, "put DICT before its name, or use CREATE-FILE DATA %.*s",
                   SLICE_ARGS(own));
        return false;
    }
    file->dictionary = file->items;
    file->items = data;
    file->pointer = pointer.body;
    file->is_dictionary = false;
    return data_name.length == 0 ||
           arena_join(search->arena, file->name, ',', pointer.id, &file->name, error);
}

static bool check_account(const Search *search, Item synonym, Error *error) {
    Slice named = item_attribute(synonym, POINTER_ACCOUNT);
    Slice own = account_name(transaction_account(search->transaction));
    bool is_own = named.length == 0;
    if (!is_own && !account_is_called(search->transaction, named, &is_own, error)) {
        return false;
    }
    if (!is_own) {
        error_set(error, 201, "the Q pointer '%.*s' leads to the account '%.*s'; this is '%.*s'",
                  SLICE_ARGS(synonym.id), SLICE_ARGS(named), SLICE_ARGS(own));
        error_hint(error, "a Q pointer reaches only files of its own account; clear attribute 2");
        return false;
    }
    return true;
}

/* Follows Q pointers to a D pointer in the MD, or to the MD itself, which has an empty one. */
static bool find_pointer(const Search *search, Slice *name, Slice *data_name, Item *pointer,
                         File *file, Error *error) {
    for (size_t hops = 0; hops <= SYNONYM_LIMIT; hops++) {
        size_t comma = slice_find(*name, ',');
        *data_name = data_name->length > 0 ? *data_name : slice_drop(*name, comma + 1);
        *name = slice_take(*name, comma);
        bool found = false;
        if (!file_look_up(search->transaction, search->master, *name, search->arena, pointer,
                          &found, error)) {
            return false;
        }
        if (!found || !(is_d_pointer(pointer->body) || is_q_pointer(pointer->body))) {
            error_set(error, 201, "'%.*s' IS NOT A FILE NAME", SLICE_ARGS(*name));
            error_hint(error, "LIST-FILES shows the account's files");
            return suggest_pointer(search, search->master, *name, error);
        }
        file->name = hops == 0 ? pointer->id : file->name;
        if (is_d_pointer(pointer->body)) {
            return true;
        }
        file->synonym = hops == 0 ? pointer->body : file->synonym;
        if (!check_account(search, *pointer, error)) {
            return false;
        }
        *name = item_attribute(*pointer, POINTER_FILE);
        if (name->length == 0) {
            *pointer = (Item){SLICE(""), SLICE("")};
            return true;
        }
    }
    return FAIL_NUMBERED(
        error, 201, "the Q pointers from '%.*s' go round in a circle, or are more than %d in a row",
        SLICE_ARGS(file->name), SYNONYM_LIMIT);
}

bool file_open(Transaction *transaction, FileName name, Arena *arena, File *file, Error *error) {
    Search search = {.transaction = transaction, .arena = arena};
    Slice data_name = {0};
    Item pointer;
    *file = (File){.is_dictionary = true};
    if (!file_open_master(transaction, &search.master, error) ||
        !find_pointer(&search, &name.name, &data_name, &pointer, file, error)) {
        return false;
    }
    file->dictionary = search.master;
    file->pointer = pointer.body;
    if (pointer.id.length == 0) {
        file->items = search.master;
        return data_name.length == 0 ||
               FAIL_NUMBERED(error, 201, "the master dictionary has no data sections");
    }
    if (!file_follow(transaction, search.master, pointer.id, &file->items, error)) {
        return false;
    }
    if (!file->items) {
        error_set(error, 201, "'%.*s' IS NOT A FILE NAME", SLICE_ARGS(pointer.id));
        error_hint(error, "its D pointer is a copy, with no file behind it; use CREATE-FILE");
        return false;
    }
    bool single_level = slice_equal(item_attribute(pointer, POINTER_LEVELS), SLICE("1"));
    if (name.level == LEVEL_DICT ||
        (name.level == LEVEL_UNSAID && single_level && data_name.length == 0)) {
        return true;
    }
    return descend(&search, pointer.id, data_name, file, error);
}

Slice file_property(const File *file, size_t attribute) {
    Slice property = slice_field(file->synonym, ATTRIBUTE_MARK, attribute);
    return property.length > 0 ? property : slice_field(file->pointer, ATTRIBUTE_MARK, attribute);
}
