/* An index is checked by working out its pairs afresh, and reading the two in step. */
#include "access/verbs/index_pairs.h"
#include "access/verify/checking.h"

#include <inttypes.h>

typedef struct Comparison {
    const Watch *watch;
    Sorter *sorter;
    Buffer key; /* the next pair that the index ought to have */
    Buffer id;
    bool has_next;
    uint64_t missing;
    uint64_t surplus;
} Comparison;

static int compare_next(const Comparison *comparison, Slice key, Slice id) {
    int order = slice_compare(buffer_slice(&comparison->key), key);
    return order != 0 ? order : slice_compare(buffer_slice(&comparison->id), id);
}

/* An item that has a value twice has only one pair for it. */
static bool advance(Comparison *comparison, Error *error) {
    SortRecord pair;
    do {
        if (!sorter_next(comparison->sorter, &pair, &comparison->has_next, error)) {
            return false;
        }
    } while (comparison->has_next && compare_next(comparison, pair.key, pair.payload) == 0);
    if (comparison->has_next) {
        buffer_reset(&comparison->key);
        buffer_reset(&comparison->id);
        buffer_append(&comparison->key, pair.key);
        buffer_append(&comparison->id, pair.payload);
    }
    return buffer_check(&comparison->key, error) && buffer_check(&comparison->id, error) &&
           watch_check(comparison->watch, error);
}

static bool compare_pair(void *context, Item pair, Error *error) {
    Comparison *comparison = context;
    while (comparison->has_next) {
        int order = compare_next(comparison, pair.id, pair.body);
        if (order > 0) {
            break;
        }
        if (!advance(comparison, error)) {
            return false;
        }
        if (order == 0) {
            return true;
        }
        comparison->missing++;
    }
    comparison->surplus++;
    return true;
}

static bool compare(Checking *checking, const Index *index, const IndexPairs *pairs, Error *error) {
    const Request *request = checking->request;
    Comparison comparison = {.watch = &request->watch, .sorter = pairs->sorter};
    bool ok =
        advance(&comparison, error) && section_scan(request->scope.transaction, index->pairs,
                                                    (IdRange){0}, compare_pair, &comparison, error);
    for (; ok && comparison.has_next; comparison.missing++) {
        ok = advance(&comparison, error);
    }
    if (ok && comparison.missing + comparison.surplus > 0) {
        checking_fault(checking,
                       "the index on %.*s lacks %" PRIu64 " entries and has %" PRIu64
                       " too many; CREATE-INDEX builds it again",
                       SLICE_ARGS(index->name), comparison.missing, comparison.surplus);
    } else if (ok && (pairs->traits & ~index->traits)) {
        checking_fault(checking,
                       "the index on %.*s does not know that it has multivalues; CREATE-INDEX "
                       "builds it again",
                       SLICE_ARGS(index->name));
    }
    buffer_release(&comparison.key);
    buffer_release(&comparison.id);
    return ok;
}

static bool check_index(Checking *checking, const Index *index, Dictionary *dictionary,
                        Error *error) {
    const Definition *definition = NULL;
    if (!index_definition(index, dictionary, &definition, error)) {
        return false;
    }
    if (!definition) {
        checking_note(checking, "the index on %.*s is out of date, and is not used",
                      SLICE_ARGS(index->name));
        return true;
    }
    IndexPairs pairs;
    bool ok = index_pairs_sort(checking->request, &checking->file, dictionary, definition, &pairs,
                               error) &&
              compare(checking, index, &pairs, error);
    sorter_destroy(pairs.sorter);
    checking->indexes++;
    return ok;
}

bool check_indexes(Checking *checking, Error *error) {
    const Scope *scope = &checking->request->scope;
    Indexes indexes;
    if (!indexes_open(scope, &checking->file, &indexes, error)) {
        return checking_blame(checking, error);
    }
    if (indexes.count == 0) {
        return true;
    }
    Dictionary *dictionary = dictionary_open(scope, checking->file.dictionary, error);
    bool ok = dictionary != NULL;
    for (size_t i = 0; ok && i < indexes.count; i++) {
        ok = check_index(checking, &indexes.all[i], dictionary, error);
    }
    return ok;
}
