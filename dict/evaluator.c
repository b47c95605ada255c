#include "dict/evaluator.h"

enum {
    CACHE_AFTER = 64,     /* look-ups; a sentence with fewer is not worth a cache */
    ALL_CACHES = 2 << 20, /* entries, which take 32 MiB */
    SMALLEST_CACHE = 2 << 10,
    LARGE_CACHE = 256 << 10, /* bytes; a smaller one stays in the processor's */
    GROWTH = 8,
    WAYS = 4 /* places where an item may be, side by side */
};

/* An item whose body follows its id in the store, as that of any short item does. */
typedef struct CachedItem {
    const char *id; /* NULL in an empty place */
    uint32_t body_length;
    uint8_t id_length;
    uint8_t file;
    uint16_t check; /* more bits of the hash, so that the ids of other items are seldom fetched */
} CachedItem;

static CachedItem *places_for(const Buffer *cache, uint64_t hash) {
    size_t size = cache->length / sizeof(CachedItem);
    return (CachedItem *)(void *)cache->data + (hash * WAYS & (size - 1));
}

static void keep(const Buffer *cache, CachedItem item) {
    uint64_t hash = slice_hash((Slice){item.id, item.id_length});
    CachedItem *places = places_for(cache, hash);
    memmove(places + 1, places, (WAYS - 1) * sizeof *places);
    item.check = (uint16_t)(hash >> 48);
    places[0] = item;
}

/* Without the memory, the cache stays as it is, and there is no harm. */
static void grow(Evaluator *evaluator) {
    size_t size = evaluator->cache.length / sizeof(CachedItem);
    size_t larger = size_min(size_max(size * GROWTH, SMALLEST_CACHE), evaluator->cache_limit);
    Buffer cache = {0};
    buffer_append_repeated(&cache, 0, larger * sizeof(CachedItem));
    if (cache.failed) {
        evaluator->cache_limit = size;
        return;
    }
    const CachedItem *items = (const void *)evaluator->cache.data;
    for (size_t i = 0; i < size; i++) {
        if (items[i].id) {
            keep(&cache, items[i]);
        }
    }
    buffer_release(&evaluator->cache);
    evaluator->cache = cache;
}

static void remember(Evaluator *evaluator, size_t file, Item item) {
    size_t size = evaluator->cache.length / sizeof(CachedItem);
    if (++evaluator->misses > size_max(size / 2, CACHE_AFTER) && size < evaluator->cache_limit) {
        grow(evaluator);
    }
    if (evaluator->cache.length > 0 && item.id.length <= UINT8_MAX &&
        item.body.data == item.id.data + item.id.length) {
        keep(&evaluator->cache, (CachedItem){item.id.data, (uint32_t)item.body.length,
                                             (uint8_t)item.id.length, (uint8_t)file, 0});
    }
}

static const CachedItem *recall(const Evaluator *evaluator, size_t file, Slice id) {
    if (evaluator->cache.length == 0) {
        return NULL;
    }
    uint64_t hash = slice_hash(id);
    const CachedItem *places = places_for(&evaluator->cache, hash);
    for (const CachedItem *place = places; place < places + WAYS && place->id; place++) {
        if (place->check == (uint16_t)(hash >> 48) && place->file == file &&
            slice_equal((Slice){place->id, place->id_length}, id)) {
            return place;
        }
    }
    return NULL;
}

static bool read_item(void *reader, size_t file, Slice id, Slice *body, bool *found, Error *error) {
    Evaluator *evaluator = reader;
    const CachedItem *cached = recall(evaluator, file, id);
    if (cached) {
        *body = (Slice){cached->id + cached->id_length, cached->body_length};
        *found = true;
        return true;
    }
    Item item = {.id = id};
    if (!section_read_item(evaluator->transaction,
                           dictionary_translate_file(evaluator->dictionary, file), &item, found,
                           error)) {
        return false;
    }
    if (*found) {
        remember(evaluator, file, item);
    }
    *body = item.body;
    return true;
}

void evaluator_expect(const Evaluator *evaluator, const Item *items, size_t count, size_t amc) {
    if (evaluator->cache.length <= LARGE_CACHE) {
        return;
    }
    Sheaf sheaf;
    Slice ids[SHEAF_LIMIT];
    uint64_t hashes[SHEAF_LIMIT];
    sheaf_init(&sheaf, items, count);
    sheaf_column(&sheaf, amc, ids);
    for (size_t i = 0; i < count; i++) {
        hashes[i] = slice_hash(slice_take(ids[i], marks_first(ids[i])));
        __builtin_prefetch(places_for(&evaluator->cache, hashes[i]));
    }
    for (size_t i = 0; i < count; i++) {
        const CachedItem *places = places_for(&evaluator->cache, hashes[i]);
        const char *id = places[0].id;
        for (size_t way = 1; way < WAYS; way++) {
            id = places[way].check == (uint16_t)(hashes[i] >> 48) ? places[way].id : id;
        }
        if (id) {
            marks_expect(id);
        }
    }
}

void evaluator_init(Evaluator *evaluator, const Dictionary *dictionary, Transaction *transaction,
                    size_t peers) {
    size_t size = ALL_CACHES;
    while (size > SMALLEST_CACHE && size * peers > ALL_CACHES) {
        size /= 2;
    }
    *evaluator = (Evaluator){.evaluation = {.read_item = read_item,
                                            .reader = evaluator,
                                            .watch = transaction_watch(transaction)},
                             .dictionary = dictionary,
                             .transaction = transaction,
                             .cache_limit = size};
    evaluation_set_item(&evaluator->evaluation, (Item){SLICE(""), SLICE("")});
}

void evaluator_finish(Evaluator *evaluator) {
    evaluation_release(&evaluator->evaluation);
    buffer_release(&evaluator->cache);
}

bool evaluator_convert(const Scope *scope, Slice codes, Slice *value, bool *readable,
                       Error *error) {
    Dictionary *dictionary = dictionary_open(scope, NULL, error);
    const Chain *chain = NULL;
    if (!dictionary || !chain_compile(dictionary_host(dictionary), codes, false, &chain, error)) {
        return false;
    }
    Evaluator evaluator;
    evaluator_init(&evaluator, dictionary, scope->transaction, 1);
    bool ok = readable ? chain_input(chain, &evaluator.evaluation, *value, value, readable, error)
                       : chain_output(chain, &evaluator.evaluation, *value, value, error);
    ok = ok && arena_keep(scope->arena, value, error);
    evaluator_finish(&evaluator);
    return ok;
}
