#include "storage/private.h"

#include "base/record.h"

/* The keys of LMDB's unnamed database are the names of the others. */
static bool open_catalogue(const Transaction *transaction, Section *catalogue, Error *error) {
    *catalogue = (Section){0};
    return storage_check(transaction->account,
                         mdb_dbi_open(transaction->handle, NULL, 0, &catalogue->handle), error);
}

static bool find_or_open(Transaction *transaction, Slice path, unsigned flags, Section **section,
                         Error *error) {
    for (*section = transaction->sections; *section; *section = (*section)->next) {
        if (!(*section)->dropped && slice_equal((*section)->path, path)) {
            return true;
        }
    }
    if (path.length > KEY_LIMIT || slice_has(path, '\0')) {
        return !(flags & MDB_CREATE) || FAIL(error, "that name cannot be stored");
    }
    Section *opened = ARENA_NEW(&transaction->arena, Section, 1, error);
    if (!opened || !arena_keep(&transaction->arena, &path, error)) {
        return false;
    }
    int code = mdb_dbi_open(transaction->handle, path.data, flags, &opened->handle);
    if (code == MDB_NOTFOUND) {
        return true;
    }
    if (!storage_check(transaction->account, code, error)) {
        return false;
    }
    opened->path = path;
    opened->next = transaction->sections;
    transaction->sections = opened;
    *section = opened;
    return true;
}

/* Only for speed, the catalogue is asked first: a miss would go through all that are open. */
bool section_open(Transaction *transaction, Slice path, Section **section, Error *error) {
    Section catalogue;
    Slice record;
    bool exists = false;
    *section = NULL;
    return open_catalogue(transaction, &catalogue, error) &&
           section_read(transaction, &catalogue, path, &record, &exists, error) &&
           (!exists || find_or_open(transaction, path, 0, section, error));
}

const Section *sections_latest(const Transaction *transaction) {
    return transaction->sections;
}

void sections_close_after(Transaction *transaction, const Section *latest) {
    for (; transaction->sections != latest; transaction->sections = transaction->sections->next) {
        Section *section = transaction->sections;
        mdb_dbi_close(transaction->account->environment, section->handle);
        buffer_release(&section->highest_id);
    }
}

bool sections_scan(Transaction *transaction, ItemVisitor *visit, void *context, Error *error) {
    Section catalogue;
    return open_catalogue(transaction, &catalogue, error) &&
           section_scan(transaction, &catalogue, (IdRange){0}, visit, context, error);
}

bool section_create(Transaction *transaction, Slice path, Section **section, Error *error) {
    return find_or_open(transaction, path, MDB_CREATE, section, error) && *section;
}

bool section_annex(Transaction *transaction, const Section *section, Slice name, AnnexMode mode,
                   Section **annex, Error *error) {
    static const unsigned flags[] = {
        [ANNEX_CREATE] = MDB_CREATE, [ANNEX_CREATE_PAIRS] = MDB_CREATE | MDB_DUPSORT};
    Buffer path = {0};
    buffer_append(&path, section->path);
    buffer_append_byte(&path, ANNEX_MARK);
    buffer_append(&path, name);
    bool ok = buffer_check(&path, error) &&
              (mode == ANNEX_FIND
                   ? section_open(transaction, buffer_slice(&path), annex, error)
                   : find_or_open(transaction, buffer_slice(&path), flags[mode], annex, error));
    buffer_release(&path);
    return ok;
}

static void forget_writer(Section *section) {
    if (section->writer) {
        mdb_cursor_close(section->writer);
        section->writer = NULL;
    }
}

/* Reads the first page of each body, or of each id's pairs. */
static bool visit_first_pages(const Transaction *transaction, const Section *section,
                              Error *error) {
    const Watch watch = transaction_watch(transaction);
    MDB_cursor *cursor = NULL;
    MDB_val key;
    MDB_val data;
    int code = mdb_cursor_open(transaction->handle, section->handle, &cursor);
    while (code == MDB_SUCCESS && !watch_is_raised(&watch)) {
        code = mdb_cursor_get(cursor, &key, &data, MDB_NEXT_NODUP);
        if (code == MDB_SUCCESS && data.mv_size > 0) {
            (void)*(const volatile char *)data.mv_data;
        }
    }
    mdb_cursor_close(cursor);
    return (code == MDB_NOTFOUND || storage_check(transaction->account, code, error)) &&
           watch_check(&watch, error);
}

/*
 * mdb_drop cannot be stopped, and nearly all its time goes on fetching pages: every leaf, and what
 * hangs from it, in a section with large items or pairs. So they are fetched first, under the
 * watch.
 */
static bool empty_out(const Transaction *transaction, Section *section, bool removes,
                      Error *error) {
    const Account *account = transaction->account;
    MDB_stat tree;
    unsigned flags = 0;
    forget_writer(section);
    if (!storage_check(account, mdb_stat(transaction->handle, section->handle, &tree), error) ||
        !storage_check(account, mdb_dbi_flags(transaction->handle, section->handle, &flags),
                       error)) {
        return false;
    }
    bool reads_leaves = tree.ms_overflow_pages > 0 || (flags & MDB_DUPSORT);
    return (!reads_leaves || visit_first_pages(transaction, section, error)) &&
           storage_check(account, mdb_drop(transaction->handle, section->handle, removes), error);
}

bool section_clear(Transaction *transaction, Section *section, Error *error) {
    return empty_out(transaction, section, false, error);
}

typedef struct Family {
    Slice head;
    Buffer paths;
} Family;

