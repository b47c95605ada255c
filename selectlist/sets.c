#include "selectlist/sets.h"

#include "selectlist/sorter.h"

enum {
    PLACE_BYTES = 8
};

typedef struct Sifting {
    const SetOperation *operation;
    Sorter *by_entry; /* the key is an entry's text; the payload is its place, if it is sifted */
    Sorter *by_place; /* the other way round */
} Sifting;

/* An entry's text ends at its only attribute mark, so no key is the start of another. */
static bool add_entries(const Sifting *sifting, const SelectList *list, bool is_sifted,
                        Error *error) {
    Buffer block = {0};
    uint64_t count = 0;
    bool ok = true;
    for (uint64_t offset = 0; ok && offset < spool_size(&list->text);) {
        ok = watch_progress(sifting->operation->watch, "comparing the lists", count, list->count,
                            error) &&
             list_read_block(list, &offset, LIST_BLOCK_SIZE, &block, error);
        for (Slice text = buffer_slice(&block); ok && text.length > 0; count++) {
            char place[PLACE_BYTES];
            for (size_t i = 0; i < PLACE_BYTES; i++) {
                place[i] = (char)(count >> (8 * (PLACE_BYTES - 1 - i)) & 0xFF);
            }
            SortRecord record = {.key = slice_take(text, slice_find(text, ATTRIBUTE_MARK) + 1),
                                 .payload = {place, is_sifted ? PLACE_BYTES : 0}};
            ok = sorter_add(sifting->by_entry, 0, record, error);
            text = slice_drop(text, record.key.length);
        }
    }
    buffer_release(&block);
    return ok;
}

/* The sort is stable, so among equal entries those of the sieve come first. */
static bool sift(const Sifting *sifting, Error *error) {
    SetOperator kind = sifting->operation->kind;
    Buffer present = {0}; /* the last entry that is known to be present */
    SortRecord record;
    bool found = false;
    bool ok = true;
    while (ok && (ok = sorter_next(sifting->by_entry, &record, &found, error)) && found) {
        bool is_sifted = record.payload.length > 0;
        bool is_present = slice_equal(record.key, buffer_slice(&present));
        if (is_sifted && is_present == (kind == SET_INTERSECTION)) {
            SortRecord passed = {.key = record.payload, .payload = record.key};
            ok = sorter_add(sifting->by_place, 0, passed, error);
        }
        if (!is_sifted || kind == SET_UNION) {
            buffer_reset(&present);
            buffer_append(&present, record.key);
        }
        ok = ok && buffer_check(&present, error) && watch_check(sifting->operation->watch, error);
    }
    buffer_release(&present);
    return ok;
}

static bool append_list(const SelectList *list, const Watch *watch, SelectList *result,
                        Error *error) {
    Buffer block = {0};
    bool ok = true;
    for (uint64_t offset = 0; ok && offset < spool_size(&list->text);) {
        ok = watch_check(watch, error) &&
             list_read_block(list, &offset, LIST_BLOCK_SIZE, &block, error) &&
             list_add_text(result, buffer_slice(&block), error);
    }
    buffer_release(&block);
    return ok;
}

static bool append_passed(const Sifting *sifting, SelectList *result, Error *error) {
    for (;;) {
        SortRecord record;
        bool found = false;
        if (!sorter_next(sifting->by_place, &record, &found, error)) {
            return false;
        }
        if (!found) {
            return true;
        }
        if (!list_add_text(result, record.payload, error) ||
            !watch_check(sifting->operation->watch, error)) {
            return false;
        }
    }
}

bool list_combine(const SetOperation *operation, SelectList *result, Error *error) {
    bool sifts_first = operation->kind == SET_DIFFERENCE;
    const SelectList *sieve = sifts_first ? operation->second : operation->first;
    const SelectList *sifted = sifts_first ? operation->first : operation->second;
    const Watch *watch = operation->watch;
    size_t memory = operation->sort_memory / 2;
    Sifting sifting = {.operation = operation, .by_entry = sorter_create(memory, 1, watch, error)};
    sifting.by_place = sifting.by_entry ? sorter_create(memory, 1, watch, error) : NULL;
    bool ok = sifting.by_place && add_entries(&sifting, sieve, false, error) &&
              add_entries(&sifting, sifted, true, error) &&
              sorter_finish(sifting.by_entry, error) && sift(&sifting, error);
    sorter_destroy(sifting.by_entry);
    ok = ok && sorter_finish(sifting.by_place, error) &&
         (operation->kind != SET_UNION || append_list(operation->first, watch, result, error)) &&
         append_passed(&sifting, result, error);
    sorter_destroy(sifting.by_place);
    return ok;
}
