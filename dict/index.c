#include "dict/index.h"

#include "base/record.h"

#include <inttypes.h>
#include <stdio.h>

#define REGISTRY_NAME SLICE("indexes")

/* The attributes of an item of the registry, whose id is the index's name. */
enum {
    REGISTERED_NUMBER = 1,
    REGISTERED_TRAITS = 2,
    REGISTERED_FINGERPRINT = 3 /* its high and its low half, as two values */
};

static bool open_pairs(Transaction *transaction, const File *file, bool create, Index *index,
                       Error *error) {
    char name[32];
    (void)snprintf(name, sizeof name, "index %zu", index->number);
    return section_annex(transaction, file->items, slice_of(name),
                         create ? ANNEX_CREATE_PAIRS : ANNEX_FIND, &index->pairs, error);
}

static bool read_registration(Item item, Index *index) {
    Slice halves = item_attribute(item, REGISTERED_FINGERPRINT);
    size_t traits = 0;
    size_t high = 0;
    size_t low = 0;
    bool ok =
        slice_to_count(item_attribute(item, REGISTERED_NUMBER), INDEX_LIMIT, &index->number) &&
        slice_to_count(item_attribute(item, REGISTERED_TRAITS), UINT16_MAX, &traits) &&
        slice_to_count(slice_field(halves, VALUE_MARK, 1), UINT32_MAX, &high) &&
        slice_to_count(slice_field(halves, VALUE_MARK, 2), UINT32_MAX, &low);
    index->name = item.id;
    index->traits = (unsigned)traits;
    index->fingerprint = (uint64_t)high << 32 | low;
    return ok;
}

static bool write_registration(const Indexes *indexes, const Index *index, Error *error) {
    char body[64];
    (void)snprintf(body, sizeof body, "%zu%c%u%c%" PRIu64 "%c%" PRIu64, index->number,
                   ATTRIBUTE_MARK, index->traits, ATTRIBUTE_MARK, index->fingerprint >> 32,
                   VALUE_MARK, index->fingerprint & UINT32_MAX);
    return section_write(indexes->transaction, indexes->registry,
                         (Item){index->name, slice_of(body)}, error);
}

typedef struct Opening {
    const Scope *scope;
    const File *file;
    Indexes *indexes;
} Opening;

static bool open_index(void *context, Item item, Error *error) {
    const Opening *opening = context;
    Indexes *indexes = opening->indexes;
    Index index = {0};
    bool sound = indexes->count < INDEX_LIMIT && read_registration(item, &index);
    if (sound && !open_pairs(indexes->transaction, opening->file, false, &index, error)) {
        return false;
    }
    if (!index.pairs) {
        return FAIL(error, "the index on %.*s of %.*s is damaged", SLICE_ARGS(item.id),
                    SLICE_ARGS(opening->file->name));
    }
    indexes->all[indexes->count] = index;
    return arena_keep(opening->scope->arena, &indexes->all[indexes->count++].name, error);
}

bool indexes_open(const Scope *scope, const File *file, Indexes *indexes, Error *error) {
    *indexes = (Indexes){.transaction = scope->transaction};
    if (!section_annex(scope->transaction, file->items, REGISTRY_NAME, ANNEX_FIND,
                       &indexes->registry, error)) {
        return false;
    }
    if (!indexes->registry) {
        return true;
    }
    Opening opening = {scope, file, indexes};
    indexes->all = ARENA_NEW(scope->arena, Index, INDEX_LIMIT, error);
    return indexes->all && section_scan(scope->transaction, indexes->registry, (IdRange){0},
                                        open_index, &opening, error);
}

Index *indexes_named(const Indexes *indexes, Slice name) {
    for (size_t i = 0; i < indexes->count; i++) {
        if (slice_equal(indexes->all[i].name, name)) {
            return &indexes->all[i];
        }
    }
    return NULL;
}

static unsigned order_of(const Definition *definition) {
    return definition->justification == JUSTIFY_RIGHT ? INDEX_RIGHT_JUSTIFIED : 0;
}

bool index_serves(const Index *index, const Definition *definition) {
    return index->fingerprint == definition_fingerprint(definition) &&
           (index->traits & (INDEX_RIGHT_JUSTIFIED | INDEX_RETIRED)) == order_of(definition);
}

const Index *indexes_serving(const Indexes *indexes, const Definition *definition) {
    for (size_t i = 0; i < indexes->count; i++) {
        if (index_serves(&indexes->all[i], definition)) {
            return &indexes->all[i];
        }
    }
    return NULL;
}

bool index_definition(const Index *index, Dictionary *dictionary, const Definition **definition,
                      Error *error) {
    /* A definition with a fault is not the one that compiled before. */
    bool compiles = dictionary_find(dictionary, index->name, definition, error);
    if (!compiles || (*definition && !index_serves(index, *definition))) {
        *definition = NULL;
    }
    return compiles || error_is_of_input(error);
}

