/* CREATE-INDEX and DELETE-INDEX. */
#include "access/verbs.h"
#include "access/verbs/index_pairs.h"

#include <inttypes.h>

typedef struct Indexing {
    const Request *request;
    File file;
    Dictionary *dictionary;
    Buffer results; /* said once the transaction has held */
} Indexing;

typedef bool IndexAction(Indexing *indexing, Slice name, Error *error);

/* The pairs are sorted first, so that the index is written in order, with full pages. */
static bool write_pairs(const Request *request, Sorter *sorter, Section *pairs, Error *error) {
    bool ok = true;
    for (bool found = true; ok && found;) {
        SortRecord pair;
        ok = watch_check(&request->watch, error) && sorter_next(sorter, &pair, &found, error) &&
             (!found || section_write(request->scope.transaction, pairs,
                                      (Item){pair.key, pair.payload}, error));
    }
    return ok;
}

static bool build(Indexing *indexing, const Definition *definition, Error *error) {
    const Request *request = indexing->request;
    const File *file = &indexing->file;
    Indexes indexes;
    Index index;
    IndexPairs pairs = {0};
    bool ok = indexes_open(&request->scope, file, &indexes, error) &&
              index_create(&indexes, file, definition, &index, error) &&
              index_pairs_sort(request, file, indexing->dictionary, definition, &pairs, error) &&
              write_pairs(request, pairs.sorter, index.pairs, error) &&
              index_add_traits(&indexes, &index, pairs.traits, error);
    sorter_destroy(pairs.sorter);
    buffer_printf(&indexing->results, "INDEX '%.*s' CREATED: %" PRIu64 " ITEMS INDEXED.\n",
                  SLICE_ARGS(definition->name), pairs.items);
    return ok;
}

static bool create_index(Indexing *indexing, Slice name, Error *error) {
    const Definition *definition = NULL;
    if (!dictionary_find(indexing->dictionary, name, &definition, error)) {
        return false;
    }
    if (definition) {
        return build(indexing, definition, error);
    }
    Spelling spelling = spelling_of(name);
    if (dictionary_suggest(indexing->dictionary, &spelling, error)) {
        error_set(error, 0, "%.*s has no attribute named '%.*s'", SLICE_ARGS(indexing->file.name),
                  SLICE_ARGS(name));
        spelling_suggest(&spelling, error);
    }
    return false;
}

/* The dictionary is not asked, since the attribute may have left it. */
static bool delete_index(Indexing *indexing, Slice name, Error *error) {
    Indexes indexes;
    if (!indexes_open(&indexing->request->scope, &indexing->file, &indexes, error)) {
        return false;
    }
    const Index *index = indexes_named(&indexes, name);
    Spelling spelling = spelling_of(name);
    for (size_t i = 0; !index && i < indexes.count; i++) {
        index = slice_equal_any_case(indexes.all[i].name, name) ? &indexes.all[i] : NULL;
        spelling_consider(&spelling, indexes.all[i].name);
    }
    if (!index) {
        error_set(error, 0, "%.*s has no index on '%.*s'", SLICE_ARGS(indexing->file.name),
                  SLICE_ARGS(name));
        spelling_suggest(&spelling, error);
        return false;
    }
    buffer_printf(&indexing->results, "INDEX '%.*s' DELETED.\n", SLICE_ARGS(index->name));
    return index_delete(&indexes, index, error);
}

/* file attribute... */
static bool act_on_each(Indexing *indexing, IndexAction *action, Error *error) {
    const Request *request = indexing->request;
    const Words *words = &request->words;
    size_t next = 0;
    if (!request_open_file(request, words, &next, &indexing->file, error) ||
        !(indexing->dictionary =
              dictionary_open(&request->scope, indexing->file.dictionary, error))) {
        return false;
    }
    if (next == words->count) {
        return FAIL(error, "%.*s needs an attribute's name after the file's",
                    SLICE_ARGS(request->verb));
    }
    for (; next < words->count; next++) {
        if (!action(indexing, words->words[next].text, error)) {
            return error_at(error, words->words[next].source);
        }
    }
    return buffer_check(&indexing->results, error);
}

static bool run(Request *request, IndexAction *action, Error *error) {
    Indexing indexing = {.request = request};
    request_check_options(request, "");
    bool ok =
        request_begin(request, TRANSACTION_WRITE, error) && act_on_each(&indexing, action, error);
    Slice lines = buffer_slice(&indexing.results);
    ok = request_end(request, ok, error) &&
         request_say_text(request, 0, slice_take(lines, lines.length - 1), error);
    buffer_release(&indexing.results);
    return ok;
}

bool verb_create_index(Request *request, Error *error) {
    return run(request, create_index, error);
}

bool verb_delete_index(Request *request, Error *error) {
    return run(request, delete_index, error);
}