static bool note_relative(void *context, Item entry, Error *error) {
    Family *family = context;
    Slice rest = slice_drop(entry.id, family->head.length);
    if (slice_starts_with(entry.id, family->head) &&
        (rest.length == 0 || rest.data[0] == ',' || rest.data[0] == ANNEX_MARK)) {
        record_put_field(&family->paths, entry.id);
    }
    return buffer_check(&family->paths, error);
}

static bool drop_path(Transaction *transaction, Slice path, Error *error) {
    Section *section = NULL;
    if (!section_create(transaction, path, &section, error)) {
        return false;
    }
    section->dropped = true;
    return empty_out(transaction, section, true, error);
}

bool section_drop(Transaction *transaction, Section *section, Error *error) {
    Section catalogue;
    Family family = {.head = section->path};
    bool ok = open_catalogue(transaction, &catalogue, error) &&
              section_scan(transaction, &catalogue, (IdRange){.low = family.head}, note_relative,
                           &family, error);
    for (Slice paths = buffer_slice(&family.paths); ok && paths.length > 0;) {
        ok = drop_path(transaction, record_take_field(&paths), error);
    }
    buffer_release(&family.paths);
    return ok;
}

Slice section_path(const Section *section) {
    return section->path;
}

bool section_statistics(Transaction *transaction, const Section *section,
                        SectionStatistics *statistics, Error *error) {
    MDB_stat tree;
    if (!storage_check(transaction->account, mdb_stat(transaction->handle, section->handle, &tree),
                       error)) {
        return false;
    }
    *statistics = (SectionStatistics){.items = tree.ms_entries,
                                      .depth = tree.ms_depth,
                                      .page_size = tree.ms_psize,
                                      .branch_pages = tree.ms_branch_pages,
                                      .leaf_pages = tree.ms_leaf_pages,
                                      .overflow_pages = tree.ms_overflow_pages};
    return true;
}

static bool is_possible_id(Slice id) {
    return id.length > 0 && id.length <= KEY_LIMIT;
}

bool section_read(Transaction *transaction, const Section *section, Slice id, Slice *body,
                  bool *found, Error *error) {
    MDB_val key = value_of(id);
    MDB_val data;
    int code = is_possible_id(id) ? mdb_get(transaction->handle, section->handle, &key, &data)
                                  : MDB_NOTFOUND;
    *found = code == MDB_SUCCESS;
    *body = *found ? slice_of_value(data) : SLICE("");
    return code == MDB_NOTFOUND || storage_check(transaction->account, code, error);
}

static int open_writer(const Transaction *transaction, Section *section) {
    MDB_val key = value_of(SLICE(""));
    MDB_val data;
    int code = mdb_cursor_open(transaction->handle, section->handle, &section->writer);
    if (code == MDB_SUCCESS) {
        code = mdb_cursor_get(section->writer, &key, &data, MDB_LAST);
    }
    buffer_reset(&section->highest_id);
    buffer_append(&section->highest_id, slice_of_value(key));
    return code == MDB_NOTFOUND ? MDB_SUCCESS : code;
}

/* Only for speed: LMDB takes fresh memory for it, which is quicker to fill in huge pages. */
static int put_large(MDB_cursor *writer, MDB_val key, Slice body, unsigned flags) {
    MDB_val room = {.mv_size = body.length};
    int code = mdb_cursor_put(writer, &key, &room, flags | MDB_RESERVE);
    if (code == MDB_SUCCESS) {
        ask_for_huge_pages(room.mv_data, body.length);
        memmove(room.mv_data, body.data, body.length);
    }
    return code;
}

/* Items that come in order are appended, which needs no search and leaves full pages. */
static int put(const Transaction *transaction, Section *section, Item item, unsigned flags) {
    int code = section->writer ? MDB_SUCCESS : open_writer(transaction, section);
    if (code != MDB_SUCCESS) {
        return code;
    }
    if (!section->highest_id.failed &&
        slice_compare(item.id, buffer_slice(&section->highest_id)) > 0) {
        flags = MDB_APPEND;
        buffer_reset(&section->highest_id);
        buffer_append(&section->highest_id, item.id);
    }
    MDB_val key = value_of(item.id);
    MDB_val data = value_of(item.body);
    return data.mv_size > HUGE_PAGE ? put_large(section->writer, key, item.body, flags)
                                    : mdb_cursor_put(section->writer, &key, &data, flags);
}

bool section_write(Transaction *transaction, Section *section, Item item, Error *error) {
    return storage_check(transaction->account, put(transaction, section, item, 0), error);
}

bool section_add(Transaction *transaction, Section *section, Item item, bool *existed,
                 Error *error) {
    int code = put(transaction, section, item, MDB_NOOVERWRITE);
    *existed = code == MDB_KEYEXIST;
    return *existed || storage_check(transaction->account, code, error);
}

bool section_delete(Transaction *transaction, Section *section, Slice id, bool *found,
                    Error *error) {
    forget_writer(section);
    MDB_val key = value_of(id);
    int code = is_possible_id(id) ? mdb_del(transaction->handle, section->handle, &key, NULL)
                                  : MDB_NOTFOUND;
    *found = code == MDB_SUCCESS;
    return code == MDB_NOTFOUND || storage_check(transaction->account, code, error);
}

bool section_delete_pair(Transaction *transaction, Section *section, Item pair, Error *error) {
    forget_writer(section);
    MDB_val key = value_of(pair.id);
    MDB_val data = value_of(pair.body);
    int code = mdb_del(transaction->handle, section->handle, &key, &data);
    return code == MDB_NOTFOUND || storage_check(transaction->account, code, error);
}