static bool check_uses(const Definition *definition, unsigned uses, Error *error) {
    static const struct {
        ChainUse use;
        const char *reason;
    } refusals[] = {
        {USES_FILE, "another file, through a translate"},
        {USES_CLOCK, "the clock"},
        {USES_ITEM_COUNTER, "the item counter"},
        {USES_PROGRAM, "a U code, which other programs may not have"},
    };
    for (size_t i = 0; i < COUNT_OF(refusals); i++) {
        if (uses & refusals[i].use) {
            return FAIL(error, "%.*s cannot be indexed: its value depends on %s",
                        SLICE_ARGS(definition->name), refusals[i].reason);
        }
    }
    return true;
}

static size_t free_number(const Indexes *indexes) {
    bool taken[INDEX_LIMIT + 1] = {false};
    for (size_t i = 0; i < indexes->count; i++) {
        taken[indexes->all[i].number] = true;
    }
    size_t number = 0;
    while (taken[number]) {
        number++;
    }
    return number;
}

bool index_create(Indexes *indexes, const File *file, const Definition *definition, Index *index,
                  Error *error) {
    const Index *old = indexes_named(indexes, definition->name);
    if (file->is_dictionary) {
        return FAIL(error, "a dictionary cannot be indexed, only a data section");
    }
    if (!old && indexes->count == INDEX_LIMIT) {
        return FAIL(error, "a file may have %d indexes at most", INDEX_LIMIT);
    }
    *index = (Index){.name = definition->name,
                     .number = old ? old->number : free_number(indexes),
                     .fingerprint = definition_fingerprint(definition),
                     .traits = order_of(definition)};
    return check_uses(definition, definition->uses, error) &&
           section_annex(indexes->transaction, file->items, REGISTRY_NAME, ANNEX_CREATE,
                         &indexes->registry, error) &&
           open_pairs(indexes->transaction, file, true, index, error) &&
           section_clear(indexes->transaction, index->pairs, error) &&
           write_registration(indexes, index, error);
}

bool index_delete(const Indexes *indexes, const Index *index, Error *error) {
    bool found = false;
    return section_drop(indexes->transaction, index->pairs, error) &&
           section_delete(indexes->transaction, indexes->registry, index->name, &found, error);
}

bool index_add_traits(const Indexes *indexes, Index *index, unsigned traits, Error *error) {
    if ((index->traits | traits) == index->traits) {
        return true;
    }
    /* Another writer in this transaction may have added some. */
    Item item = {.id = index->name};
    Index stored = {0};
    bool found = false;
    if (!section_read(indexes->transaction, indexes->registry, item.id, &item.body, &found,
                      error)) {
        return false;
    }
    index->traits |= traits | (read_registration(item, &stored) ? stored.traits : 0);
    return write_registration(indexes, index, error);
}

bool index_append_keys(const Definition *definition, Evaluation *evaluation, Buffer *keys,
                       unsigned *traits, Error *error) {
    Slice attribute;
    evaluation->late_uses = 0;
    if (!definition_value(definition, evaluation, &attribute, error) ||
        (evaluation->late_uses && !check_uses(definition, evaluation->late_uses, error))) {
        error_prefix(error, "the index on %.*s, item '%.*s'", SLICE_ARGS(definition->name),
                     SLICE_ARGS(evaluation->item.id));
        return false;
    }
    Subvalues walk = subvalues_of(attribute);
    for (Slice subvalue; subvalues_next(&walk, &subvalue);) {
        size_t start = record_open_field(keys);
        collate_append_key(keys, definition->justification, false, subvalue);
        keys->length = size_min(keys->length, start + INDEX_KEY_LIMIT);
        record_close_field(keys, start);
        *traits |= (walk.mark != ATTRIBUTE_MARK ? INDEX_HAS_MULTIVALUES : 0U) |
                   (walk.mark == SUBVALUE_MARK ? INDEX_HAS_SUBVALUES : 0U);
    }
    return buffer_check(keys, error);
}

bool index_range(const Index *index, Slice value, bool is_prefix, Arena *arena, IdRange *range,
                 bool *exact, Error *error) {
    Buffer key = {0};
    collate_append_key(&key, index->traits & INDEX_RIGHT_JUSTIFIED ? JUSTIFY_RIGHT : JUSTIFY_LEFT,
                       false, value);
    bool ok = buffer_check(&key, error);
    if (ok) {
        /* The last byte of a key says that the value ends there. */
        Slice start = slice_take(buffer_slice(&key), key.length - is_prefix);
        *exact = *exact && start.length <= INDEX_KEY_LIMIT;
        ok = range_of_prefix(slice_take(start, INDEX_KEY_LIMIT), arena, range, error);
    }
    buffer_release(&key);
    return ok;
}
